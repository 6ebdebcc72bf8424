// A local search. It holds one packing, reopens a few flips chosen by chance, and settles those
// exactly by meeting in the middle. The number grows whenever that gains nothing. It proves nothing
// itself, but finds the packing that meets the bound where that is many flips away from the greedy
// one, as when all weights are alike. O(2^(number/2)) a step.
#pragma once

#include "knapsack/order.hpp"
#include "knapsack/search/pairs.hpp"

namespace magishow::knapsack {

// Measured on the mixed shows.
inline constexpr std::size_t first_front_size = 32;
inline constexpr std::size_t growth_percent = 25;
inline constexpr std::size_t most_reopened = 128;
inline constexpr std::size_t most_shortfall = 1024;  // A front may stay this many times too small.

class Neighbours {
 public:
  static constexpr bool needs_merged = true;

  Neighbours(const Core& core, const Best& /*best*/, const Context& context)
      : core_(core), meter_(context.meter), made_(meter_), reopened_(meter_) {}

  static Work price_to_start(const Core& /*core*/) { return 2000; }
  [[nodiscard]] Work price() const { return 16 * front_size_; }

  bool step(Best& best) {
    std::array<Front, 2> fronts = {Front(meter_), Front(meter_)};
    reopen(fronts);
    // Any flips beyond those reopened stay as they are.
    State base = {0, 0, 0};
    for (const Flip& flip : made_) base = {base.weight + flip.weight, base.gain + flip.profit, 0};
    meter_.spend(made_.size());
    const auto pair = best_pair(fronts[0], fronts[1], core_.units, core_.price.slack - base.weight,
                                gain_ + 1 - base.gain, meter_);
    if (!pair) {
      front_size_ += front_size_ * growth_percent / 100;
      // Fronts that stay small are a sign of few sums, and those suit the other searches.
      return front_size_ / most_shortfall < fronts[0].states.size();
    }
    gain_ = base.gain + pair->first.gain + pair->second.gain + pair->units.profit;
    reopened_.clear();
    fronts[0].trace(pair->first, reopened_);
    fronts[1].trace(pair->second, reopened_);
    for (const Flip& change : reopened_) {
      const Flip& flip = flip_at(change.id);
      const Flip numbered = {flip.weight, flip.profit, change.id};
      if (flip.weight == change.weight) {
        made_.push_back(numbered);
      } else {
        made_.erase(std::ranges::find(made_, change.id, &Flip::id));
      }
    }
    if (gain_ >= best.target()) {
      reopened_ = {pair->units};
      for (const Flip& flip : made_) reopened_.push_back(flip_at(flip.id));
      best.replace(reopened_);
    }
    return true;
  }

 private:
  // Here a flip goes by its number: twice its place, plus its side.
  [[nodiscard]] const Flip& flip_at(Id number) const { return core_.flips[number % 2][number / 2]; }

  // Draws from the flips nearest the price, as many as chance says, and from those that are made.
  void reopen(std::array<Front, 2>& fronts) {
    const std::size_t reach = std::size_t{16} << scramble(++draws_) % bits_in(core_.size() / 8 + 1);
    reopened_.clear();
    for (std::size_t turn = 0; turn < most_reopened && fronts[1].states.size() < front_size_;
         ++turn) {
      const std::uint64_t chance = scramble(++draws_);
      const std::size_t count = std::min(reach, core_.flips[turn % 2].size());
      if (count == 0) continue;
      const bool undoing = chance % 4 == 0 && !made_.empty();
      const Id number = undoing ? made_[chance / 4 % made_.size()].id
                                : static_cast<Id>(chance / 4 % count * 2 + turn % 2);
      const Flip& flip = flip_at(number);
      if (core_.units.hold(flip) || std::ranges::count(reopened_, number, &Flip::id) > 0) continue;
      const Flip change = {flip.weight, flip.profit, number};
      reopened_.push_back(std::ranges::count(made_, number, &Flip::id) > 0 ? negated(change)
                                                                           : change);
      fronts[fronts[1].states.size() < fronts[0].states.size() ? 1 : 0].branch(reopened_.back());
      meter_.spend(20 + made_.size() + reopened_.size());
    }
  }

  const Core& core_;
  Meter& meter_;
  Buffer<Flip> made_;  // Of the packing that it holds, by their numbers.
  Profit gain_ = 0;    // Of that packing, with its units.
  Buffer<Flip> reopened_;
  std::size_t front_size_ = first_front_size;
  std::uint64_t draws_ = 0;
};

}  // namespace magishow::knapsack
