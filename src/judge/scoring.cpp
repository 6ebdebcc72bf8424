#include "judge/scoring.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <list>
#include <mutex>

#include "judge/shrink.hpp"
#include "show_files/writer.hpp"
#include "solve/interruptible.hpp"
#include "system/threads.hpp"

namespace magishow::judge {
namespace {

using generator::Test;

// Runs a failed test again, alone. A time-out that does not repeat gives way to the new result.
void confirm(Trial& trial, const Test& test, const Program& program, const Judging& judging) {
  judging.on_progress("running the failed test again");
  const bool timed_out = trial.ruling.verdict == Verdict::time_limit;
  // A failure by chance may well come twice, and a run that ends in time is cheap.
  const int repeats = timed_out || trial.ruling.verdict == Verdict::memory_limit ? 1 : 5;
  trial.repeatable = true;
  for (int repeat = 0; repeat < repeats && trial.repeatable == true; ++repeat) {
    Trial again = try_test(test, program, judging.runners[0]);
    if (again.ruling.verdict == trial.ruling.verdict) continue;
    trial.repeatable = false;
    if (timed_out) trial = std::move(again);
  }
}

class Scoreboard {
 public:
  static constexpr std::size_t last = groups.size() - 1;

  Scoreboard(const Program& program, const std::vector<Test>& tests)
      : program_(program), tests_(tests), trials_(tests.size()) {
    for (std::size_t test = 0; test < tests.size(); ++test) {
      for (std::size_t group = 0; group <= last; ++group) {
        if (group == last || belongs_to(tests[test].show, groups[group]))
          members_[group].push_back(test);
      }
    }
  }

  // A time-out that is withdrawn makes the tests that it had spared matter again.
  void run_all(const Judging& judging) {
    do {
      next_ = 0;
      std::list<SecondThread<std::function<void()>>> workers;
      for (Runner& runner : judging.runners)
        workers.emplace_back([&] { work(judging, runner); }, true);
      for (auto& worker : workers) worker.finish([] {});
    } while (confirm_next(judging));
  }

  [[nodiscard]] Judgement total() const {
    Judgement judgement;
    for (std::size_t group = 0; group <= last; ++group) {
      GroupResult& result = judgement.results[group];
      result.tests = members_[group].size();
      for (const std::size_t test : members_[group]) {
        if (trials_[test]) result.slowest = std::max(result.slowest, trials_[test]->run.seconds);
      }
      if (const auto test = worst(result.tests > 0 ? group : last)) {
        result.verdict = trials_[*test]->ruling.verdict;
        if (group == last) judgement.failure = {tests_[*test], *trials_[*test]};
      }
      result.points = groups[group].points * share_of(result.verdict) / 100;
      judgement.points += result.points;
    }
    return judgement;
  }

 private:
  [[nodiscard]] int share(std::size_t test) const {
    return trials_[test] ? share_of(trials_[test]->ruling.verdict) : 100;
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
    return !trials_[test] && std::ranges::any_of(members_, [&](const auto& members) {
      return std::ranges::binary_search(members, test) &&
             std::ranges::none_of(members, lost_before);
    });
  }

  void work(const Judging& judging, Runner& runner) {
    std::unique_lock lock(mutex_);
    while (next_ < tests_.size()) {
      const std::size_t test = next_++;
      if (!matters(test)) continue;
      judging.on_progress(fmt::format("test {} of {}", next_, tests_.size()));
      lock.unlock();
      try {
        Trial trial = try_test(tests_[test], program_, runner);
        if (trial.ruling.verdict == Verdict::accepted) trial.run = {.seconds = trial.run.seconds};
        lock.lock();
        trials_[test] = std::move(trial);
      } catch (...) {
        lock.lock();
        next_ = tests_.size();
        throw;
      }
    }
  }

  // Returns whether a group's verdict rested on a failure that had run only once.
  bool confirm_next(const Judging& judging) {
    for (std::size_t group = 0; group <= last; ++group) {
      const std::optional<std::size_t> test = worst(group);
      if (!test || trials_[*test]->repeatable) continue;
      confirm(*trials_[*test], tests_[*test], program_, judging);
      return true;
    }
    return false;
  }

  const Program& program_;
  const std::vector<Test>& tests_;
  std::array<std::vector<std::size_t>, groups.size()> members_;
  std::vector<std::optional<Trial>> trials_;
  std::mutex mutex_;
  std::size_t next_ = 0;
};

void shrink_failure(Failure& failure, const Program& program, const Judging& judging) {
  const auto start = std::chrono::steady_clock::now();
  const auto time_left = [&] {
    return std::chrono::duration<double>(judging.shrink_seconds) -
           (std::chrono::steady_clock::now() - start);
  };
  std::optional<Failure> smallest;
  const auto fails_alike = [&](const Trial& trial) {
    return trial.ruling.verdict == failure.trial.ruling.verdict &&
           trial.run.code == failure.trial.run.code;
  };
  const auto fails = [&](const Show& show) {
    const Show& shown = (smallest ? *smallest : failure).test.show;
    judging.on_progress(fmt::format("shrinking: N = {}, K = {}", shown.rounds.size(), shown.magic));
    Test test = {failure.test.name, show, solve_interruptibly(show, {.time_limit = time_left()})};
    stop_if_interrupted();
    if (test.best.status != Status::optimal) return false;
    Trial trial = try_test(test, program, judging.runners[0]);
    if (!fails_alike(trial)) return false;
    smallest = {std::move(test), std::move(trial)};
    return true;
  };
  shrink(failure.test.show, fails, [&] { return time_left().count() > 0; });
  if (!smallest) return;
  // A show that fails every time is worth more than a smaller one that does not.
  confirm(smallest->trial, smallest->test, program, judging);
  if (smallest->trial.repeatable == true) failure = std::move(*smallest);
}

}  // namespace

Trial try_test(const Test& test, const Program& program, Runner& runner) {
  static std::atomic<std::size_t> runs = 0;
  Job job = program.job;
  const std::filesystem::path folder = runner.folder() / path_of(fmt::format("run-{}", ++runs));
  if (program.source) {
    create_directory(folder);
    job.folder = folder.string();
  }
  Run run;
  try {
    run = runner.run(job, show_text(test.show));
  } catch (const NotStarted& error) {
    if (!program.source) throw;
    run = {.code = 127, .errors = error.what()};  // Some systems refuse huge arrays this early.
  }
  std::error_code ignored;
  if (program.source) remove_all(folder, ignored);
  run.errors = renamed(std::move(run.errors), program);
  return {rule_on(test, run, program), std::move(run)};
}

Judgement score(const Program& program, const std::vector<Test>& tests, const Judging& judging) {
  Scoreboard board(program, tests);
  board.run_all(judging);
  return board.total();
}

void narrow_down(Failure& failure, const Program& program, const Judging& judging) {
  if (failure.trial.repeatable != false) return shrink_failure(failure, program, judging);
  Ruling& ruling = failure.trial.ruling;
  ruling.reason +=
      "; this did not repeat when the test ran again, so suspect uninitialised memory or "
      "randomness";
  if (!program.after_a_crash.empty() && ruling.verdict != Verdict::crash)
    ruling.reason += "; " + program.after_a_crash;
}

}  // namespace magishow::judge
