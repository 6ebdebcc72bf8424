// Bounds for each count of items. Say that each item weighs some ticks and the same fee. Then k
// items leave room for only so many ticks, rounded down, and those pay only so much.
//
// Both steps are Lagrangian. At any price of a tick, k items with T ticks pay at most the price of
// T, and what the k best items pay beyond the price of their own. Likewise they weigh at least so
// much, which limits T. That holds for any ticks and prices, so floating point may choose them.
// One price gives bounds for all the counts, in O(n log n).
#pragma once

#include "knapsack/core.hpp"
#include "knapsack/reduce/grid_finder.hpp"
#include "knapsack/reduce/tilt.hpp"

namespace magishow::knapsack {

// A core as a knapsack of its own, in which the greedy packing holds the flips that take out.
struct TickedCore {
  struct TickedItem {
    Weight weight;
    Profit profit;
    Weight ticks;
  };

  TickedCore(const Core& core, Grid grid, Meter& meter)
      : items(core.size(), meter),
        capacity(core.price.slack),
        tick(grid.tick),
        price(rate(core.price.break_item)) {
    meter.for_each(core.size(), [&](std::size_t i) {
      const Flip& flip = core.at(i);
      items[i] = {std::abs(flip.weight), std::abs(flip.profit), grid.ticks_in(flip)};
      noise = std::max(noise, 2 * std::abs(weight_beyond_ticks(i) - grid.fee));
      if (side_of(flip) == put_in) return;
      capacity += items[i].weight;
      greedy_profit += items[i].profit;
    });
  }

  // These two are small, and so keep their precision when they are added up.
  [[nodiscard]] double weight_beyond_ticks(std::size_t i) const {
    return static_cast<double>(items[i].weight) - tick * static_cast<double>(items[i].ticks);
  }
  [[nodiscard]] double profit_beyond_ticks(std::size_t i) const {
    return static_cast<double>(items[i].profit) -
           price * tick * static_cast<double>(items[i].ticks);
  }

  [[nodiscard]] Buffer<TiltPoint> points(auto value_of, Meter& meter) const {
    Buffer<TiltPoint> all(items.size(), meter);
    meter.for_each(items.size(), [&](std::size_t i) {
      all[i] = {value_of(i), static_cast<double>(items[i].ticks), i};
    });
    return all;
  }

  Buffer<TickedItem> items;
  Weight capacity;
  Profit greedy_profit = 0;
  double tick;
  double price;      // Of weight.
  double noise = 0;  // The width of the band around the grid that holds all the weights.
};

class CountBounds {
 public:
  CountBounds(const TickedCore& core, Meter& meter) : core_(core), meter_(meter), cases_(meter) {
    const Buffer<Wide> lightest = best_sums([](const auto& item) { return -item.weight; });
    const Buffer<Wide> most_ticks = best_sums([](const auto& item) { return item.ticks; });
    for (std::size_t k = 0; k < lightest.size() && -lightest[k] <= core.capacity; ++k)
      cases_.push_back({static_cast<Weight>(most_ticks[k])});
    limit_ticks(core.tick);
    limit_profits(core.tick * core.price);
  }

  [[nodiscard]] std::size_t size() const { return cases_.size(); }  // No higher count fits.
  [[nodiscard]] Weight ticks(std::size_t count) const { return cases_[count].ticks; }
  [[nodiscard]] Profit gain(std::size_t count) const {
    return cases_[count].profit - core_.greedy_profit;
  }
  [[nodiscard]] Profit highest_gain() const {
    return std::ranges::max(cases_, {}, &Case::profit).profit - core_.greedy_profit;
  }

  // Applies the prices that are best for this count.
  void refine(std::size_t count) {
    if (std::exchange(cases_[count].is_refined, true)) return;
    const auto slope_for = [&](auto value_of) {
      Buffer<TiltPoint> points = core_.points(value_of, meter_);
      return tilt(points, count, static_cast<double>(ticks(count)), meter_).slope;
    };
    limit_ticks(core_.tick - slope_for([&](auto i) { return -core_.weight_beyond_ticks(i); }));
    limit_profits(core_.tick * core_.price +
                  slope_for([&](auto i) { return core_.profit_beyond_ticks(i); }));
  }

 private:
  struct Case {
    Weight ticks;
    Profit profit = std::numeric_limits<Profit>::max();
    bool is_refined = false;
  };

  // With both parts at most 2^60, no sum of products passes 128 bits.
  struct Fraction {
    explicit Fraction(double value) {
      value = std::clamp(value, 0.0, 0x1p59);
      below = Wide{1} << (60 - bits_in(static_cast<std::uint64_t>(value)));
      above = static_cast<std::int64_t>(value * static_cast<double>(below));
    }
    Wide above;
    Wide below;
  };

  // For each count, the highest sum of so many items' `worth`.
  [[nodiscard]] Buffer<Wide> best_sums(auto worth) const {
    const std::size_t size = core_.items.size();
    Buffer<Wide> sums(size + 1, 0, meter_);
    meter_.for_each(size, [&](std::size_t i) { sums[i + 1] = worth(core_.items[i]); });
    sort_front(std::span(sums).subspan(1), size, std::greater(), meter_);
    meter_.for_each(size, [&](std::size_t i) { sums[i + 1] += sums[i]; });
    return sums;
  }

  // Division rounds a negative bound up, which is on the safe side.
  static void lower(std::int64_t& limit, Wide bound) {
    limit = static_cast<std::int64_t>(std::min<Wide>(limit, std::max<Wide>(bound, 0)));
  }

  void limit_ticks(double tick_weight) {
    const Fraction price(tick_weight);
    if (price.above == 0) return;
    const Buffer<Wide> savings = best_sums(
        [&](const auto& item) { return price.above * item.ticks - price.below * item.weight; });
    meter_.for_each(size(), [&](std::size_t k) {
      lower(cases_[k].ticks, (price.below * core_.capacity + savings[k]) / price.above);
    });
  }

  void limit_profits(double tick_profit) {
    const Fraction price(tick_profit);
    const Buffer<Wide> surpluses = best_sums(
        [&](const auto& item) { return price.below * item.profit - price.above * item.ticks; });
    meter_.for_each(size(), [&](std::size_t k) {
      lower(cases_[k].profit, (price.above * cases_[k].ticks + surpluses[k]) / price.below);
    });
  }

  const TickedCore& core_;
  Meter& meter_;
  Buffer<Case> cases_;  // By count.
};

}  // namespace magishow::knapsack
