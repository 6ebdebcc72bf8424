// Runs a relaxation as a step. It lowers the bound to the highest of its cases' bounds.
#pragma once

#include <list>

#include "knapsack/reduce/inner_solve.hpp"
#include "knapsack/reduce/refining.hpp"

namespace magishow::knapsack {

// `Kind` chooses the cases. The first choices look at only a few flips, and each gets about as much
// work as the next would cost.
template <class Kind>
class Relaxing final : public Step {
 public:
  Relaxing(const Cores& cores, const Context& context)
      : cores_(cores), context_(context), reach_(context.use.budgets.first_reach) {}

  [[nodiscard]] Work cost(const Best& /*best*/) const override {
    if (ended_ || !cores_.flips.complete || cores_.marked.target == 0) return never;
    return cases_.empty() ? cost_to_choose() : 2 * weakest(cases_).cost();
  }

  void advance(Best& best) override {
    if (cases_.empty()) choose(best);
    const bool may_help = !cases_.empty() && tighten(best);
    if (!is_partial_ && !may_help) give_up();
    if (is_partial_ &&
        (!may_help || fitted::budgets_per_choice * weakest(cases_).cost() > cost_to_choose()))
      drop_cases();
  }

  void give_up() override {
    drop_cases();
    ended_ = true;
  }

 private:
  [[nodiscard]] Work cost_to_choose() const {
    const std::size_t size = cores_.marked.size();
    return Kind::cost(std::min(size, reach_)) + 4 * size;
  }

  void choose(const Best& best) {
    Meter& meter = context_.meter;
    is_partial_ = Kind::has_reach && reach_ < cores_.marked.size() / 2;
    const Cases cases = Kind::choose(cores_.flips, is_partial_ ? reach_ : cores_.flips.size(),
                                     best.target(), meter);
    reach_ *= fitted::reach_growth;
    if (cases.empty()) return;

    Core& core = core_.emplace(cores_.flips);
    core.keep_useful(best.target(), meter);
    const InnerSolve::Switches without = {&Techniques::cardinality, &Techniques::split};
    for (const Relaxation& relaxation : cases)
      cases_.emplace_back(core, relaxation, std::span<const Flip>(), context_, without);
  }

  void drop_cases() {
    cases_.clear();
    core_.reset();
  }

  static auto& weakest(auto& cases) {
    return *std::ranges::max_element(cases, {}, &InnerSolve::bound);
  }

  // Returns whether more rounds could lower the bound further.
  bool tighten(Best& best) {
    InnerSolve& next = weakest(cases_);
    next.advance(best);
    best.tighten(weakest(cases_).bound());
    // No work brings the bound below a relaxed packing's gain.
    return next.reached() < best.bound();
  }

  const Cores& cores_;
  const Context& context_;
  std::optional<Core> core_;  // A copy, as the shared one may change.
  std::list<InnerSolve> cases_;
  std::size_t reach_;
  bool is_partial_ = false;
  bool ended_ = false;
};

}  // namespace magishow::knapsack
