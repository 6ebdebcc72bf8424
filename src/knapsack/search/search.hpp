// Runs a search as a step, on the best form of the core that it takes.
#pragma once

#include "knapsack/reduce/refining.hpp"

namespace magishow::knapsack {

// A `Search` is made from a core, the best packing and a context. It has:
// - `least_form`, the form of the core that it waits for. It may refer to a complete one;
// - `cost_to_start(core)` and `cost(best)`;
// - `step(best)`, which does a little work, and returns false if none is left.
template <class Search>
class Searching final : public Step {
 public:
  Searching(const Cores& cores, const Context& context) : cores_(cores), context_(context) {}

  [[nodiscard]] Work cost(const Best& best) const override {
    if (const Form form = best_form(); form > form_) return Search::cost_to_start(core_in(form));
    return search_ ? search_->cost(best) : never;
  }

  void advance(Best& best) override {
    if (const Form form = best_form(); form > form_) {
      form_ = form;
      search_.emplace(core_in(form), best, context_);
    }
    if (!search_->step(best)) search_.reset();
  }

  void give_up() override { search_.reset(); }

 private:
  [[nodiscard]] Form best_form() const {
    // A search that is under way starts afresh only for a core that is clearly smaller.
    if (cores_.merged &&
        (form_ != Form::complete ||
         cores_.merged->pieces.size() < cores_.flips.size() - cores_.flips.size() / 8))
      return Form::merged;
    const Form form = cores_.flips.complete ? Form::complete : Form::at_hand;
    return form >= Search::least_form ? form : Form::none;
  }

  [[nodiscard]] const Core& core_in(Form form) const {
    return form == Form::merged ? cores_.merged->pieces : cores_.flips;
  }

  const Cores& cores_;
  Context context_;
  Form form_ = Form::none;
  std::optional<Search> search_;
};

}  // namespace magishow::knapsack
