// Heaviest first, with relaxed passes. A pass branches on every flip, heaviest or lightest first.
// A relaxed pass, which builds a relaxed decision diagram, joins states into hulls, ever more
// finely. Its front covers every packing that could still win, so it bounds the passes in the other
// direction, and is a proof if it empties. A restricted pass, which is a beam search, drops states
// instead, and so finds real packings. Strong where weights come in clusters or in all magnitudes.
// O(flips * front) a pass.
#pragma once

#include "knapsack/search/relaxed_pass.hpp"
#include "knapsack/search/restricted_pass.hpp"

namespace magishow::knapsack {

class Passes {
 public:
  static constexpr Form least_form = Form::merged;

  Passes(const Core& core, const Best& /*best*/, const Context& context)
      : cuts_(core, context), limit_(context.use.budgets.first_pass_limit) {
    for (const Flip& flip : cuts_.flips) grain_ += static_cast<double>(std::abs(flip.profit));
    grain_ /= fitted::first_runs_per_state * static_cast<double>(limit_);
  }

  static Work cost_to_start(const Core& core) { return fitted::passes_set_up + 16 * core.size(); }
  static Work cost(const Best& /*best*/) { return 0; }

  bool step(Best& best) {
    const Work before = cuts_.meter.work();
    if (relaxed_) {
      if (!relaxed_->step(best)) relaxed_.reset();
      relaxed_work_ += cuts_.meter.work() - before;
    } else if (restricted_) {
      if (!restricted_->step(best)) restricted_.reset();
      restricted_work_ += cuts_.meter.work() - before;
    } else {
      start_next(best);
    }
    return !best.proven();
  }

 private:
  enum class Stage { lightest, narrow, broad, heaviest };

  // The stages go round in their order. Broad passes go on until they have had their share.
  void start_next(const Best& best) {
    if (stage_ == Stage::heaviest) {
      stage_ = Stage::lightest;
    } else if (stage_ == Stage::lightest) {
      stage_ = Stage::narrow;
    } else {
      const bool has_had_share =
          restricted_work_ >= relaxed_work_ * fitted::restricted_percent / 100;
      stage_ = has_had_share ? Stage::heaviest : Stage::broad;
    }
    if (stage_ == Stage::lightest || stage_ == Stage::heaviest) {
      const Direction direction = stage_ == Stage::lightest ? lightest_first : heaviest_first;
      relaxed_.emplace(cuts_, direction, grain_, best);
      grain_ /= relaxed_work_ < fitted::late_relaxed_work ? fitted::grain_refinement
                                                          : fitted::late_grain_refinement;
    } else {
      using Width = RestrictedPass::Width;
      restricted_.emplace(cuts_, stage_ == Stage::narrow ? Width::narrow : Width::broad, limit_,
                          best);
      limit_ += limit_ * fitted::limit_growth_percent / 100 + 1;
    }
  }

  Cuts cuts_;
  Stage stage_ = Stage::heaviest;
  double grain_ = 0;
  std::size_t limit_;
  Work relaxed_work_ = 0;
  Work restricted_work_ = 0;
  std::optional<RelaxedPass> relaxed_;
  std::optional<RestrictedPass> restricted_;
};

}  // namespace magishow::knapsack
