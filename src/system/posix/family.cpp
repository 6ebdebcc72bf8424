#include "system/posix/family.hpp"

#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <set>

#include "system/posix/descriptor.hpp"

namespace magishow {
namespace {

#ifdef __APPLE__
constexpr std::int64_t peak_unit = 1;  // Of `ru_maxrss`, in bytes.
#else
constexpr std::int64_t peak_unit = 1024;
#endif

void set_limit(decltype(RLIMIT_CORE) resource, std::int64_t value, bool for_good) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = std::min(static_cast<rlim_t>(value), limit.rlim_max);
  if (for_good) limit.rlim_max = limit.rlim_cur;
  setrlimit(resource, &limit);
}

// Each new thread reserves as much as the stack's limit, and the system refuses more than it has.
std::int64_t stack_bytes(const Limits& limits) {
  const std::int64_t installed = std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  const std::int64_t bytes = std::min(limits.memory_mib << 20, installed / 2);
  const std::optional<std::int64_t> addressable = addressable_mib();
  return addressable ? std::min(bytes, (*addressable << 20) / 4) : bytes;
}

// The list refers to `words`.
std::vector<char*> list_of(Arguments& words) {
  std::vector<char*> list;
  for (std::string& word : words) list.push_back(word.data());
  list.push_back(nullptr);
  return list;
}

// Returns only if it fails, with the error's number or with the reason why it is not confined.
std::string become_program(Job job, std::array<int, 3> streams) try {
  setpgid(0, 0);
  die_with_parent();
  for (int signal = 1; signal < NSIG; ++signal) std::signal(signal, SIG_DFL);
  const bool is_confined = job.confinement.has_value();
  set_limit(RLIMIT_CORE, no_core_dump, is_confined);
  set_limit(RLIMIT_STACK, stack_bytes(job.limits), is_confined);
  if (is_confined) set_limit(RLIMIT_FSIZE, job.confinement->file_mib << 20, true);
  for (int target = 0; const int stream : streams) dup2(stream, target++);
  std::vector<char*> environment = list_of(job.environment);
  if (!job.environment.empty()) environ = environment.data();
  const std::vector<char*> arguments = list_of(job.command);
  if (!job.folder.empty() && chdir(job.folder.c_str()) != 0) return std::to_string(errno);
  if (is_confined) confine(*job.confinement);
  execvp(arguments[0], arguments.data());
  return std::to_string(errno);
} catch (const NotConfined& error) {
  return error.what();
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
}

}  // namespace

Family::Family(const Job& job, std::array<int, 3> streams) : limits_(job.limits) {
  Channel failure = open_pipe();  // Loading the program closes it.
  program_ = fork();
  if (program_ < 0) throw system_failure("cannot start a process");
  if (program_ == 0) {
    write_all(failure.far.get(), become_program(job, streams), "an error");
    _exit(1);
  }
  failure.far = Descriptor();
  const std::string error = read_up_to(source_of(failure.near.get(), "an error"), 0);
  if (error.empty()) return;
  waitpid(program_, nullptr, 0);
  if (const int number = std::atoi(error.c_str()))
    throw NotStarted(number, std::generic_category());
  throw NotConfined(error);
}

// Returns whether any child is left.
bool Family::reap() {
  for (;;) {
    int status = 0;
    rusage used{};
    const pid_t ended = wait4(-1, &status, WNOHANG, &used);
    if (ended <= 0) return ended == 0;
    if (ended == program_) status_ = status;
    reaped_.cpu_seconds += seconds_of(used.ru_utime) + seconds_of(used.ru_stime);
    // A child's peak includes this process's own memory, which it had until it loaded its program.
    rusage own{};
    getrusage(RUSAGE_SELF, &own);
    if (used.ru_maxrss > own.ru_maxrss)
      reaped_.bytes = std::max<std::int64_t>(reaped_.bytes, used.ru_maxrss * peak_unit);
  }
}

std::optional<int> Family::status() {
  reap();
  return status_;
}

// Where orphans are not adopted, they are still known by their group, or from the last look.
void Family::find_members() {
  std::set<pid_t> known = {getpid()};
  for (const Process& member : members_) known.insert(member.id);
  std::vector<Process> others = list_processes();
  std::erase_if(others, [own = getpgrp()](const Process& other) { return other.group == own; });
  members_.clear();
  const auto joins = [&](const Process& other) {
    if (other.group != program_ && !known.contains(other.id) && !known.contains(other.parent))
      return false;
    known.insert(other.id);
    members_.push_back(other);
    return true;
  };
  while (std::erase_if(others, joins) > 0) {
  }
}

Usage Family::usage() {
  find_members();
  Usage usage = {.cpu_seconds = reaped_.cpu_seconds, .processes = members_.size()};
  for (const Process& member : members_) {
    usage.cpu_seconds += member.cpu_seconds;
    usage.bytes += member.resident_bytes;
    usage.runnable = usage.runnable || member.runnable;
  }
  // Telling shared pages apart is slow, so it waits until it matters.
  if (members_.size() > 1 && usage.bytes > limits_.memory_mib << 20)
    usage.bytes = bytes_in_use(members_);
  return usage;
}

// A signal to a whole group also reaches the members that were born since the list was made.
void Family::signal(int number) {
  find_members();
  kill(-program_, number);
  for (const Process& member : members_) {
    kill(-member.group, number);
    kill(member.id, number);
  }
}

Usage Family::end() {
  if (program_ == 0) return reaped_;
  if (!status_ || members_.size() > 1) signal(SIGKILL);
  kill(-program_, SIGKILL);
  while (reap()) {
    signal(SIGKILL);
    usleep(500);
  }
  program_ = 0;
  return reaped_;
}

}  // namespace magishow
