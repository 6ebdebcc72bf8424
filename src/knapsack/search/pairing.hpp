// Looks ahead of an outward search for a packing that fills the knapsack well. A second front is
// built from undecided flips: any of the nearest, and one from a spread of the far ones, whose
// weights reach where the near ones' cannot. O(states + size log size).
#pragma once

#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

// The second front takes about `size` work. Returns whether it held every set of the undecided
// flips, which ends the search.
bool pair_ahead(const Front& front, const Undecided& undecided, const Core& core, std::size_t size,
                Best& best, Meter& meter);

}  // namespace magishow::knapsack
