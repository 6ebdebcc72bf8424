// What a confined program may do: write in its own folder, and read what is listed here. It can
// open no connection, signal no other process, and raise no limit.
#pragma once

#include <array>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

namespace magishow {

// A place that does not exist is passed over.
struct Confinement {
  std::vector<std::string> readable{};  // Files and whole folders, whose programs may also be run.
  std::vector<std::string> listable{};  // Folders of which it may see the names alone.
  std::int64_t file_mib = 0;            // The largest file that it may write.
};

// The system has no means to confine a program, or they have failed.
struct NotConfined : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// The folders that hold the system's own bin, lib and so on.
inline constexpr std::array system_prefixes = {"/", "/usr", "/usr/local"};

// What virtual machines and sanitizers ask about their process and the machine. The first covers
// the process that was started, and not its children.
inline constexpr std::array machine_facts = {
    "/proc/self",    "/proc/cpuinfo",           "/proc/meminfo",  "/proc/stat",
    "/proc/cgroups", "/sys/devices/system/cpu", "/sys/fs/cgroup", "/etc/localtime"};

}  // namespace magishow
