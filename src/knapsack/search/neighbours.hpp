// A local search. It holds one packing, reopens a few flips chosen by chance, and settles those
// exactly by meeting in the middle. The number grows whenever that gains nothing. It proves nothing
// itself, but finds the packing that meets the bound where that is many flips away from the greedy
// one, as when all weights are alike. O(2^(number/2)) a step.
#pragma once

#include "knapsack/order.hpp"
#include "knapsack/search/pairs.hpp"

namespace magishow::knapsack {

class Neighbours {
 public:
  static constexpr Form least_form = Form::merged;

  Neighbours(const Core& core, const Best& /*best*/, const Context& context)
      : core_(core), meter_(context.meter), made_(meter_), reopened_(meter_) {}

  static Work cost_to_start(const Core& /*core*/) { return fitted::neighbours_set_up; }
  [[nodiscard]] Work cost(const Best& /*best*/) const { return 20 * front_size_; }

  bool step(Best& best) {
    std::array<Front, 2> fronts = {Front(meter_), Front(meter_)};
    // Any flips beyond those reopened stay as they are.
    State base = {0, 0, 0};
    for (const Flip& flip : made_) base = {base.weight + flip.weight, base.gain + flip.profit, 0};
    meter_.spend(made_.size());
    const Weight room = core_.price.slack - base.weight;
    reopen(fronts, room);
    const auto pair =
        best_pair(fronts[0], fronts[1], core_.units, room, gain_ + 1 - base.gain, meter_);
    if (!pair) {
      front_size_ += front_size_ * fitted::front_growth_percent / 100;
      // Fronts that stay small are a sign of few sums, and those suit the other searches.
      return front_size_ / fitted::most_shortfall < fronts[0].states.size();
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

  // What reopening a flip would change, or nothing if chance has drawn one that cannot be.
  // It draws from the `reach` flips of a side that are nearest the price, and from those made.
  std::optional<Flip> draw(std::size_t reach) {
    const std::uint64_t chance = scramble(++draws_);
    const std::size_t side = chance / 4 % 2;
    const std::size_t count = std::min(reach, core_.flips[side].size());
    const bool undoing = chance % 4 == 0 && !made_.empty();
    if (count == 0 && !undoing) return std::nullopt;
    const Id number = undoing ? made_[chance / 8 % made_.size()].id
                              : static_cast<Id>(chance / 8 % count * 2 + side);
    const Flip& flip = flip_at(number);
    meter_.spend(8 + (made_.size() + reopened_.size()) / 4);
    if (core_.units.hold(flip) || std::ranges::count(reopened_, number, &Flip::id) > 0)
      return std::nullopt;
    const Flip change = {flip.weight, flip.profit, number};
    return std::ranges::count(made_, number, &Flip::id) > 0 ? negated(change) : change;
  }

  // The subsets of the changes weigh about half as much as all of them, and only those that about
  // fill the room left can help. So of several draws, it takes the one that centres them best.
  void reopen(std::array<Front, 2>& fronts, Weight room) {
    const std::size_t reach = std::size_t{16} << scramble(++draws_) % bits_in(core_.size() / 8 + 1);
    // Now and then it takes any, as the best packing may be far from the centre.
    const std::size_t most = scramble(++draws_) % 3 == 0 ? 1 : fitted::most_draws;
    const std::size_t draws = std::min(most, 1 + front_size_ / fitted::states_per_draw);
    reopened_.clear();
    Weight excess = -2 * room;
    for (std::size_t turn = 0;
         turn < fitted::most_reopened && fronts[1].states.size() < front_size_; ++turn) {
      std::optional<Flip> chosen;
      for (std::size_t i = 0; i < draws; ++i) {
        const std::optional<Flip> change = draw(reach);
        if (change &&
            (!chosen || std::abs(excess + change->weight) < std::abs(excess + chosen->weight)))
          chosen = change;
      }
      if (!chosen) continue;
      excess += chosen->weight;
      reopened_.push_back(*chosen);
      fronts[fronts[1].states.size() < fronts[0].states.size() ? 1 : 0].branch(*chosen);
      meter_.spend(20 + fronts[0].states.size());
    }
  }

  const Core& core_;
  Meter& meter_;
  Buffer<Flip> made_;  // Of the packing that it holds, by their numbers.
  Profit gain_ = 0;    // Of that packing, with its units.
  Buffer<Flip> reopened_;
  std::size_t front_size_ = fitted::first_front_size;
  std::uint64_t draws_ = 0;
};

}  // namespace magishow::knapsack
