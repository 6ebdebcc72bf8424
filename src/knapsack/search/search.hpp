// The searches of a core. Each is the fastest on some shows, and all but the last are exact alone.
#pragma once

#include <memory>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

class Search {
 public:
  Search() = default;
  Search(const Search&) = delete;
  Search& operator=(const Search&) = delete;
  virtual ~Search() = default;

  // Does a little work towards improving `best` and proving it. Between two steps, others may have
  // improved it. Returns false if no step is left.
  virtual bool step(Best& best) = 0;
};

// Each refers to the core. Only the first takes one that is incomplete or unsorted.
std::unique_ptr<Search> search_outward(const Core& core, const Best& best, const Context& context);
std::unique_ptr<Search> search_in_passes(const Core& core, const Best& best,
                                         const Context& context);
std::unique_ptr<Search> search_by_halves(const Core& core, const Best& best,
                                         const Context& context);
std::unique_ptr<Search> search_neighbours(const Core& core, const Best& best,
                                          const Context& context);

}  // namespace magishow::knapsack
