// The folder in which one solution is built, beside the graders' files and nothing else.
#pragma once

#include <optional>

#include "system/process.hpp"

namespace magishow::judge {

// A fault of this machine or its tools, for which no solution is to blame.
struct ToolError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

inline Arguments operator+(Arguments first, const Arguments& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

class Workshop {
 public:
  static constexpr Limits tool_limits = {.seconds = 60, .memory_mib = 4096};

  explicit Workshop(Runner& runner);
  Workshop(const Workshop&) = delete;
  Workshop& operator=(const Workshop&) = delete;
  ~Workshop();

  [[nodiscard]] std::string path(std::string_view name) const;
  [[nodiscard]] std::string read(std::string_view name) const;
  void write(std::string_view name, std::string_view text) const;

  // Runs a tool in the folder. Give it relative names: the folder's own may have letters that the
  // tool cannot spell. Throws NotStarted.
  Run use(const Arguments& command);

  // The rest of the line on which a tool prints `label`. It runs in the user's folder, where a
  // version manager looks. Nothing if it is not installed; throws ToolError if it fails.
  std::optional<std::string> ask(const Arguments& command, std::string_view label,
                                 std::string_view input = "");

  // Whether a built solution gets as far as the grader, which ends at once without input.
  bool can_load(Job job);

 private:
  Runner& runner_;
  std::filesystem::path folder_;
};

// For a built solution. Of the user's settings, it keeps those that a program needs to start.
Job solution_job(Arguments command, const Limits& limits);

// Splits a setting like CXX at its spaces, but not within quotes.
Arguments split_command(std::string_view text);

}  // namespace magishow::judge
