// Runs steps in turn, each on its share of a budget that grows. A step waits until it has saved up
// its price. So together they cost a constant factor more than those that the show needs, and
// nothing has to guess which those are. The step that has last cut the gap by a third gets a larger
// share for a while.
//
// The steps stand in two lanes, which run side by side once the budget is large. The lanes share
// only between rounds, and work, not time, decides which was first with a proof. So the plan is the
// same on any number of cores.
#pragma once

#include <atomic>

#include "knapsack/core.hpp"
#include "knapsack/step.hpp"
#include "system/threads.hpp"

namespace magishow::knapsack {

struct Turn {
  bool enabled;
  Step& step;
  Work percent;  // Its share of each round's budget.
  Work granted = 0;
  Work spent = 0;
};

using Lane = std::span<Turn>;
using Lanes = std::array<Lane, 2>;

class Schedule {
 public:
  explicit Schedule(const Context& context)
      : context_(context),
        second_meter_(0, [this] { return second_may_go_on(); }),
        budget_(context.use.budgets.first) {}

  // For the steps of the second lane.
  [[nodiscard]] Context second_context() { return {context_.use, second_meter_}; }

  [[nodiscard]] Work budget() const { return budget_; }  // Of the next round.

  // Returns false if no step has work left before a proof, which only a lack of memory can cause.
  // Throws Stopped.
  bool run_round(const Lanes& lanes, Best& best) {
    if (total_ == 0) lead_.gap = best.bound() - best.target();
    const bool side_by_side = budget_ >= context_.use.budgets.side_by_side &&
                              has_work(lanes[0], best) && has_work(lanes[1], best);
    const Turn* const leader = budget_ <= lead_lasts * lead_.budget ? lead_.turn : nullptr;
    for (Turn& turn : lanes[0]) grant(turn, &turn == leader ? lead_factor : 1);
    const Work usual = side_by_side ? own_core_factor : 1;
    for (Turn& turn : lanes[1]) grant(turn, &turn == leader ? lead_factor : usual);
    side_by_side ? run_side_by_side(lanes, best) : run_in_turn(lanes, best);
    total_ += budget_;
    budget_ = total_ * growth_percent / 100 + 1;
    return best.proven() || has_work(lanes[0], best) || has_work(lanes[1], best);
  }

 private:
  static constexpr Work growth_percent = 70;
  static constexpr Work lead_factor = 7;      // Of the leader's share.
  static constexpr Work lead_lasts = 6;       // Until the budget is this many times as large.
  static constexpr Work own_core_factor = 3;  // A core of its own should not stand idle.

  // In a round side by side, each lane has its own.
  struct Lead {
    const Turn* turn = nullptr;  // The one that has last cut the gap.
    Profit gap = 0;              // That it left.
    Work budget = 0;             // Of the round in which it did.
  };

  static Work price_of(const Turn& turn, const Best& best) {
    return turn.enabled ? turn.step.price(best) : never;
  }

  static bool has_work(Lane lane, const Best& best) {
    return std::ranges::any_of(lane,
                               [&](const Turn& turn) { return price_of(turn, best) != never; });
  }

  void grant(Turn& turn, Work factor) const {
    turn.granted += budget_ * turn.percent * factor / 100 + 1;
  }

  [[nodiscard]] bool can_afford(const Turn& turn, const Best& best) const {
    const Work price = turn.spent < turn.granted ? price_of(turn, best) : never;
    return price != never &&
           price * context_.use.budgets.price_percent <= (turn.granted - turn.spent) * 100;
  }

  void divide_memory(std::size_t halves_for_second) {
    const std::size_t free = context_.meter.memory_left + second_meter_.memory_left;
    second_meter_.memory_left = free / 2 * halves_for_second;
    context_.meter.memory_left = free - second_meter_.memory_left;
  }

  // Returns the work that it took to prove `best`, or `unlimited`.
  Work run_lane(Lane lane, Meter& meter, Best& best, Lead& lead) {
    const Work start = meter.work();
    for (Turn& turn : lane) {
      while (!best.proven() && can_afford(turn, best) && meter.work() - start <= first_proof_) {
        const Work before = meter.work();
        meter.spend(1);
        try {
          turn.step.advance(best);
        } catch (const std::bad_alloc&) {
          turn.step.give_up();
        }
        turn.spent += meter.work() - before;
        if (const Profit gap = best.bound() - best.target(); gap < lead.gap - lead.gap / 3)
          lead = {&turn, gap, budget_};
      }
    }
    return best.proven() ? meter.work() - start : unlimited;
  }

  void run_in_turn(const Lanes& lanes, Best& best) {
    run_lane(lanes[0], context_.meter, best, lead_);
    divide_memory(2);
    run_lane(lanes[1], second_meter_, best, lead_);
    divide_memory(0);
  }

  void run_side_by_side(const Lanes& lanes, Best& best) {
    divide_memory(1);
    Best second_best = best;
    Lead second_lead = lead_;
    std::array<Work, 2> proofs = {unlimited, unlimited};
    const auto race = [&](std::size_t lane, Meter& meter, Best& own, Lead& lead) {
      proofs[lane] = run_lane(lanes[lane], meter, own, lead);
      if (proofs[lane] < first_proof_) first_proof_ = proofs[lane];
    };
    std::exception_ptr failure;
    {
      SecondThread second([&] { race(1, second_meter_, second_best, second_lead); },
                          context_.use.second_thread);
      try {
        race(0, context_.meter, best, lead_);
        second.finish([&] { context_.meter.poll(); });
      } catch (...) {
        failure = std::current_exception();
        abandoned_ = true;
      }
    }
    divide_memory(0);
    if (second_lead.gap < lead_.gap) lead_ = second_lead;
    if (proofs[1] < proofs[0] || second_best.gain() > best.gain()) best.take_from(second_best);
    best.tighten(second_best.bound());
    if (failure) std::rethrow_exception(failure);
  }

  // Only the calling thread may ask the caller.
  bool second_may_go_on() {
    if (std::this_thread::get_id() == caller_) context_.meter.poll();
    return !abandoned_;
  }

  const Context& context_;
  Meter second_meter_;
  Work budget_;
  Work total_ = 0;
  Lead lead_;
  std::thread::id caller_ = std::this_thread::get_id();
  std::atomic<Work> first_proof_ = unlimited;  // A lane that has done more work than this has lost.
  std::atomic<bool> abandoned_ = false;
};

}  // namespace magishow::knapsack
