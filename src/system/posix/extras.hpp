// What Linux can do beyond POSIX. linux.cpp and confinement.cpp have these in full, and plain.cpp
// as well as other systems allow. With MAGISHOW_PLAIN_POSIX, Linux uses the second, so that it can
// be tested.
#pragma once

#include <sys/types.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <vector>

#include "system/confinement.hpp"

#if defined(__linux__) && !defined(MAGISHOW_PLAIN_POSIX)
#define MAGISHOW_LINUX_EXTRAS
#endif

namespace magishow {

// The limit on a core's size that stops a dump. On Linux, 0 does not stop one to a pipe; 1 does.
#ifdef MAGISHOW_LINUX_EXTRAS
inline constexpr std::int64_t no_core_dump = 1;
#else
inline constexpr std::int64_t no_core_dump = 0;
#endif

struct Process {
  pid_t id = 0;
  pid_t parent = 0;
  pid_t group = 0;
  bool runnable = false;
  double cpu_seconds = 0;  // With its ended children's, where the system tells.
  std::int64_t resident_bytes = 0;
};

std::vector<Process> list_processes();

// Counts no page twice.
std::int64_t bytes_in_use(const std::vector<Process>& processes);

// Makes this process the parent of every orphan below it, and gives it a name of its own, so that
// it is left to clean up after `killall magishow`.
void become_supervisor();

void die_with_parent();

// Confines this process, and all that it starts, to its working folder. Throws NotConfined.
void confine(const Confinement& confinement);

// The cores that a CPU quota pays for, in the control groups that `root`/proc/self/cgroup names.
std::optional<std::size_t> cores_in_quota(const std::filesystem::path& root);

// The least memory that any of those groups allows.
std::optional<std::int64_t> mib_in_quota(const std::filesystem::path& root);

}  // namespace magishow
