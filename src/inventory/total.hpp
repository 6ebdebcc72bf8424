// Which amounts add up to a total? That is a knapsack in which each amount is its own profit. Each
// negative amount starts as taken, and leaving it out is the item.
#pragma once

#include "inventory/scaling.hpp"

namespace magishow::inventory {

// The amounts are the items' weights. If every set adds up to more than the total, the capacity is
// 0, so that the lowest comes out. Throws OutOfRange where `scale` would, or would have to round.
Scaled scale_to_total(Inventory amounts, const Decimal& total, bool is_computed);

// The total less the `sum` of a set, or 0 if computed amounts match it within their tolerance.
Decimal shortfall(const Scaled& scaled, const Decimal& sum);

}  // namespace magishow::inventory
