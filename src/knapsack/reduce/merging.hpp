// Merges equal items, and multiples of one item. Take flips of one rate, lightest first, as long as
// each is a multiple of the first and at most one copy more than those before it together. Their
// subsets make up exactly 0, 1, ..., m copies, and so do log m pieces of 1, 2, 4, ... copies.
#pragma once

#include "knapsack/core.hpp"

namespace magishow::knapsack {

class Merged {
 public:
  // `flips` must be complete, and their ids below `first_free_id`. O(n log n).
  Merged(Core flips, Id first_free_id, const Best& best, const Context& context);

  // Complete and sorted.
  [[nodiscard]] const Core& core() const { return pieces_; }

  [[nodiscard]] const Core& originals() const { return originals_; }

  // Turns the pieces among `flips` into original flips that add up to the same. O(n).
  void expand(std::vector<Flip>& flips) const;

 private:
  struct Bundle {
    Side side;
    Id lightest;  // Places in that side of the original flips.
    Id heaviest;
    std::int64_t copies;
  };

  void bundle_up(Side side, std::size_t first, std::size_t end);
  void cut_pieces(const Bundle& bundle, Id id, Wide allowance);

  Core originals_;
  Core pieces_;
  Id first_id_;  // Of the first bundle's pieces.
  Meter& meter_;
  Buffer<Bundle> bundles_;
  std::array<Buffer<Id>, 2> next_lighter_;  // Links the flips of each bundle.
};

}  // namespace magishow::knapsack
