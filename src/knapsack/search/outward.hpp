// Dynamic programming outwards from the break item, after Pisinger's minimal algorithm (1997):
// branch on the flip whose rate is nearest the price, and keep the states that may still beat the
// best. Strong where rates differ, as few flips are then in doubt. O(states) a flip.
#pragma once

#include "knapsack/search/pairing.hpp"

namespace magishow::knapsack {

class Outward {
 public:
  static constexpr Form least_form = Form::at_hand;

  Outward(const Core& core, const Best& best, const Context& context)
      : context_(context),
        complete_(core.complete),
        undecided_(core, core.units, best, context.meter),
        front_(context.meter),
        next_look_(context.use.budgets.first_look_ahead) {}

  static Work cost_to_start(const Core& core) { return 4 * core.size(); }

  [[nodiscard]] Work cost(const Best& /*best*/) const {
    // A front past the caches slows every step down, and is most often a sign that it will not end.
    const std::size_t states = front_.states.size();
    const Work for_memory =
        fitted::work_per_uncached_state * (states - std::min(states, fitted::cached_states));
    return look_is_due() ? 2 * look_size() : 2 * states + for_memory;
  }

  bool step(Best& best) {
    Meter& meter = context_.meter;
    const Work start = meter.work();
    // New states are pruned as they are made. The old ones drop out more slowly.
    if (best.target() != pruned_for_ || ++unpruned_steps_ >= fitted::steps_per_pruning) prune(best);
    if (best.proven()) return false;
    if (front_.states.empty()) return end(best);
    if (look_is_due()) {
      const bool has_seen_all = pair_ahead(front_, undecided_, look_size(), best, meter);
      next_look_ = 3 * spent_ + 1;
      return has_seen_all ? end(best) : true;
    }
    const Flip* const nearest = undecided_.nearest(best);
    if (nearest == nullptr) {
      // Flips that have been passed over may have stood in the units' way.
      prune(best);
      return end(best);
    }
    undecided_.branch(front_, *nearest, best);
    spent_ += meter.work() - start;
    return true;
  }

 private:
  bool end(Best& best) const {
    if (complete_) best.declare_proven();
    return false;
  }

  void prune(Best& best) {
    undecided_.prune(front_, best);
    pruned_for_ = best.target();
    unpruned_steps_ = 0;
  }

  // It looks ahead whenever its work has tripled, for about as much again.
  [[nodiscard]] bool look_is_due() const { return context_.use.pairing && spent_ >= next_look_; }

  [[nodiscard]] std::size_t look_size() const {
    return std::min<Work>(spent_ / 3, front_.states.size() + 3 * undecided_.size()) + 8;
  }

  const Context& context_;
  bool complete_;
  Undecided undecided_;
  Front front_;
  Profit pruned_for_ = 0;
  std::size_t unpruned_steps_ = 0;
  Work spent_ = 0;
  Work next_look_;
};

}  // namespace magishow::knapsack
