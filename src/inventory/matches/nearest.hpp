// The nearest sum above a total that no set meets.
#pragma once

#include "inventory/matches/ledger.hpp"

namespace magishow::inventory {

struct Nearest {
  std::optional<Set> set{};
  bool is_proven = false;  // That no sum is nearer, or that there is none.
  Work work = 0;
};

// The least sum that is more than `sum`, which is the largest below it once all are negated. It may
// miss that by `noise`.
Nearest nearest_above(const Ledger& ledger, std::int64_t sum, std::int64_t noise,
                      const knapsack::Control& limits);

}  // namespace magishow::inventory
