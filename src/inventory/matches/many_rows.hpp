// The shortest set of any length, from a knapsack.
#pragma once

#include "inventory/matches/ledger.hpp"

namespace magishow::inventory {

// A row pays a multiple of its amount, less a charge. So the sum decides, the length breaks ties,
// and the bound on the profit is a bound on the length. O(rows), and the work that it is allowed.
Finding search_many_rows(const Ledger& ledger, const Query& query, knapsack::Control limits);

}  // namespace magishow::inventory
