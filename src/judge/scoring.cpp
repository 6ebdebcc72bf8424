#include "judge/scoring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <mutex>

#include "judge/shrink.hpp"
#include "judge/workshop.hpp"
#include "show_files/writer.hpp"
#include "solve/interruptible.hpp"
#include "system/threads.hpp"

namespace magishow::judge {
namespace {

using generator::Test;

// Runs a failed test again, alone. A time-out that does not repeat gives way to the new result.
void confirm(TestResult& result, const Test& test, const Program& program, const Options& options) {
  options.on_progress("running the failed test again");
  const bool timed_out = result.ruling.verdict == Verdict::time_limit;
  // A failure by chance may well come twice, and a run that ends in time is cheap.
  const int repeats = timed_out || result.ruling.verdict == Verdict::memory_limit ? 1 : 5;
  result.repeatable = true;
  for (int repeat = 0; repeat < repeats && result.repeatable == true; ++repeat) {
    TestResult again = try_test(test, program, options.runners[0]);
    if (again.ruling.verdict == result.ruling.verdict) continue;
    result.repeatable = false;
    if (timed_out) result = std::move(again);
  }
}

class Scoreboard {
 public:
  static constexpr std::size_t last = groups.size() - 1;

  Scoreboard(const Program& program, const std::vector<Test>& tests)
      : program_(program), tests_(tests), results_(tests.size()) {
    for (std::size_t test = 0; test < tests.size(); ++test) {
      for (std::size_t group = 0; group <= last; ++group) {
        if (group == last || belongs_to(tests[test].show, groups[group]))
          members_[group].push_back(test);
      }
    }
  }

  // A time-out that is withdrawn makes the tests that it had spared matter again.
  void run_all(const Options& options) {
    do {
      next_ = 0;
      std::list<SecondThread<std::function<void()>>> workers;
      for (Runner& runner : options.runners)
        workers.emplace_back([&] { work(options, runner); }, true);
      for (auto& worker : workers) worker.finish([] {});
    } while (confirm_next(options));
  }

  [[nodiscard]] Report total() const {
    Report report;
    for (std::size_t group = 0; group <= last; ++group) {
      GroupResult& own = report.by_group[group];
      own.tests = members_[group].size();
      for (const std::size_t test : members_[group]) {
        if (results_[test]) own.slowest = std::max(own.slowest, results_[test]->run.seconds);
      }
      if (const auto test = worst(own.tests > 0 ? group : last)) {
        own.verdict = results_[*test]->ruling.verdict;
        if (group == last) report.failure = {tests_[*test], *results_[*test]};
      }
      own.points = groups[group].points * share_of(own.verdict) / 100;
      report.points += own.points;
    }
    return report;
  }

 private:
  [[nodiscard]] int share(std::size_t test) const {
    return results_[test] ? share_of(results_[test]->ruling.verdict) : 100;
  }

  // The first of the group's tests with the lowest share, if any has failed.
  [[nodiscard]] std::optional<std::size_t> worst(std::size_t group) const {
    const auto found = std::ranges::min_element(members_[group], {},
                                                [&](std::size_t test) { return share(test); });
    return found != members_[group].end() && share(*found) < 100 ? std::optional(*found)
                                                                 : std::nullopt;
  }

  [[nodiscard]] bool matters(std::size_t test) const {
    const auto lost_before = [&](std::size_t other) { return other < test && share(other) == 0; };
    return !results_[test] && std::ranges::any_of(members_, [&](const auto& members) {
      return std::ranges::binary_search(members, test) &&
             std::ranges::none_of(members, lost_before);
    });
  }

  void work(const Options& options, Runner& runner) {
    std::unique_lock lock(mutex_);
    while (next_ < tests_.size()) {
      const std::size_t test = next_++;
      if (!matters(test)) continue;
      options.on_progress(fmt::format("test {} of {}", next_, tests_.size()));
      lock.unlock();
      try {
        TestResult result = try_test(tests_[test], program_, runner);
        if (result.ruling.verdict == Verdict::accepted)
          result.run = {.seconds = result.run.seconds};
        lock.lock();
        results_[test] = std::move(result);
      } catch (...) {
        lock.lock();
        next_ = tests_.size();
        throw;
      }
    }
  }

  // Returns whether a group's verdict rested on a failure that had run only once.
  bool confirm_next(const Options& options) {
    for (std::size_t group = 0; group <= last; ++group) {
      const std::optional<std::size_t> test = worst(group);
      if (!test || results_[*test]->repeatable) continue;
      confirm(*results_[*test], tests_[*test], program_, options);
      return true;
    }
    return false;
  }

  const Program& program_;
  const std::vector<Test>& tests_;
  std::array<std::vector<std::size_t>, groups.size()> members_;
  std::vector<std::optional<TestResult>> results_;
  std::mutex mutex_;
  std::size_t next_ = 0;
};

void shrink_failure(Failure& failure, const Program& program, const Options& options) {
  const auto start = std::chrono::steady_clock::now();
  const auto time_left = [&] {
    return std::chrono::duration<double>(options.shrink_seconds) -
           (std::chrono::steady_clock::now() - start);
  };
  std::optional<Failure> smallest;
  const auto fails_alike = [&](const TestResult& result) {
    return result.ruling.verdict == failure.result.ruling.verdict &&
           result.run.code == failure.result.run.code;
  };
  const auto fails = [&](const Show& show) {
    const Show& shown = (smallest ? *smallest : failure).test.show;
    options.on_progress(fmt::format("shrinking: N = {}, K = {}", shown.rounds.size(), shown.magic));
    Test test = {failure.test.name, show, solve_interruptibly(show, time_left())};
    stop_if_interrupted();
    if (test.best.status != Status::optimal) return false;
    TestResult result = try_test(test, program, options.runners[0]);
    if (!fails_alike(result)) return false;
    smallest = {std::move(test), std::move(result)};
    return true;
  };
  shrink(failure.test.show, fails, [&] { return time_left().count() > 0; });
  if (!smallest) return;
  // A show that fails every time is worth more than a smaller one that does not.
  confirm(smallest->result, smallest->test, program, options);
  if (smallest->result.repeatable == true) failure = std::move(*smallest);
}

}  // namespace

TestResult try_test(const Test& test, const Program& program, Runner& runner) {
  const std::string input = show_text(test.show);
  Run run;
  try {
    run = program.source ? run_in_new_folder(program.job, runner, input)
                         : runner.run(program.job, input);
  } catch (const NotStarted& error) {
    if (!program.source) throw;
    // Some systems refuse huge arrays this early.
    run = {.code = 127, .errors = fmt::format("{}\n", error.what())};
    if (error.code() == std::errc::permission_denied)
      run.errors += "If the temporary folder is mounted noexec, name another in TMPDIR.\n";
  }
  run.errors = renamed(run.errors, program);
  return {rule_on(test, run, program), std::move(run)};
}

Report score(const Program& program, const std::vector<Test>& tests, const Options& options) {
  Scoreboard board(program, tests);
  board.run_all(options);
  return board.total();
}

void narrow_down(Failure& failure, const Program& program, const Options& options) {
  if (failure.result.repeatable != false) return shrink_failure(failure, program, options);
  Ruling& ruling = failure.result.ruling;
  ruling.reason +=
      "; this did not repeat when the test ran again, so suspect uninitialised memory or "
      "randomness";
  if (!program.after_a_crash.empty() && ruling.verdict != Verdict::crash)
    ruling.reason += "; " + program.after_a_crash;
}

}  // namespace magishow::judge
