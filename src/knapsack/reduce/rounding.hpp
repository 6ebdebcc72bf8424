// A bound from rounding the constraint, as in a Chvátal-Gomory cut. Give each item any whole number
// of steps. No packing holds more steps than Dantzig's bound allows when steps are the profit. So
// each packing also fits the knapsack whose weights are the steps, and whose capacity is that
// bound, rounded down.
//
// This is strong where the weights lie near the multiples of a step, as amounts do that were round
// in another unit. Their sums gather in narrow bands, and the rounding drops the room above the
// last band. The best rounded packing then fits the true knapsack too.
//
// If the capacity lies within a band, that packing is too heavy. It gets lighter if the items that
// weigh most for each step are left out, or if those that weigh least are forced in. For each way,
// a bisection finds the fewest that will do: one of the two moves in fine enough steps.
// O(log flips) knapsacks of small weights.
#pragma once

#include "knapsack/reduce/relaxation.hpp"
#include "knapsack/reduce/step_finder.hpp"

namespace magishow::knapsack {

// Dantzig's bound on the steps that any flips can add to the greedy packing's. Expected O(flips).
inline Weight most_steps_added(const Core& core, const Relaxation& rounded, Meter& meter) {
  Buffer<Item> items(core.size(), meter);  // They pay their steps.
  Weight room = core.price.slack;
  Weight steps = 0;
  meter.for_each(core.size(), [&](std::size_t i) {
    items[i] = {std::abs(core.at(i).weight), rounded.weight_of(core.at(i)), static_cast<Id>(i)};
    if (side_of(core.at(i)) == put_in) return;
    room += items[i].weight;
    steps -= items[i].profit;
  });
  meter.spend(10 * items.size());
  const std::size_t fitting = select_break(
      std::span(items), room, [](const Item& a, const Item& b) { return denser(a, b); },
      [](const Item& item) { return item.weight; });
  for (const Item& item : std::span(items).first(fitting)) {
    room -= item.weight;
    steps += item.profit;
  }
  return fitting == items.size() ? steps : steps + Price{items[fitting], room}.bound();
}

// An `Attempt` solves each rounded knapsack.
template <class Attempt>
class Rounding {
 public:
  static constexpr Form least_form = Form::complete;

  Rounding(const Core& core, const Best& best, const Context& context)
      : meter_(context.meter),
        use_(context.use.for_nested()),
        per_step_(meter_),
        rounded_{.step = step_of(core, best.target(), meter_)} {
    // Units that make up a step leave no room between the bands.
    const Weight units = core.units.counts[put_in] + core.units.counts[take_out];
    if (rounded_.step <= static_cast<double>(units)) return;
    core_.emplace(core).keep_useful(best.target(), meter_);
    rounded_.extra_slack = most_steps_added(*core_, rounded_, meter_) - core.price.slack;
    start_attempt();
  }

  static Work cost_to_start(const Core& core) { return fitted::rounding_set_up + 4 * core.size(); }
  [[nodiscard]] Work cost(const Best& /*best*/) const { return 2 * attempt_->cost(); }

  bool step(Best& best) {
    if (!attempt_) return false;
    attempt_->raise_floor(relaxed_->profit_for(best.target() - 1));
    if (!attempt_->proven()) attempt_->run_round();
    const Profit reached = relaxed_->gain_for(attempt_->profit());
    if (reached >= best.target())
      best.offer(relaxed_->flips_of(attempt_->packing(), meter_), core_->price.slack);
    if (way_ == Way::none) best.tighten(relaxed_->gain_for(attempt_->bound()));
    if (best.proven()) return false;
    if (!attempt_->proven() && reached <= best.bound()) return true;
    return bisect(reached >= best.target());
  }

 private:
  enum class Way { none, leaving_out, forcing_in };

  void start_attempt() {
    attempt_.reset();
    relaxed_.emplace(*core_, rounded_, meter_);
    attempt_ = std::make_unique<Attempt>(relaxed_->problem(), Context{use_, meter_});
    meter_.spend(fitted::attempt_set_up + 12 * core_->size());
  }

  // Returns false once both ways have been tried.
  bool bisect(bool was_too_heavy) {
    if (const std::size_t middle = untried_.size() / 2; way_ != Way::none)
      untried_ = was_too_heavy ? untried_.first(middle) : untried_.subspan(middle + 1);
    if (untried_.empty() && !start_next_way()) return false;
    // The limits that make the packing lightest come first.
    if (way_ == Way::leaving_out) {
      rounded_.most_per_step = select_rank(untried_, untried_.size() / 2, std::less());
    } else {
      rounded_.least_per_step = select_rank(untried_, untried_.size() / 2, std::greater());
    }
    start_attempt();
    return true;
  }

  bool start_next_way() {
    if (way_ == Way::forcing_in) return false;
    way_ = way_ == Way::none ? Way::leaving_out : Way::forcing_in;
    rounded_.most_per_step = Relaxation().most_per_step;
    per_step_.resize(core_->size());
    meter_.for_each(core_->size(),
                    [&](std::size_t i) { per_step_[i] = rounded_.weight_per_step(core_->at(i)); });
    untried_ = per_step_;
    return !untried_.empty();
  }

  Meter& meter_;
  Techniques use_;
  Way way_ = Way::none;
  Buffer<double> per_step_;    // Of each flip.
  std::span<double> untried_;  // Those of them that may be the right limit.
  Relaxation rounded_;
  std::optional<Core> core_;  // A copy, as the shared one may change.
  std::optional<RelaxedCore> relaxed_;
  std::unique_ptr<Attempt> attempt_;
};

}  // namespace magishow::knapsack
