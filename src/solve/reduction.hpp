// A show as a knapsack, and a packing as tricks. docs/algorithm.md proves the reduction.
#pragma once

#include <algorithm>
#include <span>

#include "knapsack/knapsack.hpp"
#include "show/rules.hpp"

namespace magishow {

// The distance from zero to the round's nearer end: positive if zero is outside the round, where it
// is the cost of the round's item. Otherwise it is minus the number of units that pay a point each.
inline Magic nearer_end(const Round& round) { return std::max(+round.low, -round.high); }

// What either end of the round pays.
inline Points half_width(const Round& round) { return (round.high - round.low) >> 1; }

struct Reduction {
  Points free_points = 0;     // Earned by doing nothing.
  Points all_points = 0;      // Earned with unlimited magic.
  knapsack::Problem problem;  // Item i is round i. Refers to the show.
};

// Throws InvalidShow. O(n).
Reduction reduce(const Show& show, Isa isa);

// Requires `tricks` to be all zero. O(n).
void write_tricks(const Show& show, const knapsack::Packing& packing, std::span<Trick> tricks,
                  Isa isa);

}  // namespace magishow
