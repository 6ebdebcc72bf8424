// Runs two lanes side by side, each on its own copy of the best packing. They share only at the
// end, and work, not time, decides which was first with a proof. So the plan and the bound are the
// same on any number of cores.
#pragma once

#include "knapsack/best.hpp"
#include "knapsack/meter.hpp"
#include "system/threads.hpp"

namespace magishow::knapsack {

struct Racer {
  Meter& meter;
  Best best;
  Work start = meter.work();
  Work proof = unlimited;  // The work that it took.

  void stop_after(Work work) { meter.set_deadline(start + work); }

  // With a proof, it leaves the rival as much work as that took.
  void finish(Racer& rival) {
    if (!best.proven()) return;
    proof = meter.work() - start;
    rival.stop_after(proof);
  }
};

// Calls `run(lane, its best)` for lanes 0 and 1. Throws what either throws, which is Stopped where
// one's proof has cut the other short. Even then, `best` has the outcome.
void race(const std::array<Meter*, 2>& meters, Best& best, bool wants_thread, auto run) {
  Racer first = {*meters[0], best};
  Racer second = {*meters[1], best};
  const auto run_second = [&] {
    run(1U, second.best);
    second.finish(first);
  };
  std::exception_ptr failure;
  {
    SecondThread thread(run_second, wants_thread);
    try {
      run(0U, first.best);
      first.finish(second);
      thread.finish([&] { first.meter.ask(); });
    } catch (...) {
      failure = std::current_exception();
      second.stop_after(0);
    }
  }
  // How far the loser has come depends on time, so nothing of it may be kept.
  const bool has_proof = std::min(first.proof, second.proof) != unlimited;
  best = std::move(second.proof < first.proof ? second.best : first.best);
  if (!has_proof) best.learn_from(second.best);
  if (failure) std::rethrow_exception(failure);
}

}  // namespace magishow::knapsack
