// Runs programs within limits.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "system/confinement.hpp"
#include "system/files.hpp"

namespace magishow {

using Arguments = std::vector<std::string>;

inline constexpr std::size_t max_processes = 200;

// Each is for all of a program's processes together.
struct Limits {
  double seconds = 2;              // Of CPU time.
  std::int64_t memory_mib = 1024;  // The stack may take all of it.
  std::int64_t output_mib = 8;

  // For a program that sleeps or waits.
  [[nodiscard]] double wall_seconds() const { return 3 * seconds + 2; }
};

struct Job {
  Arguments command{};  // No shell sees it.
  Limits limits{};
  std::string folder{};     // To run in; by default, this program's.
  Arguments environment{};  // NAME=VALUE; by default, this program's.
  // To `folder`; by default, it has this program's rights.
  std::optional<Confinement> confinement{};
};

enum class Ending {
  exited,
  crashed,
  time_limit,
  wall_limit,
  memory_limit,
  output_limit,
  process_limit
};

struct Run {
  Ending ending = Ending::exited;
  int code = 0;        // The exit code, or the system's number for the crash.
  double seconds = 0;  // Of CPU time.
  std::string output{};
  std::string errors{};  // The start and the end of standard error.

  [[nodiscard]] bool succeeded() const { return ending == Ending::exited && code == 0; }
  [[nodiscard]] bool ended_by_itself() const {
    return ending == Ending::exited || ending == Ending::crashed;
  }
};

struct NotStarted : std::system_error {
  using std::system_error::system_error;
};

// Runs one program at a time. No process of a run outlives it, or this program, whatever ends that;
// and a run stands still while this program is stopped. Make every Runner before any other thread.
class Runner {
 public:
  Runner();
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner();

  // For files that must not outlive this program either.
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_.path(); }

  // Throws NotStarted, NotConfined, and CutShort at Ctrl-C. After CutShort, it can run nothing
  // more.
  Run run(const Job& job, std::string_view input = "");

 private:
  struct Backend;

  TemporaryFolder folder_;
  std::unique_ptr<Backend> backend_;
};

// The cause of a crash, from its `code`.
std::string crash_in_words(int code);

// How many programs can run at once, given the affinity and a container's quota.
std::size_t usable_cores();

// The machine's memory, or less if its container allows less.
std::int64_t usable_mib();

// The address space that every program is held to here, as by `ulimit -v`.
std::optional<std::int64_t> addressable_mib();

// How this system's tools are named and called.
struct Toolchain {
  std::string compiler;
  std::vector<Arguments> pythons;  // In the order to try them.
  std::string program_suffix;
  Arguments link_flags;      // These let a C++ program's stack grow to the memory limit.
  Arguments vital_settings;  // The environment variables that a program may need to start.
};

Toolchain toolchain(const Limits& limits);

}  // namespace magishow
