#include "system/posix/extras.hpp"

#ifdef MAGISHOW_LINUX_EXTRAS

#include <fcntl.h>
#include <sched.h>
#include <sys/prctl.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>

#include "system/posix/descriptor.hpp"
#include "system/process.hpp"

namespace magishow {
namespace {

// Empty if the file is missing, as when its process has just ended.
std::string start_of(const std::filesystem::path& path) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.get() < 0) return "";
  std::array<char, 4096> text;
  const ssize_t count = read(file.get(), text.data(), text.size());
  return {text.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
}

// Each shared page is divided among the processes that share it.
std::int64_t proportional_bytes(const std::vector<Process>& processes) {
  std::int64_t bytes = 0;
  for (const Process& process : processes) {
    const std::string sums = start_of("/proc/" + std::to_string(process.id) + "/smaps_rollup");
    if (const std::size_t place = sums.find("\nPss:"); place != std::string::npos)
      bytes += std::atoll(&sums[place + 5]) << 10;
  }
  return bytes;
}

// The folders of this process's groups that may have that controller, and of the groups above them.
std::vector<std::filesystem::path> control_groups(const std::filesystem::path& root,
                                                  std::string_view controller) {
  std::vector<std::filesystem::path> groups;
  // Each line is NUMBER:CONTROLLERS:/GROUP. The second version lists no controllers.
  const std::string listing = start_of(root / "proc/self/cgroup");
  for (std::size_t line = 0, end = 0; (end = listing.find('\n', line)) != std::string::npos;
       line = end + 1) {
    const std::size_t first = listing.find(':', line) + 1;
    const std::size_t place = listing.find(':', first);
    const std::string names = listing.substr(first, place - first);
    if (place >= end || (!names.empty() && names.find(controller) == std::string::npos)) continue;
    std::filesystem::path folder = root / "sys/fs/cgroup" / names;
    for (const auto& part : std::filesystem::path('.' + listing.substr(place + 1, end - place - 1)))
      groups.push_back(folder /= part);
  }
  return groups;
}

}  // namespace

std::vector<Process> list_processes() {
  std::vector<Process> processes;
  std::error_code ignored;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator("/proc", ignored)) {
    Process process = {.id = std::atoi(path.filename().c_str())};
    const std::string line = process.id > 0 ? start_of(path / "stat") : "";
    // The program's name, in brackets, may hold anything. Fields 3 to 5, 14 to 17 and 24 follow it.
    const std::size_t name_end = line.rfind(')');
    char state = 0;
    std::array<long, 4> ticks{};
    long pages = 0;
    if (name_end == std::string::npos ||
        std::sscanf(&line[name_end],
                    ") %c %d %d %*s %*s %*s %*s %*s %*s %*s %*s %ld %ld %ld %ld %*s %*s %*s %*s "
                    "%*s %*s %ld",
                    &state, &process.parent, &process.group, ticks.data(), &ticks[1], &ticks[2],
                    &ticks[3], &pages) != 8) {
      continue;
    }
    process.runnable = state == 'R';
    process.cpu_seconds = static_cast<double>(ticks[0] + ticks[1] + ticks[2] + ticks[3]) /
                          static_cast<double>(sysconf(_SC_CLK_TCK));
    process.resident_bytes = pages * sysconf(_SC_PAGESIZE);
    processes.push_back(process);
  }
  return processes;
}

// A process that ends between two readings hands its share to the others, which would count it
// twice; hence the second opinion.
std::int64_t bytes_in_use(const std::vector<Process>& processes) {
  return std::min(proportional_bytes(processes), proportional_bytes(processes));
}

void become_supervisor() {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  prctl(PR_SET_NAME, "run-supervisor");
}

void die_with_parent() { prctl(PR_SET_PDEATHSIG, SIGKILL); }

std::optional<std::size_t> cores_in_quota(const std::filesystem::path& root) {
  std::optional<std::size_t> cores;
  const auto apply = [&](const std::string& setting) {
    std::size_t quota = 0;
    std::size_t period = 0;
    if (setting.starts_with('-') || std::sscanf(setting.c_str(), "%zu %zu", &quota, &period) != 2)
      return;
    const std::size_t paid = (quota + period - 1) / std::max<std::size_t>(period, 1);
    cores = std::min(cores.value_or(paid), paid);
  };
  for (const std::filesystem::path& group : control_groups(root, "cpu")) {
    apply(start_of(group / "cpu.max"));
    apply(start_of(group / "cpu.cfs_quota_us") + start_of(group / "cpu.cfs_period_us"));
  }
  return cores;
}

std::optional<std::int64_t> mib_in_quota(const std::filesystem::path& root) {
  std::optional<std::int64_t> least;
  for (const std::filesystem::path& group : control_groups(root, "memory")) {
    for (const char* file : {"memory.max", "memory.limit_in_bytes"}) {
      const std::int64_t mib = std::atoll(start_of(group / file).c_str()) >> 20;
      if (mib > 0) least = std::min(least.value_or(mib), mib);
    }
  }
  return least;
}

std::size_t usable_cores() {
  cpu_set_t allowed;
  const bool known = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
  const std::size_t cores = known ? static_cast<std::size_t>(CPU_COUNT(&allowed)) : 1;
  return std::clamp<std::size_t>(cores_in_quota("/").value_or(cores), 1, cores);
}

}  // namespace magishow

#endif
