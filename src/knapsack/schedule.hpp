// Runs steps in turn, each on its share of a budget that grows. A step waits until it has saved up
// its cost. So together they take a constant factor more than those that the show needs, and
// nothing has to guess which those are. The leader, the step that has last cut the gap between the
// target and the bound by a third, gets a larger share for a while.
//
// The steps stand in two lanes, which run side by side once the budget is large; see race.hpp.
#pragma once

#include "knapsack/core.hpp"
#include "knapsack/race.hpp"
#include "knapsack/step.hpp"

namespace magishow::knapsack {

struct Turn {
  const char* name;
  bool enabled;
  Step& step;
  Work percent;  // Its share of each round's budget.
  Work granted = 0;
  Work spent = 0;
  bool lacked_memory = false;
  bool has_proof = false;
};

using Lane = std::span<Turn>;
using Lanes = std::array<Lane, 2>;

class Schedule {
 public:
  Schedule(const Context& context, Weight slack)
      : context_(context),
        slack_(slack),
        second_meter_(context.meter.memory_left, [this] { return ask_caller(); }),
        meters_{&context.meter, context.use.one_thread ? &context.meter : &second_meter_},
        budget_(context.use.budgets.first) {
    second_meter_.memory_left = 0;  // It borrows from the first.
  }

  // For the steps of the second lane.
  [[nodiscard]] Context second_context() { return {context_.use, *meters_[1]}; }

  [[nodiscard]] Work budget() const { return budget_; }  // Of the next round.

  // Returns false if no step has work left before a proof.
  // Throws Stopped, also when one lane's proof has cut the other short.
  bool run_round(const Lanes& lanes, Best& best) {
    if (total_ == 0) lead_.gap = best.bound() - best.target();
    leader_ = total_ <= fitted::leader_lasts * lead_.since ? lead_.turn : nullptr;
    const bool side_by_side = total_ >= context_.use.budgets.side_by_side &&
                              !context_.use.one_thread && has_work(lanes[0], best) &&
                              has_work(lanes[1], best);
    side_by_side ? run_side_by_side(lanes, best) : run_in_turn(lanes, best);
    total_ += budget_;
    budget_ = total_ * fitted::budget_growth_percent / 100 + 1;
    return best.proven() || has_work(lanes[0], best) || has_work(lanes[1], best);
  }

 private:
  // In a round side by side, each lane has its own.
  struct Lead {
    const Turn* turn = nullptr;  // The one that has last cut the gap.
    Profit gap = 0;              // That it left.
    Work since = 0;              // The sum of the budgets by then.
  };

  static Work cost_of(const Turn& turn, const Best& best) {
    return turn.enabled ? turn.step.cost(best) : never;
  }

  static bool has_work(Lane lane, const Best& best) {
    return std::ranges::any_of(lane,
                               [&](const Turn& turn) { return cost_of(turn, best) != never; });
  }

  void grant(Lane lane, Work budget) const {
    for (Turn& turn : lane)
      turn.granted +=
          budget * turn.percent * (&turn == leader_ ? fitted::leader_factor : 1) / 100 + 1;
  }

  [[nodiscard]] bool can_afford(const Turn& turn, const Best& best) const {
    const Work cost = turn.spent < turn.granted ? cost_of(turn, best) : never;
    return cost != never &&
           cost * context_.use.budgets.saved_percent / 100 <= turn.granted - turn.spent;
  }

  // Lends the second lane so many quarters of the free memory, and the first the rest.
  void divide_memory(std::size_t for_second) {
    if (context_.use.one_thread) return;
    const std::size_t free = context_.meter.memory_left + second_meter_.memory_left;
    second_meter_.memory_left = free / 4 * for_second;
    context_.meter.memory_left = free - second_meter_.memory_left;
  }

  void advance(Turn& turn, Meter& meter, Best& best) const {
    const Work before = meter.work();
    const Profit bound_before = best.bound();
    const Profit gain_before = best.gain();
    meter.spend(1);
    try {
      turn.step.advance(best);
      check("the bound must never rise", [&] { return best.bound() <= bound_before; });
      check("a new best packing must fit",
            [&] { return best.gain() == gain_before || sum_of(best.flips).weight <= slack_; });
    } catch (const std::bad_alloc&) {
      turn.step.give_up();
      turn.lacked_memory = true;
    } catch (const BrokenInvariant& broken) {
      throw BrokenInvariant(std::string("in the step ") + turn.name + ": " + broken.what());
    }
    turn.spent += meter.work() - before;
    turn.has_proof = best.proven();
  }

  // Advances each step for as long as it can afford to, and `may_start(turn)`.
  void take_turns(Lane lane, Meter& meter, Best& best, Lead& lead, auto may_start) {
    for (Turn& turn : lane) {
      while (!best.proven() && can_afford(turn, best) && may_start(turn)) {
        advance(turn, meter, best);
        if (const Profit gap = best.bound() - best.target(); gap < lead.gap - lead.gap / 3)
          lead = {&turn, gap, total_ + budget_ / 2};
      }
    }
  }

  void run_in_turn(const Lanes& lanes, Best& best) {
    const auto always = [](const Turn& /*turn*/) { return true; };
    for (const Lane lane : lanes) grant(lane, budget_);
    take_turns(lanes[0], *meters_[0], best, lead_, always);
    divide_memory(4);
    take_turns(lanes[1], *meters_[1], best, lead_, always);
    divide_memory(0);
  }

  // Both lanes get the same work, so that neither core waits long for the other. Whenever no step
  // can go on, all get more, and the lane stops at a step that would run past the round's end.
  void fill_round(Lane lane, Meter& meter, Best& best, Lead& lead) {
    const Work end = meter.work() + fitted::budgets_per_lane * budget_;
    bool is_over = false;
    const auto may_start = [&](const Turn& turn) {
      const bool fits = !meter.is_past_deadline() && meter.work() + cost_of(turn, best) <= end;
      is_over = is_over || !fits;
      return fits;
    };
    for (Work more = budget_ / 4 + 1;; more += more / 8 + 1) {
      take_turns(lane, meter, best, lead, may_start);
      if (best.proven() || is_over || !has_work(lane, best)) return;
      grant(lane, more);
    }
  }

  void run_side_by_side(const Lanes& lanes, Best& best) {
    divide_memory(fitted::memory_quarters_for_passes);
    std::array<Lead, 2> leads = {lead_, lead_};
    const auto run = [&](std::size_t lane, Best& own) {
      fill_round(lanes[lane], *meters_[lane], own, leads[lane]);
    };
    race(meters_, best, context_.use.second_thread, run);
    divide_memory(0);
    lead_ = std::ranges::min(leads, {}, &Lead::gap);
  }

  // Only the calling thread may.
  bool ask_caller() {
    if (std::this_thread::get_id() == caller_) context_.meter.ask();
    return true;
  }

  const Context& context_;
  Weight slack_;  // For the checks.
  Meter second_meter_;
  std::array<Meter*, 2> meters_;
  Work budget_;
  Work total_ = 0;  // Of the budgets so far.
  Lead lead_;
  const Turn* leader_ = nullptr;
  std::thread::id caller_ = std::this_thread::get_id();
};

}  // namespace magishow::knapsack
