#include "judge/judge.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/json.hpp"
#include "cli/solving.hpp"
#include "cli/terminal.hpp"
#include "judge/folder.hpp"
#include "judge/languages.hpp"
#include "system/interrupt.hpp"
#include "text/encoding.hpp"
#include "text/writer.hpp"

namespace magishow::cli {
namespace {

using judge::Judgement;

// Indents the start and the end of a text that may be long, or not text at all.
std::string excerpt(std::string_view text) {
  constexpr std::size_t lines_at_each_end = 10;
  constexpr std::size_t max_width = 1000;
  std::string result = text.empty() ? "  (nothing)\n" : "";
  const auto count = static_cast<std::size_t>(std::ranges::count(text, '\n'));
  for (std::size_t number = 0; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (number < lines_at_each_end || number + lines_at_each_end >= count) {
      result +=
          "  " + printable(line.substr(0, max_width)) + (line.size() > max_width ? " ...\n" : "\n");
    } else if (number == lines_at_each_end) {
      result += "  ...\n";
    }
  }
  return result;
}

std::string describe(const Judgement& judgement) {
  std::string text = judgement.complaint.empty() ? "" : printable(judgement.complaint) + '\n';
  constexpr std::string_view row = "{:<5}  {:<15}  {:>5}  {:<17}  {:>7}  {:>7}\n";
  text += fmt::format(row, "group", "limits", "tests", "verdict", "points", "slowest");
  for (std::size_t i = 0; const judge::GroupResult& result : judgement.results) {
    const Group& group = groups.at(i++);
    text += fmt::format(row, group.number, group.limits, result.tests, name_of(result.verdict),
                        fmt::format("{}/{}", result.points, group.points),
                        fmt::format("{:.2f} s", result.slowest));
  }
  text += fmt::format("\nTotal: {}/100\n", judgement.points);
  if (!judgement.failure) return text;
  const auto& [test, trial] = *judgement.failure;
  text += fmt::format(trial.repeatable == true
                          ? fmt::runtime("\nIt fails on this show (shrunk from {}):\n")
                          : fmt::runtime("\nIt failed on this show ({}), but not every time:\n"),
                      printable(test.name));
  text += excerpt(show_text(test.show)) + "Its output:\n" + excerpt(trial.run.output);
  if (!trial.run.errors.empty()) text += "Its standard error:\n" + excerpt(trial.run.errors);
  text += "A best answer:\n" + excerpt(answer_text(test.best));
  return text + fmt::format("{}: {}\n", name_of(trial.ruling.verdict), trial.ruling.reason);
}

struct Request {
  Arguments command;
  const judge::Language* language = nullptr;  // Set if there is a source file, and so no command.
  judge::Order order;
  std::optional<std::string> data;
  std::optional<double> shrink_time;
  std::optional<std::int64_t> jobs;
};

void require_contest_bounds(const std::vector<generator::Test>& tests) {
  for (const generator::Test& test : tests) {
    if (belongs_to(test.show)) continue;
    throw std::runtime_error(
        test.name +
        ".in is past the contest's bounds, which the built-in grader keeps to; "
        "judge a whole program instead: magishow judge -- COMMAND");
  }
}

Judgement carry_out(const Request& request) {
  const CatchInterrupts to_clean_up;
  StatusLine status;
  std::vector<Runner> runners(request.jobs ? static_cast<std::size_t>(*request.jobs)
                                           : usable_cores());
  const auto tests =
      request.data ? judge::read_tests(path_of(*request.data)) : generator::built_in_suite();
  judge::Program program = {{request.command, request.order.limits},
                            request.order.limits.memory_mib};
  try {
    if (request.language != nullptr) {
      require_contest_bounds(tests);
      status.show("compiling");
      program = request.language->build(request.order, runners[0]);
    }
  } catch (const judge::CompileError& error) {
    Judgement judgement = {.complaint = error.what()};
    judgement.results.fill({.verdict = judge::Verdict::compile_error});
    return judgement;
  }
  return judge::score(tests, {program, runners, request.shrink_time.value_or(10),
                              [&](const std::string& text) { status.show(text); }});
}

void take_source(const std::string& name, Request& request, const Invocation& call) {
  const Input input = open_input(name);
  request.language = judge::language_of(path_of(name));
  if (request.language == nullptr) {
    call.misuse(
        name +
        " is no .cpp, .py or .java file; for any other program, use: magishow judge -- COMMAND");
  }
  request.order.source = {name, read_up_to(input.source, std::string::npos)};
  request.order.limits.seconds = request.language->seconds;
  if (request.order.source.text.size() > judge::contest_max_source_bytes)
    say("warning: " + name + " is larger than 128 KiB, so the contest would refuse it");
}

int run_judge(const Invocation& call) {
  Request request;
  const auto dashes = std::ranges::find(call.arguments, "--");
  if (dashes != call.arguments.end()) request.command.assign(dashes + 1, call.arguments.end());

  std::vector<std::string> sources;
  std::optional<std::string> save;
  std::optional<double> time;
  std::optional<std::int64_t> memory;
  std::optional<std::int64_t> output;
  bool json = false;
  Invocation{call.command, {call.arguments.begin(), dashes}}.parse(
      {texts("SOLUTION", sources, "A .cpp, .py or .java file; or, after --, any command"),
       text("--data", "DIR", request.data, "Use the .in files in DIR, not the built-in set"),
       seconds("--time-limit", time, "CPU time for each test (default 2; Java 4, Python 8)"),
       number("--memory-limit", "MIB", memory, {1, 1 << 24}, "For each test (default 1024)"),
       number("--output-limit", "MIB", output, {1, 1024}, "For each test (default 8)"),
       flag("--sanitize", request.order.sanitize,
            "Catch stray memory accesses and overflows in C++"),
       number("--jobs", "N", request.jobs, {1, 256},
              "Tests to run at a time (default: the usable cores)"),
       seconds("--shrink-time", request.shrink_time, "For shrinking a failing show (default 10)"),
       text("--save", "FILE", save, "Write the shrunk show to FILE"),
       flag("--json", json, "Print one JSON object")},
      "The program runs with your rights: this is no security sandbox.\n\n");
  if (sources.size() + (request.command.empty() ? 0 : 1) != 1) {
    call.misuse("judge needs one SOLUTION.cpp, .py or .java, or -- and then a command");
  }
  if (!sources.empty()) take_source(sources[0], request, call);
  if (request.order.sanitize && (sources.empty() || request.language->name != "C++"))
    call.misuse("--sanitize needs a C++ file");
  for (const std::string& file : sources.empty() ? request.command : sources) protect(save, {file});
  Limits& limits = request.order.limits;
  limits = {time.value_or(limits.seconds), memory.value_or(limits.memory_mib),
            output.value_or(limits.output_mib)};

  const Judgement judgement = carry_out(request);
  stop_if_interrupted();
  json ? print_json(judgement) : report_beside(save)(describe(judgement));
  if (save && judgement.failure)
    write_file(path_of(*save), show_text(judgement.failure->test.show));
  return judgement.points == 100 ? exit_success : exit_negative;
}

}  // namespace

const Command judge_command = {"judge", "Score a solution, and find a small show on which it fails",
                               "  magishow judge magic.cpp --save failing.in\n"
                               "  magishow judge --time-limit 5 -- ./my-program\n",
                               run_judge};

}  // namespace magishow::cli
