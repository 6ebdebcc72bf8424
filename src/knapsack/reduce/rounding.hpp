// A bound from rounding the constraint, as in a Chvátal-Gomory cut. Give each item any whole number
// of ticks. No packing holds more ticks than Dantzig's bound allows when ticks are the profit. So
// each packing also fits the knapsack whose weights are the ticks, and whose capacity is that
// bound, rounded down.
//
// This is strong where the weights lie near the ticks of a grid, as amounts do that were round
// in another unit. Their sums gather in narrow bands, and the rounding drops the room above the
// last band. The best rounded packing then fits the true knapsack too.
//
// If the capacity lies within a band, that packing is too heavy. It gets lighter if the items that
// weigh most for each tick are left out, or if those that weigh least are forced in. For each way,
// a bisection finds the fewest that will do: one of the two moves finely enough.
// O(log flips) knapsacks of small weights.
#pragma once

#include "knapsack/reduce/grid_finder.hpp"
#include "knapsack/reduce/inner_solve.hpp"

namespace magishow::knapsack {

// Dantzig's bound on the ticks that any flips can add to the greedy packing's. Expected O(flips).
inline Weight most_ticks_added(const Core& core, const Relaxation& rounded, Meter& meter) {
  Buffer<Item> items(core.size(), meter);  // They pay their ticks.
  Weight room = core.price.slack;
  Weight ticks = 0;
  meter.for_each(core.size(), [&](std::size_t i) {
    items[i] = {std::abs(core.at(i).weight), rounded.weight_of(core.at(i)), static_cast<Id>(i)};
    if (side_of(core.at(i)) == put_in) return;
    room += items[i].weight;
    ticks -= items[i].profit;
  });
  meter.spend(10 * items.size());
  const std::size_t fitting = select_break(
      std::span(items), room, [](const Item& a, const Item& b) { return denser(a, b); },
      [](const Item& item) { return item.weight; });
  for (const Item& item : std::span(items).first(fitting)) {
    room -= item.weight;
    ticks += item.profit;
  }
  return fitting == items.size() ? ticks : ticks + Price{items[fitting], room}.bound();
}

class Rounding {
 public:
  static constexpr Form least_form = Form::complete;

  Rounding(const Core& core, const Best& best, const Context& context)
      : context_(context),
        meter_(context.meter),
        per_tick_(meter_),
        rounded_{.grid = grid_of(core, best.target(), meter_)} {
    // Units that make up a tick leave no room between the bands.
    const Weight units = core.units.counts[put_in] + core.units.counts[take_out];
    if (rounded_.grid <= static_cast<double>(units)) return;
    core_.emplace(core).keep_useful(best.target(), meter_);
    rounded_.extra_slack = most_ticks_added(*core_, rounded_, meter_) - core.price.slack;
    start_solve();
  }

  static Work cost_to_start(const Core& core) { return fitted::rounding_set_up + 4 * core.size(); }
  [[nodiscard]] Work cost(const Best& /*best*/) const { return 2 * solve_->cost(); }

  bool step(Best& best) {
    if (!solve_) return false;
    solve_->advance(best);
    if (way_ == Way::none) best.tighten(solve_->bound());
    if (best.proven()) return false;
    if (!solve_->proven() && solve_->reached() <= best.bound()) return true;
    return bisect(solve_->reached() >= best.target());
  }

 private:
  enum class Way { none, leaving_out, forcing_in };

  void start_solve() {
    solve_.emplace(*core_, rounded_, std::span<const Flip>(), context_, InnerSolve::Switches{});
    meter_.spend(8 * core_->size());  // For the divisions.
  }

  // Returns false once both ways have been tried.
  bool bisect(bool was_too_heavy) {
    if (const std::size_t middle = untried_.size() / 2; way_ != Way::none)
      untried_ = was_too_heavy ? untried_.first(middle) : untried_.subspan(middle + 1);
    if (untried_.empty() && !start_next_way()) return false;
    // The limits that make the packing lightest come first.
    if (way_ == Way::leaving_out) {
      rounded_.most_per_tick = select_rank(untried_, untried_.size() / 2, std::less());
    } else {
      rounded_.least_per_tick = select_rank(untried_, untried_.size() / 2, std::greater());
    }
    start_solve();
    return true;
  }

  bool start_next_way() {
    if (way_ == Way::forcing_in) return false;
    way_ = way_ == Way::none ? Way::leaving_out : Way::forcing_in;
    rounded_.most_per_tick = Relaxation().most_per_tick;
    per_tick_.resize(core_->size());
    meter_.for_each(core_->size(),
                    [&](std::size_t i) { per_tick_[i] = rounded_.weight_per_tick(core_->at(i)); });
    untried_ = per_tick_;
    return !untried_.empty();
  }

  const Context& context_;
  Meter& meter_;
  Way way_ = Way::none;
  Buffer<double> per_tick_;    // Of each flip.
  std::span<double> untried_;  // Those of them that may be the right limit.
  Relaxation rounded_;
  std::optional<Core> core_;  // A copy, as the shared one may change.
  std::optional<InnerSolve> solve_;
};

}  // namespace magishow::knapsack
