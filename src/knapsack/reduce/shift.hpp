// Chooses the shifts for the cardinality bound. Any shift of the right sign gives a valid bound, so
// floating point and a part of the core are enough here. Expected O(flips looked at).
#pragma once

#include <cmath>
#include <optional>

#include "knapsack/core.hpp"
#include "knapsack/order.hpp"

namespace magishow::knapsack {

struct Shift {
  Weight amount;    // At least 0 if there are no extra items, else at most 0.
  Weight extra;     // 0: at most the greedy packing's number of items. 1: at least one more.
  double estimate;  // Of the bound.
};

using Shifts = std::array<Shift, 2>;  // The more promising case first.

inline constexpr double max_shift = 1e11;  // Keeps the sum of the shifted weights within range.
inline constexpr double farthest_factor = 256;
inline constexpr int most_tangents = 28;  // More than any of kplib's shows needs.

// At any price of weight, the `count` items that pay most beyond it bound the gain. That bound is
// convex in the price. At its minimum, the last such item's surplus is the worth of the shift.
class Minimiser {
 public:
  Minimiser(const Core& core, std::size_t reach, Meter& meter)
      : items_(meter), meter_(meter), capacity_(static_cast<double>(core.price.slack)) {
    items_.reserve(std::min(core.size(), 2 * reach));
    for (const Buffer<Flip>& flips : core.flips) {
      for (const Flip& flip : std::span(flips).first(std::min(reach, flips.size()))) {
        if (core.units.hold(flip)) continue;
        items_.push_back({std::abs(static_cast<double>(flip.weight)),
                          std::abs(static_cast<double>(flip.profit))});
        if (flip.weight > 0) continue;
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
    return {std::llround(sign * std::clamp(sign * best.shift, 0.0, max_shift)), extra, best.bound};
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
    for (int tries = 0; tries < most_tangents && best.slope != 0 && best.bound >= enough; ++tries) {
      const bool bracketed = low.slope < 0 && high.slope > 0;
      if (!bracketed && factor > farthest_factor) break;
      price = bracketed ? (low.intercept - high.intercept) / (high.slope - low.slope)
                        : price * (best.slope < 0 ? factor : 1 / factor);
      factor *= bracketed ? 1 : factor;
      if (!(price > 0)) break;
      best = tangent(price, count);
      if (bracketed && best.bound < low.intercept + price * low.slope + 0.25) break;
      (best.slope < 0 ? low : high) = best;
    }
    return best;
  }

  Tangent tangent(double price, std::size_t count) {
    meter_.spend(2 * items_.size());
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

// Looks at the first `reach` flips of each side. Finds nothing unless counting items looks like
// lowering the fractional bound.
inline std::optional<Shifts> choose_shifts(const Core& core, std::size_t reach, Profit target,
                                           const Context& context) {
  const auto fractional = static_cast<double>(core.price.bound());
  const bool partial =
      !core.complete || reach < std::max(core.flips[put_in].size(), core.flips[take_out].size());
  // An estimate from a part of the core is too low, so it must clear the target by the whole gap.
  const double enough =
      static_cast<double>(target) - 0.5 - (partial ? fractional - static_cast<double>(target) : 0);
  Minimiser minimiser(core, reach, context.meter);
  Shifts shifts{};
  for (const Weight extra : {0, 1}) {
    Shift& shift = shifts[static_cast<std::size_t>(extra)] =
        minimiser.find(rate(core.price.break_item), extra, enough);
    if ((shift.amount == 0 || shift.estimate >= fractional - 1) && !context.use.forced)
      return std::nullopt;
  }
  if (shifts[1].estimate > shifts[0].estimate) std::swap(shifts[0], shifts[1]);
  // No true bound is below a known gain, so the part that was looked at is misleading.
  if (partial && shifts[0].estimate < static_cast<double>(target - 2) && !context.use.forced)
    return std::nullopt;
  return shifts;
}

}  // namespace magishow::knapsack
