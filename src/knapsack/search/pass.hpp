// One pass over all the flips. passes.hpp says how the two kinds work together.
#pragma once

#include <optional>

#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

enum Direction { heaviest_first, lightest_first };

// The flips in the order of their weights, and the fronts that one pass leaves for the next at the
// cuts, the places between two flips.
struct Cuts {
  using KeptFront = std::optional<Buffer<Hull>>;

  Cuts(const Core& whole, const Context& context)
      : core(whole),
        meter(context.meter),
        budgets(context.use.budgets),
        flips(core.size(), meter),
        spacing(core.size() / fitted::most_kept_fronts + 1) {
    meter.for_each(core.size(), [&](std::size_t i) { flips[i] = core.at(i); });
    sort_front(std::span(flips), flips.size(), lighter, meter);
    kept.resize(flips.size() / spacing + 1);
  }

  [[nodiscard]] Profit bound_of(const Hull& hull) const {
    return hull.gain_within(core.price.slack, slopes);
  }

  const Core& core;
  Meter& meter;
  const Budgets& budgets;
  PerSlope slopes = slopes_around(core.price);
  Buffer<Flip> flips;           // Lightest first.
  std::size_t spacing;          // Of the cuts at which relaxed fronts are kept.
  std::vector<KeptFront> kept;  // The latest relaxed pass's, which runs against the next passes.
};

// Where a pass stands, and how it prunes by the other direction.
class Pass {
 protected:
  Pass(Cuts& cuts, Direction direction, const Best& best)
      : cuts_(cuts),
        undecided_(cuts.core, {}, best, cuts.meter),
        direction_(direction),
        allowance_(cuts.core.price.allowance(best.target())) {}

  [[nodiscard]] bool at_end() const { return decided_ == cuts_.flips.size(); }

  // Null if that flip cannot help.
  const Flip* decide_next() {
    if (at_end()) return nullptr;
    const Flip& flip = cuts_.flips[direction_ == lightest_first ? cut() : cut() - 1];
    ++decided_;
    if (cuts_.core.price.loss(flip) > allowance_) return nullptr;
    undecided_.decide(flip);
    return &flip;
  }

  // Null between the cuts that have one.
  [[nodiscard]] Cuts::KeptFront* kept_here() const {
    return !at_end() && cut() % cuts_.spacing == 0 ? &cuts_.kept[cut() / cuts_.spacing] : nullptr;
  }

  [[nodiscard]] bool has_opposite() const { return kept_here() != nullptr && *kept_here(); }

  [[nodiscard]] bool pruning_is_due(std::size_t states) const {
    return at_end() || kept_here() != nullptr || states > 2 * pruned_size_;
  }

  // The opposite front bounds whatever the undecided flips add. Calls `moved(from, to, bound)` for
  // each state, of which the last for each `to` stays.
  template <class T, class Moved>
  void prune_by_opposite(std::span<T>& states, Profit target, Moved moved) const {
    if (!has_opposite()) return;
    std::span<const Hull> fitting = **kept_here();
    cuts_.meter.spend(states.size() + fitting.size());
    std::size_t count = 0;
    cuts_.meter.for_each(states.size(), [&](std::size_t i) {
      const T state = states[i];
      while (!fitting.empty() && fitting.back().weight > cuts_.core.price.slack - state.weight)
        fitting = fitting.first(fitting.size() - 1);
      const Profit bound = bound_with(hull_of(state), fitting, target);
      moved(i, count, bound);
      states[count] = state;
      count += bound >= target ? 1 : 0;
    });
    states = states.first(count);
  }

  Cuts& cuts_;
  Undecided undecided_;
  std::size_t pruned_size_ = 0;

 private:
  static const Hull& hull_of(const Hull& hull) { return hull; }
  static Hull hull_of(const State& state) { return {state.weight, state.gain, {}}; }

  // The last partner has the highest corner, but an earlier one may be less deep.
  [[nodiscard]] Profit bound_with(const Hull& hull, std::span<const Hull> partners,
                                  Profit target) const {
    Profit bound = target - 1;
    std::size_t tried = 0;
    for (; tried < partners.size(); ++tried) {
      const Hull both = hull + partners[partners.size() - 1 - tried];
      if (both.gain <= bound) break;
      bound =
          tried < cuts_.budgets.most_partners ? std::max(bound, cuts_.bound_of(both)) : both.gain;
    }
    cuts_.meter.spend(2 * tried);
    return bound;
  }

  [[nodiscard]] std::size_t cut() const {
    return direction_ == lightest_first ? decided_ : cuts_.flips.size() - decided_;
  }

  Direction direction_;
  Wide allowance_;  // `undecided_` has the flips within it.
  std::size_t decided_ = 0;
};

}  // namespace magishow::knapsack
