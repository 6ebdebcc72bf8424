// Two halves that meet in the middle, after Horowitz and Sahni: each flip joins the smaller of two
// fronts, and one sweep finds the best of all their pairs. The units are swept, not branched on.
// Strong where there are few flips or few kinds, whatever their values. O(2^(n/2)).
#pragma once

#include <map>

#include "knapsack/search/pairs.hpp"
#include "knapsack/search/search.hpp"
#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

class Halves : public Search {
 public:
  Halves(const Core& core, const Best& best, const Context& context)
      : core_(core),
        meter_(context.meter),
        to_come_(core, core.units, best, meter_),
        halves_{{{Front(meter_), Undecided(core, core.units, best, meter_)},
                 {Front(meter_), Undecided(core, core.units, best, meter_)}}} {}

  bool step(Best& best) override {
    const Flip* const nearest = to_come_.nearest(best);
    const std::size_t size = halves_[0].front.states.size() + halves_[1].front.states.size();
    if (nearest == nullptr || size >= 2 * swept_size_) {
      swept_size_ = size;
      sweep(best);
    }
    if (nearest == nullptr || halves_[0].front.states.empty() || halves_[1].front.states.empty()) {
      best.mark_proven();
      return false;
    }
    const Flip flip = *nearest;
    to_come_.decide(flip);
    // Pieces of one item stay together: m copies then multiply one half by m, and not both.
    const bool second_smaller = halves_[1].front.states.size() < halves_[0].front.states.size();
    Half& half = halves_[half_of_item_.try_emplace(flip.id, second_smaller ? 1 : 0).first->second];
    half.outside.decide(flip);
    half.front.branch(flip);
    half.outside.prune(half.front, best);
    return true;
  }

 private:
  struct Half {
    Front front;
    Undecided outside;  // The other half's flips too.
  };

  void sweep(Best& best) {
    const auto pair = best_pair(halves_[0].front, halves_[1].front, core_.units, core_.price.slack,
                                best.target(), meter_);
    if (!pair) return;
    Buffer<Flip> flips(1, pair->units, meter_);
    halves_[0].front.trace(pair->first, flips);
    halves_[1].front.trace(pair->second, flips);
    best.replace(flips);
  }

  const Core& core_;
  Meter& meter_;
  Undecided to_come_;
  std::array<Half, 2> halves_;
  std::map<Id, std::size_t> half_of_item_;
  std::size_t swept_size_ = 1;
};

}  // namespace magishow::knapsack
