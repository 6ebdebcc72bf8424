// Chooses the shifts for the cardinality bound. Any shift of the right sign gives a valid bound, so
// floating point and a part of the core are enough here. Expected O(flips looked at).
#pragma once

#include <optional>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

struct Shift {
  Weight amount;    // At least 0 if there are no extra items, else at most 0.
  Weight extra;     // 0: at most the greedy packing's number of items. 1: at least one more.
  double estimate;  // Of the bound.
};

using Shifts = std::array<Shift, 2>;  // The more promising case first.

// Looks at the first `reach` flips of each side. Finds nothing unless counting items looks like
// lowering the fractional bound.
std::optional<Shifts> choose_shifts(const Core& core, std::size_t reach, Profit target,
                                    const Context& context);

}  // namespace magishow::knapsack
