// What the commands that read and solve have in common.
#pragma once

#include <magishow/magishow.hpp>

#include "cli/command.hpp"
#include "inventory/matches/match.hpp"
#include "knapsack_files/layout.hpp"
#include "solve/status.hpp"

namespace magishow::cli {

// Opens a file, or standard input without one. At a terminal, it says that it waits for `what`.
Input open_or_wait(const std::optional<std::string>& file, std::string_view what);

// Each of these two points to the other command, if it refuses a file that that would take.
Show load_show(const std::optional<std::string>& file);
// Keeps the bytes that it reads in `copy`, unless that is null.
std::vector<Instance> load_knapsacks(const std::optional<std::string>& file, const Reading& reading,
                                     std::string* copy);

// Like `load_show`, but adds advice if `other` is the show, as after swapping two arguments.
Show load_show_before(const std::optional<std::string>& file,
                      const std::optional<std::string>& other);

// The text of an output or an answer to the show.
std::string load_answer(const std::optional<std::string>& file, const Show& show);

// Throws if writing `target` would destroy one of the files that the command reads.
void protect(const std::optional<std::string>& target,
             const std::vector<std::optional<std::string>>& sources);

struct SolveLimits {
  std::optional<double> time{};
  std::optional<std::int64_t> memory{};
  double gap = 0;
  bool takes_gap = false;

  // `own`, and then the flags for these limits.
  std::vector<Parameter> after(std::vector<Parameter> own);

  // These show progress, and stop at Ctrl-C. They say so if the result is not proven best.
  [[nodiscard]] Solution solve(const Show& show) const;
  [[nodiscard]] inventory::Choice pack(const inventory::Scaled& scaled) const;
  [[nodiscard]] inventory::Match match(const inventory::Scaled& scaled) const;
};

inline int exit_code_for(const Solution& solution) {
  return solution.status == Status::optimal ? exit_success : exit_cut_short;
}

}  // namespace magishow::cli
