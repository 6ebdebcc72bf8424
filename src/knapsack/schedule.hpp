// Runs searches in turn, on budgets of work that double, until one has proven the best packing.
// Together they cost a constant factor more than the one that suits the show, so nothing has to
// guess which that is. They share the best packing and the bound, and one that runs out of memory
// gives way to the others.
//
// The searches stand in two lanes, which run side by side once the budgets are large. The lanes
// share only between rounds, and work, not time, decides which was first with a proof. So the plan
// is the same on any number of cores.
#pragma once

#include "knapsack/search/search.hpp"

namespace magishow::knapsack {

struct Entrant {
  bool enabled;
  std::function<std::unique_ptr<Search>(const Best&, const Context&)> start;
  std::size_t lane;
  Work divisor;  // It gets this fraction of each budget.
  Work entry;    // It starts only once its share has passed this, so short solves never set it up.
};

// Ends early after about `effort` work in all, and then uses one thread. Returns false if every
// search has ended without a proof, which only a lack of memory can cause. Throws Stopped.
bool run_schedule(std::span<const Entrant> entrants, Work effort, Best& best,
                  const Context& context);

}  // namespace magishow::knapsack
