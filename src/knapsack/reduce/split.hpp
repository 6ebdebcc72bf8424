// A bound from splitting each profit into a charge for the weight and a rest. With any charge of 0
// or more, the first parts of a packing sum to at most the capacity's charge, and the rests to at
// most those of their own best packing. Suppose that the items, drawn by weight and profit, lie on
// a few parallel lines. With their slope as the charge, all the items of a line have the same rest.
// A knapsack with so few different profits is easy.
#pragma once

#include <numeric>

#include "knapsack/order.hpp"
#include "knapsack/reduce/relaxation.hpp"

namespace magishow::knapsack {

struct Split {
  // Of this many items on four lines or fewer, a sixth of all pairs share a line.
  static constexpr std::size_t samples = 12;
  static constexpr std::size_t pairs = samples * (samples - 1) / 2;

  static Work cost(std::size_t /*size*/) { return fitted::split_set_up; }

  static constexpr bool has_reach = false;

  static Cases choose(const Core& core, std::size_t /*reach*/, Profit target, Meter& meter) {
    meter.spend(cost(0));
    const Item line = commonest_slope(core.sample(samples, target, meter));
    // A charge at or above the price gives only Dantzig's bound.
    if (line.weight == 0 || surplus(line, core.price.break_item) >= 0) return {};
    const Profit common = std::gcd(line.weight, line.profit);
    const Relaxation split = {.scale = line.weight / common, .charge = line.profit / common};
    std::int64_t largest = core.price.break_item.profit + core.price.slack;
    const Wide allowance = core.price.allowance(target);
    for (std::size_t i = 0; i < core.size(); ++i) {
      const Flip& flip = core.at(i);
      if (core.price.loss(flip) <= allowance || core.units.hold(flip))
        largest = std::max({largest, std::abs(flip.weight), std::abs(flip.profit)});
    }
    const Wide most = (Wide{1} << 60) / largest / static_cast<Wide>(core.size());
    return std::max(split.scale, split.charge) <= most ? Cases{split} : Cases{};
  }

 private:
  // The rise of the line through the most pairs of sampled items; it weighs 0 if there are few.
  static Item commonest_slope(std::span<const Flip> sample) {
    std::array<Sum, samples> points{};
    const std::size_t count = sample.size();
    for (std::size_t i = 0; i < count; ++i)
      points[i] = {std::abs(sample[i].weight), std::abs(sample[i].profit)};
    std::array<Item, pairs> all_rises{};
    std::array<double, pairs> slopes{};
    std::size_t found = 0;
    for (const Sum& low : std::span(points).first(count)) {
      for (const Sum& high : std::span(points).first(count)) {
        if (high.weight <= low.weight || high.profit <= low.profit) continue;
        all_rises[found] = {high.weight - low.weight, high.profit - low.profit, 0};
        slopes[found] = rate(all_rises[found]);
        ++found;
      }
    }
    Item commonest = {0, 0, 0};
    auto most = static_cast<std::ptrdiff_t>(count * (count - 1) / 12);
    for (std::size_t i = 0; i < found; ++i) {
      const std::ptrdiff_t votes =
          std::ranges::count(std::span(slopes).first(found).subspan(i), slopes[i]);
      if (votes <= most) continue;
      most = votes;
      commonest = all_rises[i];
    }
    return commonest;
  }
};

}  // namespace magishow::knapsack
