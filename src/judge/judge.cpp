#include "judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace magishow::judge {
namespace {

// One slip can make a compiler print thousands.
std::string around_first_error(std::string_view complaint) {
  constexpr std::size_t lines_before = 6;
  constexpr std::size_t most_lines = 24;
  constexpr std::size_t longest_line = 300;
  std::vector<std::string_view> lines;
  for (; !complaint.empty();
       complaint.remove_prefix(std::min(lines.back().size() + 1, complaint.size())))
    lines.push_back(complaint.substr(0, complaint.find('\n')));
  const auto error = static_cast<std::size_t>(
      std::ranges::find_if(lines, [](std::string_view line) { return says(line, {"error: "}); }) -
      lines.begin());
  const bool is_late = error < lines.size() && error >= most_lines - lines_before;
  const std::size_t first = is_late ? error - lines_before : 0;
  const std::size_t end = std::min(first + most_lines, lines.size());
  std::string text = is_late ? fmt::format("... ({} lines)\n", first) : "";
  for (const std::string_view line : std::span(lines).subspan(first, end - first))
    text += fmt::format("{}{}\n", line.substr(0, longest_line),
                        line.size() > longest_line ? " ..." : "");
  return end == lines.size() ? text
                             : fmt::format("{}... ({} more lines)\n", text, lines.size() - end);
}

Report refusal(const Language& language, const Order& order, std::string_view complaint) {
  const SourceFile& source = order.source;
  const std::string code = code_in(source.text, language.comment);
  std::string hint = order.private_places ? slip_against_confinement(complaint) : "";
  if (hint.empty()) hint = slip_in_encoding(source, complaint);
  if (hint.empty()) hint = slip_of_emptiness(source, code);
  if (hint.empty()) hint = language.slip_in_building(source, code, complaint);
  return Report::without_tests(
      Verdict::compile_error,
      (hint.empty() ? "" : "Hint: " + hint + ".\n") + around_first_error(complaint));
}

void add_hint(Failure& failure, const Language& language, const Program& program, Workshop& shop) {
  Ruling& ruling = failure.result.ruling;
  const Run& run = failure.result.run;
  if (!run.ended_by_itself() ||
      (share_of(ruling.verdict) > 0 && slip_in_thread(run.errors).empty()))
    return;
  const Evidence evidence = {program, code_in(program.source->text, language.comment), failure.test,
                             run, shop};
  std::string hint = slip_of_emptiness(*program.source, evidence.code);
  if (hint.empty() && shop.confines()) hint = slip_against_confinement(run.errors);
  if (hint.empty()) hint = slip_in_thread(run.errors);
  if (hint.empty()) hint = language.slip_in_running(evidence);
  if (hint.empty()) hint = slip_with_grader(evidence);
  if (!hint.empty()) ruling.reason += "; " + hint;
}

// On a shrunk show, many a wrong order looks reversed. So this asks again, on a show whose only
// best plan reads otherwise when it is sorted, shifted or reversed.
bool reports_in_reverse(const Program& program, Runner& runner) {
  const Show show = {15, {{2, 8}, {5, 7}, {1, 9}, {4, 14}, {3, 7}}};
  const Solution best = solve(show);
  const Answer answer = read_answer(try_test({"", show, best}, program, runner).run.output);
  return std::equal(answer.tricks.rbegin(), answer.tricks.rend(), best.tricks.begin(),
                    best.tricks.end());
}

// A request for memory may have met the machine's limit, and not the judge's.
void require_room(const TestResult& result, const Program& program, Workshop& shop) {
  const std::optional<std::int64_t> addressable = addressable_mib();
  if (!addressable || *addressable >= program.memory_mib) return;
  const bool refused =
      result.ruling.verdict == Verdict::memory_limit && result.run.ended_by_itself();
  if (!refused && shop.can_load(program.job)) return;
  throw ToolError(
      fmt::format("the solution ran out of memory, but ulimit -v allows only {} MiB of its {}, so "
                  "there is no score; raise that, or lower --memory-limit",
                  *addressable, program.memory_mib));
}

}  // namespace

Judge::Judge(const std::vector<generator::Test>& tests, Options options)
    : tests_(tests), options_(std::move(options)) {
  for (const generator::Test& test : tests) {
    if (belongs_to(test.show)) continue;
    throw std::runtime_error(
        test.name +
        ".in is past the contest's bounds, which the built-in grader keeps to; "
        "judge a whole program instead: magishow judge -- COMMAND");
  }
}

Report Judge::judge(const Language& language, const Order& order) {
  constexpr std::string_view way_out = "--unconfined runs it with your rights";
  try {
    return build_and_score(language, order);
  } catch (const NotConfined& error) {
    throw ToolError(fmt::format("cannot confine the solution, so there is no score: {}; {}",
                                error.what(), way_out));
  } catch (const ToolError&) {
    const auto fault = order.private_places ? fault_on_trivial(language, order) : std::nullopt;
    Order unconfined = order;
    unconfined.private_places.reset();
    if (!fault || fault_on_trivial(language, unconfined)) throw;
    throw ToolError(fmt::format(
        "the {} tools need more than the confinement lets them have, so there is no score; {}. "
        "They say:\n{}",
        language.name, way_out, *fault));
  }
}

Report Judge::build_and_score(const Language& language, const Order& order) {
  Workshop shop(options_.runners[0], order.private_places);
  Program program;
  try {
    options_.on_progress("compiling");
    program = language.build(order, shop);
  } catch (const CompileError& error) {
    require_working_tools(language, order);
    return refusal(language, order, error.what());
  }
  Report report = score(program, tests_, options_);
  if (!report.failure) return report;
  report.warnings = program.warnings;
  const TestResult& result = report.failure->result;
  // Only working tools get as far as an answer.
  if (!result.run.succeeded() || read_answer(result.run.output).unreadable)
    require_working_tools(language, order);
  require_room(result, program, shop);
  narrow_down(*report.failure, program, options_);
  add_hint(*report.failure, language, program, shop);
  if (Ruling& ruling = report.failure->result.ruling;
      ruling.verdict == Verdict::partially_correct &&
      reports_in_reverse(program, options_.runners[0]))
    ruling.reason += "; it reports the tricks in reverse order, so start with the first round's";
  return report;
}

// Limits that are too tight even for a trivial solution are the user's choice, and no fault.
std::optional<std::string> Judge::fault_on_trivial(const Language& language, Order order) const
    try {
  options_.on_progress("checking the tools");
  order.source = {"trivial", std::string(language.trivial)};
  order.limits.seconds = std::max(order.limits.seconds, language.seconds);
  const Show show = {1, {{0, 0}}};
  Workshop shop(options_.runners[0], order.private_places);
  const auto [ruling, run, repeatable] =
      try_test({"", show, solve(show)}, language.build(order, shop), options_.runners[0]);
  if (ruling.verdict == Verdict::accepted || run.ending == Ending::memory_limit)
    return std::nullopt;
  return run.output + run.errors + ruling.reason;
} catch (const CompileError& error) {
  return error.what();
} catch (const ToolError& error) {
  return error.what();
}

void Judge::require_working_tools(const Language& language, const Order& order) {
  if (working_.contains(&language)) return;
  if (const std::optional<std::string> fault = fault_on_trivial(language, order)) {
    throw ToolError(fmt::format(
        "the {} tools fail even on a trivial solution{}, so there is no score. They say:\n{}",
        language.name, order.sanitize ? " with --sanitize, which they may lack" : "", *fault));
  }
  working_.insert(&language);
}

}  // namespace magishow::judge
