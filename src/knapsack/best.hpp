// The best packing so far, and what a better one could gain. Gains are profits less the greedy
// packing's.
#pragma once

#include <algorithm>
#include <span>

#include "knapsack/problem.hpp"

namespace magishow::knapsack {

class Best {
 public:
  Best(Profit gain, Profit bound) : gain_(gain), bound_(bound) { aim(); }

  [[nodiscard]] Profit gain() const { return gain_; }
  [[nodiscard]] Profit bound() const { return bound_; }  // Never below the floor.

  // The least gain of interest that can exist.
  [[nodiscard]] Profit target() const { return target_; }
  [[nodiscard]] bool proven() const { return target_ > bound_; }

  void replace(std::span<const Flip> better) {
    flips.reserve(std::max<std::size_t>(better.size(), 32));
    flips.assign(better.begin(), better.end());
    gain_ = 0;
    for (const Flip& flip : flips) gain_ += flip.profit;
    aim();
  }

  // Replaces the best packing, if these flips fit and reach the target.
  void offer(std::span<const Flip> offered, Weight slack) {
    Sum sum = {0, 0};
    for (const Flip& flip : offered) sum = {sum.weight + flip.weight, sum.profit + flip.profit};
    if (sum.weight <= slack && sum.profit >= target_) replace(offered);
  }

  void tighten(Profit bound) {
    bound_ = std::min(bound_, bound);
    aim();
  }

  // Gains up to `floor` are of no interest.
  void raise_floor(Profit floor) {
    floor_ = std::max(floor_, floor);
    aim();
  }

  void mark_proven() { tighten(0); }

  // Every gain of interest is a multiple of `stride`.
  void restrict_to_multiples(Profit stride) {
    stride_ = stride;
    aim();
  }

  // Takes the packing of `other`, without allocating.
  void take_from(Best& other) {
    gain_ = other.gain_;
    flips.swap(other.flips);
    aim();
  }

  std::vector<Flip> flips;

 private:
  void aim() {
    const Profit known = std::max(gain_, floor_);
    target_ = stride_ == 1 ? known + 1 : (known / stride_ + 1) * stride_;
    if (bound_ < target_) bound_ = known;
  }

  Profit gain_ = 0;
  Profit floor_ = 0;
  Profit bound_ = 0;
  Profit stride_ = 1;
  Profit target_ = 1;
};

}  // namespace magishow::knapsack
