// Heaviest first, with relaxed passes. A pass branches on every flip, heaviest or lightest first,
// and thins its front to a growing limit. Of a run of states with nearly equal gains, a restricted
// pass keeps the most promising, and so finds real packings. A relaxed pass keeps the least weight
// with the most gain. Its front then dominates every packing that could still win, so it bounds the
// passes in the other direction, and is a proof if it empties.
// Strong where weights come in clusters or in all magnitudes. O(flips * limit) a pass.
#pragma once

#include "knapsack/search/pass.hpp"

namespace magishow::knapsack {

class Passes {
 public:
  static constexpr bool needs_merged = true;

  Passes(const Core& core, const Best& /*best*/, const Context& context)
      : course_(core, context.meter), limit_(context.use.budgets.first_pass_limit) {}

  // They win no short race.
  static Work price_to_start(const Core& core) { return 32768 + 16 * core.size(); }
  static Work price() { return 0; }

  bool step(Best& best) {
    if (relaxed_ && !relaxed_->step(best)) relaxed_.reset();
    if (restricted_ && !restricted_->step(best)) restricted_.reset();
    if (!relaxed_ && !restricted_) start_next(best);
    return !best.proven();
  }

 private:
  // Measured on Jooken's instances.
  static constexpr std::size_t growth_percent = 60;      // Of the limit, from pass to pass.
  static constexpr std::size_t restricted_percent = 25;  // Of the limit, for such a pass.

  void start_next(const Best& best) {
    const std::size_t place = started_++ % 3;
    if (place == 1) {
      restricted_.emplace(course_, limit_ * restricted_percent / 100 + 1, best);
    } else {
      relaxed_.emplace(course_, place == 0 ? lightest_first : heaviest_first, limit_, best);
    }
    limit_ += limit_ * growth_percent / 100 + 1;
  }

  Course course_;
  std::size_t limit_;
  std::size_t started_ = 0;
  std::optional<RelaxedPass> relaxed_;
  std::optional<RestrictedPass> restricted_;
};

}  // namespace magishow::knapsack
