// Dynamic programming outwards from the break item, after Pisinger's minimal algorithm: branch on
// the flip whose rate is nearest the price, and keep the states that may still beat the best.
// Strong where rates differ, as few flips are then in doubt. O(states) a flip.
#pragma once

#include "knapsack/search/pairing.hpp"
#include "knapsack/search/search.hpp"

namespace magishow::knapsack {

// The search looks ahead after this much work, and again whenever its work has tripled. Measured on
// kplib's subset-sum and strongly correlated classes.
inline constexpr Work first_look_ahead = 300;
inline constexpr Work look_growth = 3;

class Outward : public Search {
 public:
  Outward(const Core& core, const Best& best, const Context& context)
      : core_(core),
        context_(context),
        undecided_(core, core.units, best, context.meter),
        front_(context.meter),
        next_look_(context.use.forced ? 0 : first_look_ahead) {}

  bool step(Best& best) override {
    const Work start = context_.meter.work();
    undecided_.prune(front_, best);
    const bool settled =
        front_.states.empty() || best.proven() || (spent_ >= next_look_ && look_ahead(best));
    const Flip* const nearest = settled || best.proven() ? nullptr : undecided_.nearest(best);
    if (nearest == nullptr) {
      // The flips that have just been passed over may have stood in the units' way.
      if (!settled && core_.units.any()) undecided_.prune(front_, best);
      if (core_.complete) best.mark_proven();
      return false;
    }
    const Flip flip = *nearest;
    undecided_.decide(flip);
    front_.branch(flip);
    spent_ += context_.meter.work() - start;
    return true;
  }

 private:
  // Returns whether that has ended the search.
  bool look_ahead(Best& best) {
    next_look_ = look_growth * spent_;
    const std::size_t size =
        std::min<Work>(spent_ / look_growth, 2 * front_.states.size() + 8 * core_.size()) + 8;
    return context_.use.pairing &&
           pair_ahead(front_, undecided_, core_, size, best, context_.meter);
  }

  const Core& core_;
  Context context_;
  Undecided undecided_;
  Front front_;
  Work spent_ = 0;
  Work next_look_;
};

}  // namespace magishow::knapsack
