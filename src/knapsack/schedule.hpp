// Runs searches in turn, on budgets of work that double, until one has proven the best packing.
// Together they cost a constant factor more than the one that suits the show, so nothing has to
// guess which that is. They share the best packing and the bound, and one that runs out of memory
// gives way to the others.
//
// The searches stand in two lanes, which run side by side once the budgets are large. The lanes
// share only between rounds, and work, not time, decides which was first with a proof. So the plan
// is the same on any number of cores.
#pragma once

#include <atomic>

#include "knapsack/search/search.hpp"
#include "system/threads.hpp"

namespace magishow::knapsack {

struct Entrant {
  bool enabled;
  std::function<std::unique_ptr<Search>(const Best&, const Context&)> start;
  std::size_t lane;
  Work divisor;  // It gets this fraction of each budget.
  Work entry;    // It starts only once its share has passed this, so short solves never set it up.
};

inline constexpr Work opening_budget = 2048;      // A few microseconds.
inline constexpr Work parallel_budget = 1 << 18;  // Half a millisecond repays starting a thread.

struct Racer {
  const Entrant* entrant;
  std::unique_ptr<Search> search{};
  Work spent = 0;
  bool ended = false;
};

class Schedule {
 public:
  // With a limited `effort` it ends after about that much work in all, and uses one thread.
  Schedule(std::span<const Entrant> entrants, Work effort, const Context& context)
      : effort_(effort),
        context_(context),
        second_meter_(0, [this] { return second_may_go_on(); }),
        racers_(context.meter) {
    racers_.reserve(entrants.size());
    for (const Entrant& entrant : entrants)
      racers_.push_back({.entrant = &entrant, .ended = !entrant.enabled});
  }

  // Returns false if every search has ended without a proof, which only a lack of memory can
  // cause. Throws Stopped.
  bool run(Best& best) {
    const bool forced = context_.use.forced;
    const Work start = context_.meter.work();
    budget_ = forced ? 1 : opening_budget;
    for (; !best.proven() && context_.meter.work() - start < effort_; budget_ *= 2) {
      if (!alive(0) && !alive(1)) return false;
      if (effort_ == unlimited && budget_ >= (forced ? 64 : parallel_budget) && alive(0) &&
          alive(1)) {
        run_side_by_side(best);
        continue;
      }
      for (const std::size_t lane : {0U, 1U}) {
        divide_memory(lane == 1 && effort_ == unlimited ? 2 : 0);
        run_lane(lane, best);
      }
    }
    return true;
  }

 private:
  [[nodiscard]] bool alive(std::size_t lane) const {
    return std::ranges::any_of(
        racers_, [&](const Racer& racer) { return racer.entrant->lane == lane && !racer.ended; });
  }

  void divide_memory(std::size_t halves_for_second) {
    const std::size_t free = context_.meter.memory_left + second_meter_.memory_left;
    second_meter_.memory_left = free / 2 * halves_for_second;
    context_.meter.memory_left = free - second_meter_.memory_left;
  }

  // Returns the work that it took to prove `best`, or `unlimited`.
  Work run_lane(std::size_t lane, Best& best) {
    Meter& meter = lane == 1 && effort_ == unlimited ? second_meter_ : context_.meter;
    const Work start = meter.work();
    for (Racer& racer : racers_) {
      const Work share = budget_ / racer.entrant->divisor;
      if (racer.entrant->lane != lane || (share < racer.entrant->entry && !context_.use.forced))
        continue;
      try {
        while (!racer.ended && !best.proven() && racer.spent < share &&
               meter.work() - start <= first_proof_) {
          const Work before = meter.work();
          meter.spend(1);
          if (!racer.search) racer.search = racer.entrant->start(best, {context_.use, meter});
          racer.ended = !racer.search->step(best);
          racer.spent += meter.work() - before;
        }
      } catch (const std::bad_alloc&) {
        racer.ended = true;
      }
      if (racer.ended) racer.search.reset();
    }
    return best.proven() ? meter.work() - start : unlimited;
  }

  void run_side_by_side(Best& best) {
    divide_memory(1);
    Best second_best = best;
    std::array<Work, 2> proofs = {unlimited, unlimited};
    const auto race = [&](std::size_t lane, Best& own) {
      proofs[lane] = run_lane(lane, own);
      if (proofs[lane] < first_proof_) first_proof_ = proofs[lane];
    };
    std::exception_ptr failure;
    {
      SecondThread second([&] { race(1, second_best); }, context_.use.second_thread);
      try {
        race(0, best);
        second.finish([&] { context_.meter.poll(); });
      } catch (...) {
        failure = std::current_exception();
        abandoned_ = true;
      }
    }
    if (proofs[1] < proofs[0] || second_best.gain > best.gain) {
      best.gain = second_best.gain;
      best.flips.swap(second_best.flips);
    }
    best.tighten(second_best.bound);
    if (failure) std::rethrow_exception(failure);
  }

  // Only the calling thread may ask the caller.
  bool second_may_go_on() {
    if (std::this_thread::get_id() == caller_) context_.meter.poll();
    return !abandoned_;
  }

  Work effort_;
  const Context& context_;
  Meter second_meter_;
  Buffer<Racer> racers_;
  Work budget_ = 0;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<Work> first_proof_ = unlimited;  // A lane that has done more work than this has lost.
  std::atomic<bool> abandoned_ = false;
};

}  // namespace magishow::knapsack
