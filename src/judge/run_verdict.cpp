#include "judge/run_verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "show/groups.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

// Where the message of a crash starts: at a known kind of report, or else on the last line.
std::size_t message_start(std::string_view errors) {
  for (const std::string_view start : {"runtime error: ", "Assertion ", "terminate called",
                                       "AddressSanitizer: ", "Exception in thread "}) {
    if (errors.find(start) == nowhere) continue;
    // A sanitizer names itself again at the end of its report.
    return start.starts_with("Address") ? errors.find(start) : errors.rfind(start);
  }
  return errors.substr(0, errors.find_last_not_of(" \r\n")).rfind('\n') + 1;
}

std::string message_at(std::string_view errors, std::size_t start) {
  constexpr std::size_t longest = 300;
  std::string_view message = errors.substr(start);
  // What an uncaught C++ exception says has a line of its own.
  const std::size_t what = message.starts_with("terminate") ? message.find("what():") : nowhere;
  message = message.substr(0, message.find_first_of("\r\n", what == nowhere ? 0 : what));
  std::string line(message.substr(0, std::min(message.find(" on address 0x"), longest)));
  std::ranges::replace_if(line, ends_line, ' ');
  return printable(line);
}

// The user's innermost line. A Python traceback ends with it; the others start with it.
std::optional<std::string> place_of_crash(std::string_view errors, std::size_t start,
                                          const std::string& name) {
  const std::string traceback = name + "\", line ";
  const std::string others = path_of(name).filename().string() + ':';
  std::size_t place = errors.rfind(traceback);
  std::size_t length = traceback.size();
  if (place == nowhere) {
    place = errors.find(others, errors.substr(0, start).rfind('\n') + 1);
    length = others.size();
  }
  if (place == nowhere) return std::nullopt;
  const std::string_view rest = errors.substr(place + length);
  const std::string_view line = rest.substr(0, rest.find_first_not_of("0123456789"));
  return line.empty() ? std::nullopt : std::optional(printable(fmt::format("{}:{}", name, line)));
}

Ruling rule_on_crash(const Run& run, const Program& program) {
  const std::size_t start = message_start(run.errors);
  const std::string message = message_at(run.errors, start);
  const auto place =
      program.source ? place_of_crash(run.errors, start, program.source->name) : std::nullopt;
  // A request for more than there is gets refused before any of it is used.
  if (message.ends_with("std::bad_alloc") || message.starts_with("MemoryError") ||
      message.find("OutOfMemoryError") != nowhere) {
    return {Verdict::memory_limit,
            "it asked for more memory than it can have" + (place ? ", at " + *place : "")};
  }
  std::string reason = run.ending == Ending::crashed
                           ? "it was ended by " + crash_in_words(run.code)
                           : fmt::format("it exited with code {}", run.code);
  if (place) reason += ", at " + *place;
  if (!message.empty()) reason += ": " + message;
  if (!program.after_a_crash.empty()) reason += "; " + program.after_a_crash;
  return {Verdict::crash, reason};
}

Ruling rule_on_grader(const generator::Test& test, std::string_view output) {
  if (const auto miscount = miscount_in(output)) return {Verdict::not_n_tricks, *miscount};
  const std::string_view seen = output.substr(0, output.find_last_of(" \t\n\v\f\r") + 1);
  Ruling ruling = check(test.show, test.best.score, seen, Tricks::of_32_bits);
  if (seen != output && ruling.verdict != Verdict::accepted)
    ruling.reason += "; the contest does not see a last word that no line end follows";
  return ruling;
}

}  // namespace

Ruling rule_on(const generator::Test& test, const Run& run, const Program& program) {
  const Limits& limits = program.job.limits;
  switch (run.ending) {
    case Ending::time_limit:
      return {Verdict::time_limit,
              fmt::format("it used more than {:g} s of CPU time", limits.seconds)};
    case Ending::wall_limit:
      return {Verdict::time_limit,
              fmt::format("it passed the wall-clock limit of {:g} s, as by sleeping or waiting",
                          limits.wall_seconds())};
    case Ending::memory_limit:
      return {Verdict::memory_limit, fmt::format("it used more than {} MiB", program.memory_mib)};
    case Ending::output_limit:
      return {Verdict::output_limit, fmt::format("it printed more than {} MiB", limits.output_mib)};
    case Ending::process_limit:
      return {Verdict::crash, fmt::format("it had more than {} processes at once", max_processes)};
    default:
      break;
  }
  if (!run.succeeded()) return rule_on_crash(run, program);
  if (program.source) return rule_on_grader(test, run.output);
  return check(test.show, test.best.score, run.output,
               belongs_to(test.show) ? Tricks::of_32_bits : Tricks::of_any_size);
}

}  // namespace magishow::judge
