// Runs a search as a step, on the best form of the core that it takes.
#pragma once

#include "knapsack/reduce/refining.hpp"

namespace magishow::knapsack {

// A `Search` is made from a core, the best packing and a context. It has:
// - `needs_merged`, whether it waits for the merged core, to which it may then refer;
// - `price_to_start(core)` and `price()`;
// - `step(best)`, which does a little work, and returns false if none is left.
template <class Search>
class Searching final : public Step {
 public:
  Searching(const Cores& cores, const Context& context) : cores_(cores), context_(context) {}

  [[nodiscard]] Work price(const Best& /*best*/) const override {
    if (const Form form = best_form(); form > form_) return Search::price_to_start(core_in(form));
    return search_ ? search_->price() : never;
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
  enum class Form { none, at_hand, complete, merged };

  [[nodiscard]] Form best_form() const {
    if (Search::needs_merged) return cores_.merged ? Form::merged : Form::none;
    // A search that is under way starts afresh only for a core that is clearly smaller.
    if (cores_.merged &&
        (form_ != Form::complete ||
         cores_.merged->pieces.size() < cores_.flips.size() - cores_.flips.size() / 8))
      return Form::merged;
    return cores_.flips.complete ? Form::complete : Form::at_hand;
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
