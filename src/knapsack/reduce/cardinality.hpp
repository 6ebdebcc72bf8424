// A bound from the number of items. A packing has either at most as many
// items as the greedy one, or more. In each case, shifting every weight by one constant, and the
// capacity by as much for each item, gives a knapsack that still allows all those packings. With
// the right shift it is much easier, and its best packing often fits the true knapsack too.
#pragma once

#include "knapsack/reduce/scan.hpp"
#include "knapsack/reduce/shift.hpp"

namespace magishow::knapsack {

// Seeks a packing that pays more than `floor`, for about `effort` work. Returns the best found,
// which may pay less, and a bound that is at least `floor`.
using Solver = Packing (*)(const Problem& problem, Profit floor, Work effort,
                           const Context& context);

// Spends about `effort` on each case, after a few passes over the items. Returns whether more
// effort could lower the bound further.
bool bound_by_cardinality(const MarkedCore& core, const Shifts& shifts, Solver solver, Work effort,
                          Best& best, const Context& context);

}  // namespace magishow::knapsack
