// The best packing so far, and what a better one could gain. Gains are profits less the greedy
// packing's.
#pragma once

#include <algorithm>
#include <span>
#include <utility>

#include "knapsack/checks.hpp"
#include "knapsack/problem.hpp"

namespace magishow::knapsack {

// How far a packing may stay below the bound.
struct Tolerance {
  double fraction = 0;  // Of its whole profit,
  Profit base = 0;      // which is this much more than its gain.

  // Rounded down by more than floating point can err.
  [[nodiscard]] Profit at(Profit gain) const {
    if (fraction == 0) return 0;
    return static_cast<Profit>(fraction * (1 - 0x1p-50) * static_cast<double>(base + gain));
  }
};

inline Sum sum_of(std::span<const Flip> flips) {
  Sum sum = {0, 0};
  for (const Flip& flip : flips) sum = {sum.weight + flip.weight, sum.profit + flip.profit};
  return sum;
}

class Best {
 public:
  Best(Profit gain, Profit bound, Tolerance tolerance = {})
      : gain_(gain), bound_(bound), tolerance_(tolerance) {
    aim();
  }

  [[nodiscard]] Profit gain() const { return gain_; }
  [[nodiscard]] Profit bound() const { return bound_; }  // Of every gain, of interest or not.

  // The least gain of interest that can exist.
  [[nodiscard]] Profit target() const { return target_; }
  [[nodiscard]] bool proven() const { return bound_ <= enough_; }

  void replace(std::span<const Flip> better) {
    flips.reserve(std::max<std::size_t>(better.size(), 32));
    flips.assign(better.begin(), better.end());
    const Profit before = std::exchange(gain_, sum_of(flips).profit);
    check("a new best packing must gain more than the last", [&] { return gain_ > before; });
    aim();
  }

  // Replaces the best packing, if these flips fit and reach the target.
  void offer(std::span<const Flip> offered, Weight slack) {
    const Sum sum = sum_of(offered);
    if (sum.weight <= slack && sum.profit >= target_) replace(offered);
  }

  // No gain of interest is above `bound`.
  void tighten(Profit bound) {
    bound_ = std::min(bound_, std::max(bound, floor_));
    aim();
  }

  // Gains up to `floor` are of no interest.
  void raise_floor(Profit floor) {
    floor_ = std::max(floor_, floor);
    aim();
  }

  void declare_proven() { tighten(0); }

  // Every gain of interest is a multiple of `stride`.
  void restrict_to_multiples(Profit stride) {
    stride_ = stride;
    aim();
  }

  // For the checks: a packing has this gain, and none has more.
  void expect(Profit best_gain) {
    known_gain_ = best_gain;
    aim();
  }

  // Takes what `other` knows better, without allocating.
  void learn_from(Best& other) {
    if (other.gain_ > gain_) {
      gain_ = other.gain_;
      flips.swap(other.flips);
    }
    tighten(other.bound_);
  }

  std::vector<Flip> flips;

 private:
  // Only half of the tolerance raises the floor. With all of it, a target just under the bound
  // could ask for a best packing, where many a worse one would end the search.
  void aim() {
    const Profit allowed = tolerance_.at(gain_);
    floor_ = std::max(floor_, gain_ + allowed / 2);
    target_ = stride_ == 1 ? floor_ + 1 : (floor_ / stride_ + 1) * stride_;
    if (bound_ < target_) bound_ = std::min(bound_, floor_);
    enough_ = std::max(floor_, gain_ + allowed);
    check("no packing may gain more than the bound", [&] { return gain_ <= bound_; });
    check("the bound and the target must allow the known best profit", [&] {
      return !known_gain_ ||
             (*known_gain_ <= bound_ && (*known_gain_ <= floor_ || *known_gain_ >= target_));
    });
  }

  Profit gain_ = 0;
  Profit floor_ = 0;  // Gains up to this are of no interest.
  Profit bound_ = 0;
  Profit stride_ = 1;
  Profit target_ = 1;
  Profit enough_ = 0;  // A bound that ends the search.
  Tolerance tolerance_;
  std::optional<Profit> known_gain_;
};

}  // namespace magishow::knapsack
