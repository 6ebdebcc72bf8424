#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "report/picture.hpp"
#include "report/table.hpp"

namespace magishow::cli {
namespace {

Answer load_plan(const std::string& file, const Show& show) {
  Answer plan = read_answer(load_answer(file, show));
  const auto refuse = [&](const std::string& cause) {
    throw std::runtime_error(
        fmt::format("{}: {}; expected a score, and then {} tricks within 10^11 of zero", file,
                    cause, show.rounds.size()));
  };
  if (plan.unreadable) refuse(*plan.unreadable);
  if (plan.tricks.size() != show.rounds.size())
    refuse(fmt::format("the number of tricks is {}", plan.tricks.size()));
  const auto huge =
      std::ranges::find_if(plan.tricks, [](Trick trick) { return std::abs(trick) > max_end; });
  if (huge != plan.tricks.end())
    refuse(fmt::format("the trick of round {} is too large", huge - plan.tricks.begin() + 1));
  return plan;
}

int run_explain(const Invocation& call) {
  std::optional<std::string> file;
  std::optional<std::string> plan;
  std::optional<std::string> svg;
  bool all = false;
  bool json = false;
  SolveLimits limits;
  call.parse(limits.after({text("FILE", "", file, "The show (default: standard input)"),
                           flag("--all", all, "List every round of a long show"),
                           text("--plan", "OUTPUT", plan, "Set your own plan beside a best one"),
                           text("--svg", "FILE", svg, "Also draw a picture; - is standard output"),
                           flag("--json", json, "Print one JSON object")}));
  if (plan == "-" && file.value_or("-") == "-") call.misuse("only one file can be standard input");
  protect(svg, {file.value_or("/dev/stdin"), plan});
  const Show show = load_show_before(file, plan);
  const std::optional<Answer> own = plan ? std::optional(load_plan(*plan, show)) : std::nullopt;
  const Solution best = limits.solve(show);
  if (svg) {
    const std::string name =
        file.value_or("-") == "-" ? "the show" : path_of(*file).filename().string();
    write_file(path_of(*svg),
               report::draw_picture(report::explain(show, best, own, report::short_list), name));
  }
  const report::Explanation facts =
      report::explain(show, best, own, all ? show.rounds.size() : report::short_list);
  json ? print_json(facts)
       : report::write_table(facts, svg != "-" && colour_wanted(), report_beside(svg));
  return exit_code_for(best);
}

}  // namespace

const Command explain_command = {"explain",
                                 "Show a best plan round by round, in a table or a picture",
                                 "  magishow explain show.in --svg show.svg\n"
                                 "  magishow explain show.in --plan my.out\n",
                                 run_explain};

}  // namespace magishow::cli
