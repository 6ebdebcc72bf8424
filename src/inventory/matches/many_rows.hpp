// Sets of any length, from a knapsack. As in total.hpp, each negative amount starts as taken, and
// leaving it out is the item.
#pragma once

#include "inventory/matches/ledger.hpp"

namespace magishow::inventory {

// A row pays a multiple of its amount, less a charge. So the sum decides, the length breaks ties,
// and the bound on the profit is a bound on the length. O(rows), and the work that it is allowed.
Finding search_many_rows(const Ledger& ledger, const Query& query, knapsack::Control limits);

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
