#include <fmt/format.h>

#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "show_files/writer.hpp"

namespace magishow::cli {
namespace {

int run_solve(const Invocation& call) {
  std::optional<std::string> file;
  bool json = false;
  SolveLimits limits = {.takes_gap = true};
  call.parse(limits.after({text("FILE", "", file, "The show (default: standard input)"),
                           flag("--json", json, "Print one JSON object")}));
  const Solution solution = limits.solve(load_show(file));
  if (json) {
    // Millions of tricks are streamed; a JSON tree of them would cost more than the solving.
    print(fmt::format(R"({{"score":{},"bound":{},"status":"{}","tricks":[)", solution.score,
                      solution.bound, status_name(solution.status)));
    write_numbers(solution.tricks, ',', print);
    print("]}\n");
  } else {
    write_answer(solution, print);
  }
  return exit_code_for(solution);
}

}  // namespace

const Command solve_command = {"solve", "Print the best score, and tricks that earn it",
                               "  magishow show.in\n"
                               "  magishow solve --json --time-limit 10 < show.in\n",
                               run_solve};

}  // namespace magishow::cli
