// A bound from the number of items: the surrogate relaxation of a cardinality constraint, as in
// COMBO (Martello, Pisinger and Toth, 1999). A packing has either at most as many items as the
// greedy one, or more. In each case, shifting every weight by one constant, and the capacity by as
// much for each item, gives a knapsack that still allows all those packings. With the right shift
// it is much easier. Any shift of the right sign is valid, so floating point may choose it.
// Expected O(flips).
#pragma once

#include <cmath>
#include <optional>

#include "knapsack/order.hpp"
#include "knapsack/reduce/relaxation.hpp"

namespace magishow::knapsack {

struct Shift {
  Weight amount;    // At least 0 if there are no extra items, else at most 0.
  Weight extra;     // 0: at most the greedy packing's number of items. 1: at least one more.
  double estimate;  // Of the bound.
};

inline constexpr double max_shift = 1e11;  // Keeps the sum of the shifted weights within range.
// In units of profit. A minimum that is found less finely can hide a bound that is worth having.
inline constexpr double near_enough = 0.25;

// In no order, and without the units. It keeps twice as many at most, so it is O(flips).
inline Buffer<Flip> nearest_flips(const Core& core, Side side, std::size_t count, Profit target,
                                  Meter& meter) {
  const Wide allowance = core.price.allowance(target);
  Buffer<Flip> kept(meter);
  kept.reserve(std::min(2 * count, core.flips[side].size()));
  std::optional<Flip> too_far;
  const auto cut_down = [&] {
    meter.spend(4 * kept.size());
    too_far = select_rank(std::span(kept), count, nearer);
    kept.resize(count);
  };
  meter.for_each(core.flips[side].size(), [&](std::size_t i) {
    const Flip& flip = core.flips[side][i];
    if ((too_far && !nearer(flip, *too_far)) || core.price.loss(flip) > allowance ||
        core.units.hold(flip))
      return;
    kept.push_back(flip);
    if (kept.size() == 2 * count) cut_down();
  });
  if (kept.size() > count) cut_down();
  return kept;
}

// At any price of weight, the `count` items that pay most beyond it bound the gain. That bound is
// convex in the price. At its minimum, the last such item's surplus is the worth of the shift.
class Minimiser {
 public:
  // Looks at the `reach` flips of each side that are nearest the price, and may help to gain
  // `target`.
  Minimiser(const Core& core, std::size_t reach, Profit target, Meter& meter)
      : items_(meter), meter_(meter), capacity_(static_cast<double>(core.price.slack)) {
    items_.reserve(std::min(core.size(), 2 * reach));
    for (const Side side : sides) {
      for (const Flip& flip : nearest_flips(core, side, reach, target, meter)) {
        items_.push_back({std::abs(static_cast<double>(flip.weight)),
                          std::abs(static_cast<double>(flip.profit))});
        if (side == put_in) continue;
        ++greedy_count_;
        capacity_ += items_.back().weight;
        greedy_profit_ += items_.back().profit;
      }
    }
  }

  Shift find(double price, Weight extra, double enough) {
    const std::size_t count = greedy_count_ + static_cast<std::size_t>(extra);
    const double sign = extra == 0 ? 1 : -1;
    const Tangent best = count > 0 && count <= items_.size() ? descend(price, count, enough)
                                                             : Tangent{0, 0, sign * max_shift, 0};
    return {nearest_whole(sign * std::clamp(sign * best.shift, 0.0, max_shift)), extra, best.bound};
  }

 private:
  struct Point {
    double weight;
    double profit;
  };
  struct Tangent {
    double intercept;
    double slope;
    double shift;
    double bound;
  };

  // Moves the price until it has passed the minimum, and then cuts with tangents. Stops early at a
  // bound below `enough`, as an extreme shift suits only the very flips that it was chosen from.
  Tangent descend(double price, std::size_t count, double enough) {
    Tangent best = tangent(price, count);
    Tangent low = best;
    Tangent high = best;
    double factor = 2;
    for (int tries = 0; tries < fitted::most_tangents && best.slope != 0 && best.bound >= enough;
         ++tries) {
      const bool bracketed = low.slope < 0 && high.slope > 0;
      if (!bracketed && factor > fitted::farthest_price_factor) break;
      price = bracketed ? (low.intercept - high.intercept) / (high.slope - low.slope)
                        : price * (best.slope < 0 ? factor : 1 / factor);
      factor *= bracketed ? 1 : factor;
      if (!(price > 0)) break;
      best = tangent(price, count);
      if (bracketed && best.bound < low.intercept + price * low.slope + near_enough) break;
      (best.slope < 0 ? low : high) = best;
    }
    return best;
  }

  Tangent tangent(double price, std::size_t count) {
    meter_.spend(5 * items_.size());
    const auto surplus = [=](const Point& item) { return item.profit - price * item.weight; };
    const Point last =
        select_rank(std::span(items_), count - 1,
                    [&](const Point& a, const Point& b) { return surplus(a) > surplus(b); });
    double intercept = -greedy_profit_;
    double slope = capacity_;
    for (const Point& item : std::span(items_).first(count)) {
      intercept += item.profit;
      slope -= item.weight;
    }
    return {intercept, slope, surplus(last) / price, intercept + price * slope};
  }

  Buffer<Point> items_;
  Meter& meter_;
  std::size_t greedy_count_ = 0;
  double capacity_;
  double greedy_profit_ = 0;
};

struct Cardinality {
  static Work cost(std::size_t size) { return fitted::cardinality_set_up + 30 * size; }

  static constexpr bool has_reach = true;

  // Looks at `reach` flips, those nearest the price. Finds nothing unless counting items looks like
  // lowering Dantzig's bound.
  static Cases choose(const Core& core, std::size_t reach, Profit target, Meter& meter) {
    const auto fractional = static_cast<double>(core.price.bound());
    const bool partial = reach < core.size();
    // An estimate from a part of the core is too low, so it must clear the target by the whole gap.
    const double enough = static_cast<double>(target) - 0.5 -
                          (partial ? fractional - static_cast<double>(target) : 0);
    Minimiser minimiser(core, partial ? reach / 2 : reach, target, meter);
    std::array<Shift, 2> shifts{};
    for (const Weight extra : {0, 1}) {
      Shift& shift = shifts[static_cast<std::size_t>(extra)] =
          minimiser.find(rate(core.price.break_item), extra, enough);
      if (shift.amount == 0 || shift.estimate >= fractional - 1) return {};
    }
    // No true bound is below a known gain, so the part that was looked at is misleading.
    if (partial &&
        std::max(shifts[0].estimate, shifts[1].estimate) < static_cast<double>(target - 2))
      return {};
    return {{.shift = shifts[0].amount},
            {.shift = shifts[1].amount, .extra_slack = shifts[1].amount}};
  }
};

}  // namespace magishow::knapsack
