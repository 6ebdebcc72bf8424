// A hull stands for a set of states, in a search that only bounds. None of them is lighter than its
// corner or gains more, and for each of a few slopes, all lie some depth below the line through
// the corner. Shifting and joining hulls moves none of those lines from the states that it touches,
// so a hull stays tight however often it has been joined.
#pragma once

#include "knapsack/core.hpp"

namespace magishow::knapsack {

using Quad = float __attribute__((vector_size(16)));  // The compilers do not find this unaided.
using PerSlope = std::array<Quad, 2>;

// A depth that is too small only weakens a bound. This factor outweighs six roundings of a float.
inline constexpr float rounded_down = 1 - 0x1p-21F;

// Any positive slopes are valid.
inline PerSlope slopes_around(const Price& price) {
  PerSlope slopes{};
  for (std::size_t i = 0; i < fitted::hull_slopes.size(); ++i)
    slopes[i / 4][i % 4] = fitted::hull_slopes[i] * static_cast<float>(rate(price.break_item));
  return slopes;
}

struct Hull {
  Weight weight;
  Profit gain;
  PerSlope depths;

  // Stands for each of its states plus each of the other's.
  Hull operator+(const Hull& other) const {
    Hull sum = {weight + other.weight, gain + other.gain, depths};
    for (std::size_t i = 0; i < depths.size(); ++i) sum.depths[i] += other.depths[i];
    return sum;
  }

  // `other` must be no lighter.
  void join(const Hull& other, const PerSlope& slopes) {
    const Profit highest = std::max(gain, other.gain);
    const auto own_drop = static_cast<float>(highest - gain);
    const auto other_drop = static_cast<float>(highest - other.gain);
    const auto distance = static_cast<float>(other.weight - weight);
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      const Quad own = depths[i] + own_drop;
      const Quad others = other.depths[i] + other_drop + slopes[i] * distance;
      depths[i] = (own < others ? own : others) * rounded_down;
    }
    gain = highest;
  }

  // The most that one of its states gains, if it weighs no more than `most`, which the corner does.
  [[nodiscard]] Profit gain_within(Weight most, const PerSlope& slopes) const {
    const float room = static_cast<float>(most - weight) / rounded_down;
    Quad below = {};
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      const Quad lines = depths[i] * rounded_down - slopes[i] * room;
      below = lines > below ? lines : below;
    }
    return gain - static_cast<Profit>(std::max({below[0], below[1], below[2], below[3]}));
  }
};

}  // namespace magishow::knapsack
