// A pass that only bounds. Each run of states whose gains lie within its grain becomes one hull.
#pragma once

#include <cmath>

#include "knapsack/search/pass.hpp"

namespace magishow::knapsack {

class RelaxedPass : Pass {
 public:
  RelaxedPass(Cuts& cuts, Direction direction, double grain, const Best& best)
      : Pass(cuts, direction, best),
        grain_(grain),
        memory_(1, Hull{}, cuts.meter),
        spare_(cuts.meter),
        hulls_(memory_) {}

  // Returns false at the end.
  bool step(Best& best) {
    if (const Flip* const flip = decide_next()) branch(*flip);
    if (pruning_is_due(hulls_.size())) {
      hulls_ = undecided_.promising(hulls_, best.target());
      prune_by_opposite(hulls_, best.target(), [](auto...) {});
      pruned_size_ = hulls_.size();
    }
    if (Cuts::KeptFront* const kept = kept_here()) keep(*kept);
    if (!at_end() && !hulls_.empty()) return true;
    Profit bound = 0;
    cuts_.meter.for_each(
        hulls_.size(), [&](std::size_t i) { bound = std::max(bound, cuts_.bound_of(hulls_[i])); });
    best.tighten(bound);
    return false;
  }

 private:
  // Joining loses up to a grain at each flip, and saves work in proportion to the front. So a small
  // front stays nearly exact, and a large one gets coarser.
  [[nodiscard]] Profit grain_now() const {
    return static_cast<Profit>(
        std::min(grain_ * std::sqrt(static_cast<double>(hulls_.size())), 1e18));
  }

  // Merges the hulls with their flipped copies: the lighter first, and of two alike the higher.
  void branch(Flip flip) {
    Hull* const first = make_room(spare_, 2 * hulls_.size());
    Hull* out = first;
    Profit run_end = std::numeric_limits<Profit>::min();
    const auto emit = [&, grain = grain_now(), slopes = cuts_.slopes](const Hull& hull) {
      if (hull.gain <= run_end) return out[-1].join(hull, slopes);
      *out++ = hull;
      run_end = hull.gain + grain;
    };
    const Hull* kept = hulls_.data();
    const Hull* flipped = kept;
    const Hull* const end = kept + hulls_.size();
    const auto flipped_is_next = [&] {
      if (kept == end || flipped == end) return kept == end;
      const Weight weight = flipped->weight + flip.weight;
      return weight == kept->weight ? flipped->gain + flip.profit > kept->gain
                                    : weight < kept->weight;
    };
    cuts_.meter.for_each(2 * hulls_.size(), [&](std::size_t /*i*/) {
      if (!flipped_is_next()) return emit(*kept++);
      emit({flipped->weight + flip.weight, flipped->gain + flip.profit, flipped->depths});
      ++flipped;
    });
    cuts_.meter.spend(2 * hulls_.size());
    hulls_ = {first, out};
    memory_.swap(spare_);
  }

  void keep(Cuts::KeptFront& kept) const {
    kept.reset();
    // Without it, the next passes only prune less.
    if (fitted::room_beside_kept_front * hulls_.size_bytes() > cuts_.meter.memory_left) return;
    Buffer<Hull> copy(hulls_.size(), cuts_.meter);
    cuts_.meter.for_each(hulls_.size(), [to = copy.data(), from = hulls_.data()](std::size_t i) {
      to[i] = from[i];
    });
    kept = std::move(copy);
  }

  double grain_;  // For a front of one hull.
  Buffer<Hull> memory_;
  Buffer<Hull> spare_;
  std::span<Hull> hulls_;
};

}  // namespace magishow::knapsack
