// A bound from rounding the constraint, as in a Chvátal-Gomory cut. Give each item any whole number
// of ticks. No packing holds more ticks than Dantzig's bound allows when ticks are the profit. So
// each packing also fits the knapsack whose weights are the ticks, and whose capacity is that
// bound, rounded down.
//
// This is strong where the weights lie near the ticks of a grid, as amounts do that were round
// in another unit. Their sums gather in narrow bands, and the rounding drops the room above the
// last band. The best rounded packing then fits the true knapsack too.
//
// It is too heavy if the capacity lies within a band, as is usual where each weight also holds a
// fee: the fees add up to many ticks. So counting.hpp also rounds for each count of items apart.
#pragma once

#include "knapsack/reduce/counting.hpp"
#include "knapsack/reduce/inner_solve.hpp"
#include "knapsack/reduce/refining.hpp"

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

// Only in the unmerged core is each flip one item with one fee, so the counting keeps to that.
class Rounding final : public Step {
 public:
  Rounding(const Cores& cores, const Context& context) : cores_(cores), context_(context) {}

  [[nodiscard]] Work cost(const Best& /*best*/) const override {
    if (ended_ || !cores_.flips.complete) return never;
    if (!core_) return fitted::rounding_set_up + 4 * cores_.flips.size();
    return is_turn_of_solve() ? 2 * solve_->cost() : cost_to_count();
  }

  void advance(Best& best) override {
    if (!core_ && !start(best)) return give_up();
    if (is_turn_of_solve()) {
      round_all_counts(best);
    } else {
      round_each_count(best);
    }
    if (!solve_ && has_counted_) give_up();
  }

  void give_up() override {
    counting_.reset();
    solve_.reset();
    core_.reset();
    ended_ = true;
  }

 private:
  bool start(const Best& best) {
    Meter& meter = context_.meter;
    const Core& smallest = cores_.merged ? cores_.merged->pieces : cores_.flips;
    grid_ = grid_of(cores_.flips, best.target(), meter);
    if (grid_.tick == 0 && cores_.merged) grid_ = grid_of(smallest, best.target(), meter);
    // Units that make up a tick leave no room between the bands.
    const auto [units_in, units_out] = smallest.units.counts;
    if (grid_.tick <= static_cast<double>(units_in + units_out)) return false;
    core_.emplace(cores_.flips).keep_useful(best.target(), meter);
    const Core& core = cores_.merged ? smallest : *core_;
    Relaxation rounded = {.grid = grid_};
    rounded.extra_slack = most_ticks_added(core, rounded, meter) - core.price.slack;
    solve_.emplace(core, rounded, std::span<const Flip>(), context_, InnerSolve::Switches{});
    meter.spend(8 * core.size());  // For the divisions.
    return true;
  }

  [[nodiscard]] Work cost_to_count() const {
    return fitted::counting_a_flip * core_->size() + (counting_ ? counting_->cost_to_settle() : 0);
  }

  // The cheaper way goes first, and the costs of both grow.
  [[nodiscard]] bool is_turn_of_solve() const {
    return solve_ && (has_counted_ || solve_->cost() < cost_to_count());
  }

  void round_each_count(Best& best) {
    if (!counting_) counting_.emplace(*core_, grid_, context_.meter);
    has_counted_ = !counting_->step(best);
  }

  void round_all_counts(Best& best) {
    solve_->advance(best);
    best.tighten(solve_->bound());
    if (solve_->proven() || solve_->reached() > best.bound()) solve_.reset();
  }

  const Cores& cores_;
  const Context& context_;
  Grid grid_;
  std::optional<Core> core_;  // A copy, as the shared one may change.
  std::optional<InnerSolve> solve_;
  std::optional<Counting> counting_;
  bool has_counted_ = false;
  bool ended_ = false;
};

}  // namespace magishow::knapsack
