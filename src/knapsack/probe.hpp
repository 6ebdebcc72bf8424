// The cheap way to close the gap, which is all that most shows need: a short outward search among
// the items at hand, and the bounds that need the core only marked. Nothing large is sorted or
// stored.
#pragma once

#include "knapsack/reduce/cardinality.hpp"
#include "knapsack/reduce/greedy.hpp"

namespace magishow::knapsack {

// Goes on, with growing budgets of up to `effort`, for as long as that costs less than sorting the
// core would. Unless `best` is then proven, `marked` is the core that is left.
void probe(const Greedy& greedy, Solver solver, Work effort, MarkedCore& marked, Best& best,
           const Context& context);

}  // namespace magishow::knapsack
