// A bound from divisibility. Every set of flips sums to a point (weight, gain) of the lattice that
// the flips span, so only such points count under the price line. One rule thus covers weights
// with a common divisor, profits with one, and profits that are the weight plus multiples of a
// constant. O(n); it ends at once where the flips span every point.
#pragma once

#include "knapsack/reduce/scan.hpp"

namespace magishow::knapsack {

void bound_by_lattice(const MarkedCore& core, Best& best, const Context& context);

}  // namespace magishow::knapsack
