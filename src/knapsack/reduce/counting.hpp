// Looks for a packing that meets the highest of the bounds for each count. It tilts a line to
// choose that many items with about the right ticks and weight. The items nearest the line are then
// settled exactly, by meeting in the middle. Each try takes larger fronts.
#pragma once

#include "knapsack/reduce/count_bounds.hpp"
#include "knapsack/search/pairs.hpp"

namespace magishow::knapsack {

class Counting {
 public:
  // The core must be complete, and outlive it.
  Counting(const Core& core, Grid grid, Meter& meter)
      : core_(core), meter_(meter), ticked_(core, grid, meter), bounds_(ticked_, meter) {}
  Counting(const Counting&) = delete;
  Counting& operator=(const Counting&) = delete;

  [[nodiscard]] Work cost_to_settle() const { return 10 * front_size(); }

  // Returns false if no work is left.
  bool step(Best& best) {
    const std::size_t count = draw_count(best.bound());
    bounds_.refine(count);
    best.tighten(bounds_.highest_gain());
    if (best.proven() || bounds_.gain(count) < best.bound()) return true;
    settle(count, best);
    return ++tries_ < fitted::counting_tries;
  }

 private:
  [[nodiscard]] std::size_t front_size() const { return fitted::first_counting_front << tries_; }

  // One whose bound is in the way of a proof.
  std::size_t draw_count(Profit bound) {
    const Profit high = std::min(bound, bounds_.highest_gain());
    Buffer<std::size_t> counts(meter_);
    meter_.for_each(bounds_.size(), [&](std::size_t count) {
      if (bounds_.gain(count) >= high) counts.push_back(count);
    });
    return counts[scramble(++draws_) % counts.size()];
  }

  // From 0 to 1, and the same for an item until the next draw.
  [[nodiscard]] double chance(std::size_t item) const {
    return static_cast<double>(scramble(scramble(draws_) + item) >> 11) * 0x1p-53;
  }

  struct Choice {
    Buffer<TiltPoint> points;  // The chosen ones first.
    Tilt line;
    double excess;  // Of weight over the capacity, if it had just the right ticks.
  };

  // From the most profit at a `thrift` of 0, to the least weight at 1. Where items pay what they
  // weigh, they all tie halfway, and may tie throughout. So chance takes a part.
  Choice choose(std::size_t count, double thrift) {
    const double spread =
        thrift * (1 - thrift) * ticked_.price * ticked_.noise + fitted::least_chance;
    const auto value_of = [&](std::size_t i) {
      return (1 - thrift) * ticked_.profit_beyond_ticks(i) -
             thrift * ticked_.price * ticked_.weight_beyond_ticks(i) + spread * chance(i);
    };
    Buffer<TiltPoint> points = ticked_.points(value_of, meter_);
    const auto ticks = static_cast<double>(bounds_.ticks(count));
    const Tilt line = tilt(points, count, ticks, meter_);
    Weight excess = -ticked_.capacity;
    for (const TiltPoint& point : std::span(points).first(count))
      excess += ticked_.items[point.item].weight;
    return {std::move(points), line,
            static_cast<double>(excess) + ticked_.tick * (ticks - line.ticks)};
  }

  // With the least thrift that lets it fit, give or take one item's noise.
  Choice choose_to_fit(std::size_t count) {
    double thrift = 0;
    Choice choice = choose(count, thrift);
    if (choice.excess <= 0) return choice;
    for (double change = 0.5;
         std::abs(choice.excess) > ticked_.noise && change > fitted::least_thrift; change /= 2) {
      thrift += choice.excess > 0 ? change : -change;
      choice = choose(count, thrift);
    }
    return choice;
  }

  // Of changes to the items nearest the line. The very nearest were all rounded alike, and cannot
  // make up every sum of ticks, so their distances are blurred.
  std::array<Front, 2> reopen(Choice& choice, std::size_t count) {
    const double blur =
        fitted::blurs[tries_ % fitted::blurs.size()] * ticked_.price * ticked_.noise;
    ++draws_;
    for (TiltPoint& point : choice.points) point.value += blur * chance(point.item);
    const std::span<TiltPoint> chosen = std::span(choice.points).first(count);
    const std::span<TiltPoint> others = std::span(choice.points).subspan(count);
    constexpr std::size_t reach = fitted::most_reopened / 2;
    const auto higher = choice.line.higher();
    const auto lower = [&](const TiltPoint& a, const TiltPoint& b) { return higher(b, a); };
    sort_front(chosen, reach, lower, meter_);
    sort_front(others, reach, higher, meter_);

    const auto putting_in = [&](const TiltPoint& point) {
      const TickedCore::TickedItem& item = ticked_.items[point.item];
      return Flip{item.weight, item.profit, static_cast<Id>(point.item)};
    };
    std::array<Front, 2> fronts = {Front(meter_), Front(meter_)};
    for (std::size_t i = 0;
         i < reach && fronts[0].states.size() + fronts[1].states.size() < 2 * front_size(); ++i) {
      if (i < chosen.size()) fronts[i % 2].branch(negated(putting_in(chosen[i])));
      if (i < others.size()) fronts[1 - i % 2].branch(putting_in(others[i]));
    }
    return fronts;
  }

  void settle(std::size_t count, Best& best) {
    Choice choice = choose_to_fit(count);
    const std::array<Front, 2> fronts = reopen(choice, count);
    Buffer<std::uint8_t> taken(core_.size(), 0, meter_);
    Sum sum = {0, -ticked_.greedy_profit};
    for (const TiltPoint& point : std::span(choice.points).first(count)) {
      taken[point.item] = 1;
      sum.weight += ticked_.items[point.item].weight;
      sum.profit += ticked_.items[point.item].profit;
    }
    const std::optional<Pair> pair =
        best_pair(fronts[0], fronts[1], {}, ticked_.capacity - sum.weight,
                  best.target() - sum.profit, meter_);
    if (!pair) return;
    Buffer<Flip> flips(meter_);
    fronts[0].trace(pair->first, flips);
    fronts[1].trace(pair->second, flips);
    for (const Flip& change : flips) taken[change.id] ^= 1;
    best.replace(flips_of(taken));
  }

  [[nodiscard]] Buffer<Flip> flips_of(std::span<const std::uint8_t> taken) const {
    Buffer<Flip> flips(meter_);
    meter_.for_each(core_.size(), [&](std::size_t i) {
      if ((taken[i] != 0) == (side_of(core_.at(i)) == put_in)) flips.push_back(core_.at(i));
    });
    return flips;
  }

  const Core& core_;
  Meter& meter_;
  TickedCore ticked_;
  CountBounds bounds_;
  std::size_t tries_ = 0;
  std::uint64_t draws_ = 0;
};

}  // namespace magishow::knapsack
