// Scores a program by the task's rules, and finds a small show on which it fails.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>

#include "judge/run_verdict.hpp"
#include "show/groups.hpp"

namespace magishow::judge {

struct Options {
  std::span<Runner> runners;  // One for each test that may run at a time.
  double shrink_seconds = 10;
  std::function<void(const std::string&)> on_progress;
};

struct GroupResult {
  Verdict verdict = Verdict::accepted;  // Of the first test with the lowest share.
  int points = 0;
  std::size_t tests = 0;  // A group without any takes the verdict of the last group.
  double slowest = 0;     // Among the tests that ran.
};

struct TestResult {
  Ruling ruling;
  Run run;
  std::optional<bool> repeatable{};  // Of a failure, once it has run again alone.
};

struct Failure {
  generator::Test test;  // The shrunk show, with the name of the test that it came from.
  TestResult result;
};

struct Report {
  std::array<GroupResult, groups.size()> by_group{};
  int points = 0;
  std::optional<Failure> failure{};
  std::string complaint{};  // Why no test could run, as in the compiler's words.
  std::string note{};       // For the pupil: on work that was not judged, or why there is no mark.
  std::vector<std::string> warnings{};  // The compiler's, if the solution has failed.
  std::optional<std::string> data{};    // Where the tests are from, unless they are built in.
  bool confined = false;

  static Report without_tests(Verdict verdict, std::string complaint) {
    Report report = {.complaint = std::move(complaint)};
    report.by_group.fill({.verdict = verdict});
    return report;
  }

  [[nodiscard]] Verdict verdict() const { return by_group.back().verdict; }
  [[nodiscard]] bool has_mark() const {
    return verdict() != Verdict::not_judged && verdict() != Verdict::unreadable;
  }
};

TestResult try_test(const generator::Test& test, const Program& program, Runner& runner);

// Runs the tests in order, but for those whose groups have all lost their points already.
Report score(const Program& program, const std::vector<generator::Test>& tests,
             const Options& options);

// Shrinks the show, or says that the failure did not repeat.
void narrow_down(Failure& failure, const Program& program, const Options& options);

}  // namespace magishow::judge
