#include "judge/examiner.hpp"

#include <fmt/format.h>

namespace magishow::judge {
namespace {

Judgement refusal(const Language& language, const SourceFile& source, std::string complaint) {
  std::string hint = slip_in_encoding(source, complaint);
  if (hint.empty())
    hint = language.slip_in_building(source, code_in(source.text, language.comment), complaint);
  if (!hint.empty()) complaint += "Hint: " + hint + ".\n";
  return Judgement::without_tests(Verdict::compile_error, std::move(complaint));
}

void add_hint(Failure& failure, const Language& language, const Program& program, Workshop& shop) {
  Ruling& ruling = failure.trial.ruling;
  const Run& run = failure.trial.run;
  if (share_of(ruling.verdict) > 0 || !run.ended_by_itself()) return;
  const Evidence evidence = {program, code_in(program.source->text, language.comment), failure.test,
                             run, shop};
  std::string hint = language.slip_in_running(evidence);
  if (hint.empty()) hint = slip_with_grader(evidence);
  if (!hint.empty()) ruling.reason += "; " + hint;
}

// A request for memory may have met the machine's limit, and not the judge's.
void require_room(const Trial& trial, const Program& program, Workshop& shop) {
  const std::optional<std::int64_t> addressable = addressable_mib();
  if (!addressable || *addressable >= program.memory_mib) return;
  const bool refused = trial.ruling.verdict == Verdict::memory_limit && trial.run.ended_by_itself();
  if (!refused && shop.can_load(program.job)) return;
  throw ToolError(
      fmt::format("the solution ran out of memory, but ulimit -v allows only {} MiB of its {}, so "
                  "there is no score; raise that, or lower --memory-limit",
                  *addressable, program.memory_mib));
}

}  // namespace

Examiner::Examiner(const std::vector<generator::Test>& tests, Judging judging)
    : tests_(tests), judging_(std::move(judging)) {
  for (const generator::Test& test : tests) {
    if (belongs_to(test.show)) continue;
    throw std::runtime_error(
        test.name +
        ".in is past the contest's bounds, which the built-in grader keeps to; "
        "judge a whole program instead: magishow judge -- COMMAND");
  }
}

Judgement Examiner::examine(const Language& language, const Order& order) {
  Workshop shop(judging_.runners[0]);
  Program program;
  try {
    judging_.on_progress("compiling");
    program = language.build(order, shop);
  } catch (const CompileError& error) {
    require_working_tools(language, order);
    return refusal(language, order.source, error.what());
  }
  Judgement judgement = score(program, tests_, judging_);
  if (!judgement.failure) return judgement;
  const Trial& trial = judgement.failure->trial;
  // Only working tools get as far as an answer.
  if (!trial.run.succeeded() || read_answer(trial.run.output).unreadable)
    require_working_tools(language, order);
  require_room(trial, program, shop);
  narrow_down(*judgement.failure, program, judging_);
  add_hint(*judgement.failure, language, program, shop);
  return judgement;
}

// Limits that are too tight even for a trivial solution are the user's choice, and no fault.
void Examiner::require_working_tools(const Language& language, Order order) {
  if (working_.contains(&language)) return;
  judging_.on_progress("checking the tools");
  order.source = {"trivial", std::string(language.trivial)};
  order.limits.seconds = std::max(order.limits.seconds, language.seconds);
  const Show show = {1, {{0, 0}}};
  std::string words;
  try {
    Workshop shop(judging_.runners[0]);
    const auto [ruling, run, repeatable] =
        try_test({"", show, solve(show)}, language.build(order, shop), judging_.runners[0]);
    if (ruling.verdict == Verdict::accepted || run.ending == Ending::memory_limit) {
      working_.insert(&language);
      return;
    }
    words = run.output + run.errors + ruling.reason;
  } catch (const CompileError& error) {
    words = error.what();
  }
  throw ToolError(fmt::format(
      "the {} tools fail even on a trivial solution{}, so there is no score. They say:\n{}",
      language.name, order.sanitize ? " with --sanitize, which they may lack" : "", words));
}

}  // namespace magishow::judge
