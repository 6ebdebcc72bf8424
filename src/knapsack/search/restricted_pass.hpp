// A pass that finds real packings. It runs heaviest first, and keeps its front to a limit: of each
// run of states with nearly equal gains, only the most promising stays.
#pragma once

#include "knapsack/search/pass.hpp"

namespace magishow::knapsack {

class RestrictedPass : Pass {
 public:
  // A narrow pass trusts the opposite fronts, and at each keeps only the states that it rates best.
  enum class Width { narrow, broad };

  RestrictedPass(Cuts& cuts, Width width, std::size_t limit, const Best& best)
      : Pass(cuts, heaviest_first, best),
        width_(width),
        limit_(limit),
        front_(cuts.meter),
        bounds_(cuts.meter),
        ranked_(cuts.meter) {}

  // Returns false at the end.
  bool step(Best& best) {
    if (const Flip* const flip = decide_next()) front_.branch(*flip);
    if (pruning_is_due(front_.states.size())) prune_and_thin(best);
    if (!at_end() && !front_.states.empty()) return true;
    if (!thinned_) best.declare_proven();
    return false;
  }

 private:
  void prune_and_thin(Best& best) {
    std::span<State>& states = front_.states;
    const bool narrowing = width_ == Width::narrow && has_opposite();
    const std::size_t most = narrowing ? limit_ / fitted::growth_between_cuts + 1 : limit_;
    undecided_.prune(front_, best);
    const bool choosing = states.size() > most;
    if (choosing) undecided_.estimate(front_, best.target(), make_room(bounds_, states.size()));
    prune_by_opposite(states, best.target(), [&](std::size_t from, std::size_t to, Profit bound) {
      if (choosing) bounds_[to] = std::min(bounds_[from], bound);
    });
    thinned_ = thinned_ || states.size() > most;
    if (narrowing && states.size() > most) keep_best(most);
    if (states.size() > limit_) grain_ = std::max<Profit>(grain_ / 2, 1);
    for (; states.size() > limit_; grain_ += grain_ / 2 + 1) keep_best_of_each_run();
    pruned_size_ = states.size();
  }

  // Keeps those that tie with the last, too.
  void keep_best(std::size_t count) {
    std::span<State>& states = front_.states;
    const std::span<Profit> ranked(make_room(ranked_, states.size()), states.size());
    cuts_.meter.for_each(states.size(), [&](std::size_t i) { ranked[i] = bounds_[i]; });
    const Profit least = select_rank(ranked, count - 1, std::greater());
    cuts_.meter.spend(2 * states.size());
    std::size_t kept = 0;
    cuts_.meter.for_each(states.size(), [&](std::size_t i) {
      states[kept] = states[i];
      bounds_[kept] = bounds_[i];
      kept += bounds_[i] >= least ? 1 : 0;
    });
    states = states.first(kept);
  }

  void keep_best_of_each_run() {
    std::span<State>& states = front_.states;
    std::size_t runs = 0;
    Profit run_end = std::numeric_limits<Profit>::min();
    cuts_.meter.for_each(states.size(), [&, grain = grain_](std::size_t i) {
      const bool starts_run = states[i].gain > run_end;
      if (starts_run) run_end = states[i].gain + grain;
      runs += starts_run ? 1 : 0;
      if (!starts_run && bounds_[i] <= bounds_[runs - 1]) return;
      states[runs - 1] = states[i];
      bounds_[runs - 1] = bounds_[i];
    });
    states = states.first(runs);
  }

  Width width_;
  std::size_t limit_;
  Profit grain_ = 1;
  bool thinned_ = false;
  Front front_;
  Buffer<Profit> bounds_;  // Of the states, while it chooses among them.
  Buffer<Profit> ranked_;
};

}  // namespace magishow::knapsack
