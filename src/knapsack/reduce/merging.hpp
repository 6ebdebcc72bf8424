// Merges equal items, and multiples of one item. Take flips of one rate, lightest first, as long as
// each is a multiple of the first and at most one copy more than those before it together. Their
// subsets make up exactly 0, 1, ..., m copies, and so do log m pieces of 1, 2, 4, ... copies.
#pragma once

#include <map>

#include "knapsack/core.hpp"
#include "knapsack/order.hpp"

namespace magishow::knapsack {

class Merged {
 public:
  // Sorts the `originals`, and refers to them. They must be complete, and their ids below
  // `first_free_id`. O(n log n).
  Merged(Core& originals, Id first_free_id, const Best& best, const Context& context)
      : pieces(originals.price, {originals.flips[put_in].size(), originals.flips[take_out].size()},
               context.meter),
        first_id_(first_free_id),
        bundles_(context.meter),
        links_(context.meter) {
    links_.reserve(originals.size());
    for (Buffer<Flip>& side : originals.flips) {
      sort_front(std::span(side), side.size(), nearer, context.meter);
      for (std::size_t first = 0, end = 1; first < side.size(); first = end++) {
        // The pieces of the divisible item must meet again, even if nothing else is merged.
        const bool merging = context.use.merging || side[first].weight == side[first].profit;
        while (merging && end < side.size() && surplus(side[end], side[first]) == 0) ++end;
        merge(std::span(side).subspan(first, end - first), best.target(), context.meter);
      }
    }
    pieces.complete = pieces.sorted = true;
  }

  // Visits original flips that add up to the same as `flips`, some of which may be pieces. O(n).
  template <class Visit>
  void expand(std::span<const Flip> flips, Visit visit) const {
    std::map<Id, Weight> amounts;
    for (const Flip& flip : flips) {
      if (flip.id < first_id_) {
        visit(flip);
      } else if (flip.weight != 0) {
        amounts[flip.id] += std::abs(flip.weight);
      }
    }
    // Heaviest first always works: the lighter flips make up any amount below the heaviest.
    for (auto [id, missing] : amounts) {
      for (Id link = bundles_[id - first_id_].heaviest; missing > 0; link = links_[link].lighter) {
        const Flip& flip = *links_[link].flip;
        if (std::abs(flip.weight) > missing) continue;
        missing -= std::abs(flip.weight);
        visit(flip);
      }
    }
  }

  Core pieces;

 private:
  struct Link {
    const Flip* flip;
    Id lighter;
  };
  struct Bundle {
    const Flip* lightest;
    Id heaviest;  // Its link.
    std::int64_t copies;
  };

  // Each flip of one rate joins the first bundle of that rate or the latest, or else starts its
  // own.
  void merge(std::span<Flip> flips, Profit target, Meter& meter) {
    sort_front(flips, flips.size(), lighter, meter);
    const auto join = [&](Bundle& bundle, const Flip& flip) {
      const Weight one = bundle.lightest->weight;
      const std::int64_t copies = flip.weight == one ? 1 : flip.weight / one;
      if (copies * one != flip.weight || copies > bundle.copies + 1) return false;
      links_.push_back({&flip, std::exchange(bundle.heaviest, static_cast<Id>(links_.size()))});
      bundle.copies += copies;
      return true;
    };
    const std::size_t first = bundles_.size();
    meter.for_each(flips.size(), [&](std::size_t i) {
      if (i > 0 && (join(bundles_[first], flips[i]) || join(bundles_.back(), flips[i]))) return;
      join(bundles_.emplace_back(Bundle{&flips[i], 0, 0}), flips[i]);
    });
    meter.for_each(bundles_.size() - first, [&](std::size_t i) {
      const Bundle& bundle = bundles_[first + i];
      const Flip one = {bundle.lightest->weight, bundle.lightest->profit,
                        first_id_ + static_cast<Id>(first + i)};
      pieces.add_copies(one, pieces.price.useful_copies(one, bundle.copies, target));
    });
  }

  Id first_id_;  // Of the first bundle's pieces.
  Buffer<Bundle> bundles_;
  Buffer<Link> links_;
};

}  // namespace magishow::knapsack
