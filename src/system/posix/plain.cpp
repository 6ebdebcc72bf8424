#include "system/posix/extras.hpp"

#ifndef MAGISHOW_LINUX_EXTRAS

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "system/process.hpp"

namespace magishow {
namespace {

// From HH:MM:SS, or from Apple's MM:SS.CC.
double seconds_in(char* time) {
  double seconds = std::strtod(time, &time);
  while (*time == ':') seconds = 60 * seconds + std::strtod(time + 1, &time);
  return seconds;
}

}  // namespace

std::vector<Process> list_processes() {
  std::vector<Process> processes;
  std::FILE* const listing =
      popen("LC_ALL=C exec /bin/ps -A -o pid= -o ppid= -o pgid= -o state= -o time= -o rss=", "r");
  if (listing == nullptr) return processes;
  Process process;
  std::array<char, 32> state{};
  std::array<char, 32> time{};
  long kibibytes = 0;
  while (std::fscanf(listing, "%d %d %d %31s %31s %ld", &process.id, &process.parent,
                     &process.group, state.data(), time.data(), &kibibytes) == 6) {
    process.runnable = state[0] == 'R';
    process.cpu_seconds = seconds_in(time.data());
    process.resident_bytes = std::int64_t{kibibytes} << 10;
    processes.push_back(process);
  }
  pclose(listing);
  return processes;
}

// Nothing tells which pages are shared, so only the largest process is sure to count.
std::int64_t bytes_in_use(const std::vector<Process>& processes) {
  return std::ranges::max(processes, {}, &Process::resident_bytes).resident_bytes;
}

void become_supervisor() {}

void die_with_parent() {}

void confine(const Confinement& /*confinement*/) { throw NotConfined("that takes Linux"); }

std::optional<std::size_t> cores_in_quota(const std::filesystem::path& /*root*/) {
  return std::nullopt;
}

std::optional<std::int64_t> mib_in_quota(const std::filesystem::path& /*root*/) {
  return std::nullopt;
}

std::size_t usable_cores() { return std::max(std::thread::hardware_concurrency(), 1U); }

}  // namespace magishow

#endif
