// Heaviest first, with relaxed passes. A pass branches on every flip, heaviest or lightest first,
// and thins its front to a growing limit. Of a run of states with nearly equal gains, a restricted
// pass keeps the most promising, and so finds real packings. A relaxed pass keeps the least weight
// with the most gain. Its front then dominates every packing that could still win, so it bounds the
// passes in the other direction, and is a proof if it empties.
// Strong where weights come in clusters or in all magnitudes. O(flips * limit) a pass.
#pragma once

#include <optional>

#include "knapsack/search/search.hpp"
#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

// Measured on Jooken's instances.
inline constexpr std::size_t first_limit = 32;
inline constexpr std::size_t limit_growth_percent = 75;  // From pass to pass.
inline constexpr std::size_t kept_fronts = 128;          // In each direction.

enum Direction { heaviest_first, lightest_first };

struct Plan {
  Direction direction;
  bool relaxed;
};

inline constexpr std::array<Plan, 3> round_of_passes = {
    {{lightest_first, true}, {heaviest_first, false}, {heaviest_first, true}}};

class Passes : public Search {
 public:
  Passes(const Core& core, const Best& /*best*/, const Context& context)
      : core_(core),
        meter_(context.meter),
        order_(core.size(), meter_),
        bounds_(meter_),
        limit_(context.use.forced ? 1 : first_limit),
        spacing_(core.size() / kept_fronts + 1) {
    meter_.for_each(core.size(), [&](std::size_t i) { order_[i] = core.at(i); });
    sort_front(std::span(order_), order_.size(), lighter, meter_);
    for (auto& fronts : kept_) fronts.resize(order_.size() / spacing_ + 1);
  }

  bool step(Best& best) override {
    if (!pass_)
      pass_.emplace(round_of_passes[passes_++ % round_of_passes.size()], core_, best, meter_);
    Pass& pass = *pass_;
    if (pass.decided < order_.size()) branch(pass);
    const bool at_end = pass.decided == order_.size();
    const std::size_t cut =
        pass.direction == lightest_first ? pass.decided : order_.size() - pass.decided;
    const bool at_kept_cut = cut % spacing_ == 0;
    if (at_end || at_kept_cut || pass.front.states.size() > 2 * pass.pruned_size) {
      pass.relaxed ? pass.undecided.prune_relaxed(pass.front, best.target())
                   : pass.undecided.prune(pass.front, best);
      const KeptFront& opposite = kept_[1 - pass.direction][cut / spacing_];
      prune_and_thin(pass, at_kept_cut && opposite ? &*opposite : nullptr, best.target());
      pass.pruned_size = pass.front.states.size();
    }
    if (pass.relaxed && at_kept_cut) keep(pass.front, kept_[pass.direction][cut / spacing_]);
    if (!at_end && !pass.front.states.empty()) return true;

    if (pass.relaxed || !pass.thinned)
      best.tighten(pass.front.states.empty() ? -1 : pass.front.states.back().gain);
    pass_.reset();
    limit_ += limit_ * limit_growth_percent / 100 + 1;
    return !best.proven();
  }

 private:
  struct Pass : Plan {
    Pass(Plan plan, const Core& core, const Best& best, Meter& meter)
        : Plan(plan),
          allowance(core.price.allowance(best.target())),
          undecided(core, {}, best, meter),
          front(meter, !relaxed) {}

    Wide allowance;  // `undecided` has the flips within it.
    Undecided undecided;
    Front front;
    std::size_t decided = 0;
    std::size_t pruned_size = 0;
    Profit grain = 1;  // The width of a run at the latest thinning.
    bool thinned = false;
  };

  using KeptFront = std::optional<Buffer<Sum>>;

  void branch(Pass& pass) {
    const Flip& flip =
        order_[pass.direction == lightest_first ? pass.decided : order_.size() - 1 - pass.decided];
    ++pass.decided;
    meter_.spend(1);
    if (core_.price.loss(flip) > pass.allowance) return;
    pass.undecided.decide(flip);
    pass.front.branch(flip);
  }

  void keep(const Front& front, KeptFront& kept) {
    kept.reset();
    kept.emplace(front.states.size(), meter_);
    meter_.for_each(front.states.size(), [&](std::size_t i) {
      (*kept)[i] = {front.states[i].weight, front.states[i].gain};
    });
  }

  void prune_and_thin(Pass& pass, const Buffer<Sum>* opposite, Profit target) {
    std::span<State>& states = pass.front.states;
    const bool choosing = !pass.relaxed && states.size() > limit_;
    if (choosing) pass.undecided.estimate(pass.front, target, make_room(bounds_, states.size()));
    if (opposite != nullptr) prune_by(*opposite, states, target, choosing);
    if (states.size() > limit_) pass.grain = std::max<Profit>(pass.grain / 2, 1);
    for (; states.size() > limit_; pass.grain += pass.grain / 2 + 1) {
      thin(states, pass.grain, pass.relaxed);
      pass.thinned = true;
    }
  }

  // The heaviest state of the opposite front that fits bounds whatever the undecided flips add.
  void prune_by(std::span<const Sum> opposite, std::span<State>& states, Profit target,
                bool choosing) {
    std::size_t count = 0;
    std::size_t fitting = opposite.size();
    meter_.for_each(states.size(), [&, slack = core_.price.slack](std::size_t i) {
      const State state = states[i];
      while (fitting > 0 && opposite[fitting - 1].weight > slack - state.weight) --fitting;
      if (fitting == 0) return;
      const Profit bound = state.gain + opposite[fitting - 1].profit;
      if (choosing) bounds_[count] = std::min(bounds_[i], bound);
      states[count] = state;
      count += bound >= target ? 1 : 0;
    });
    meter_.spend(opposite.size() - fitting);
    states = states.first(count);
  }

  // Leaves one state of each run whose gains lie within `grain`.
  void thin(std::span<State>& states, Profit grain, bool relaxed) {
    std::size_t runs = 0;
    Profit run_end = std::numeric_limits<Profit>::min();
    meter_.for_each(states.size(), [&](std::size_t i) {
      const State state = states[i];
      const bool starts_run = state.gain > run_end;
      if (starts_run) run_end = state.gain + grain;
      runs += starts_run ? 1 : 0;
      if (relaxed) {
        states[runs - 1] = {starts_run ? state.weight : states[runs - 1].weight, state.gain, 0};
      } else if (starts_run || bounds_[i] > bounds_[runs - 1]) {
        states[runs - 1] = state;
        bounds_[runs - 1] = bounds_[i];
      }
    });
    states = states.first(runs);
  }

  const Core& core_;
  Meter& meter_;
  Buffer<Flip> order_;  // Lightest first. A cut is a place between two of them.
  Buffer<Profit> bounds_;
  std::size_t limit_;
  std::size_t spacing_;                         // Of the cuts at which relaxed fronts are kept.
  std::array<std::vector<KeptFront>, 2> kept_;  // The latest, by direction and cut.
  std::size_t passes_ = 0;
  std::optional<Pass> pass_;
};

}  // namespace magishow::knapsack
