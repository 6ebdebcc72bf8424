// Meeting in the middle: the best sum of a state from each of two fronts, with units to fill up.
#pragma once

#include <optional>

#include "knapsack/search/front.hpp"

namespace magishow::knapsack {

struct Pair {
  State first;
  State second;
  Flip units;
};

// Finds nothing if no pair gains `target`. The fronts share no flip, and hold no units. O(states).
std::optional<Pair> best_pair(const Front& first, const Front& second, const Filler& units,
                              Weight slack, Profit target, Meter& meter);

}  // namespace magishow::knapsack
