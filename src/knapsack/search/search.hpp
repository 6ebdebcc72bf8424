// The searches of a core. Each is the fastest on some shows.
#pragma once

#include "knapsack/core.hpp"

namespace magishow::knapsack {

// Each is made from a core, the best packing so far and a context, and refers to the core. Only the
// outward one takes a core that is incomplete or unsorted.
class Search {
 public:
  virtual ~Search() = default;

  // Does a little work towards improving `best` and proving it. Between two steps, others may have
  // improved it. Returns false if no step is left.
  virtual bool step(Best& best) = 0;
};

}  // namespace magishow::knapsack
