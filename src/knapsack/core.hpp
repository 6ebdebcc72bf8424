// What is left to decide once the greedy packing is known.
#pragma once

#include <span>

#include "knapsack/best.hpp"
#include "knapsack/meter.hpp"
#include "knapsack/pieces.hpp"

namespace magishow::knapsack {

struct Context {
  const Techniques& use;
  Meter& meter;
};

// The price of weight, or its dual value, is the rate of the break item: the first that the greedy
// packing cannot fit. No flip gains more than its weight is worth at that price, and its loss, or
// reduced cost, is how much less it gains. So a set of flips gains at most what the slack is worth,
// less their losses. Losses are scaled by the break item's weight, to stay whole numbers.
struct Price {
  Item break_item;
  Weight slack;

  [[nodiscard]] Wide loss(const Flip& flip) const { return -surplus(flip, break_item); }

  // The most that a set of flips can lose and still gain `target`.
  [[nodiscard]] Wide allowance(Profit target) const { return loss({slack, target, 0}); }

  [[nodiscard]] std::int64_t useful_copies(const Flip& flip, std::int64_t copies,
                                           Profit target) const {
    const Wide most = std::max<Wide>(allowance(target), 0);
    return loss(flip) * copies <= most ? copies : static_cast<std::int64_t>(most / loss(flip));
  }

  // Dantzig's bound, the gain if the break item could be cut to fit, less a loss no larger.
  [[nodiscard]] Profit bound(Wide shortfall = 0) const {
    return static_cast<Profit>((Wide{slack} * break_item.profit - shortfall) / break_item.weight);
  }
};

enum Side { put_in, take_out };
inline constexpr std::array<Side, 2> sides = {put_in, take_out};

inline Side side_of(const Flip& flip) { return flip.weight > 0 ? put_in : take_out; }

// Orders the flips of either side by how near their rates are to the price.
inline constexpr auto nearer = [](const Flip& a, const Flip& b) {
  return Wide{a.profit} * std::abs(b.weight) > Wide{b.profit} * std::abs(a.weight);
};

inline constexpr auto lighter = [](const Flip& a, const Flip& b) {
  return std::abs(a.weight) < std::abs(b.weight);
};

// The copies of an item that weighs 1 and pays 1. A search need not branch on these: whatever else
// a packing holds, the best number of them is the most that fit.
struct Units {
  static constexpr Id none = ~Id{0};

  std::array<Id, 2> ids = {none, none};  // Of their pieces on each side.
  std::array<Weight, 2> counts{};

  [[nodiscard]] bool hold(const Flip& flip) const { return flip.id == ids[side_of(flip)]; }
  [[nodiscard]] bool any() const { return counts[put_in] + counts[take_out] > 0; }

  // Puts in `count` of them, or takes out -`count`.
  [[nodiscard]] Flip flip(Weight count) const {
    return {count, count, ids[count > 0 ? put_in : take_out]};
  }
};

// The forms that the core goes through.
enum class Form { none, at_hand, complete, merged };

// Choose flips that weigh at most the slack, for the highest gain. Copies of one item come as
// pieces of 1, 2, 4, ... copies, which share an id.
struct Core {
  Core(Price core_price, std::array<std::size_t, 2> expected_sizes, Meter& meter)
      : price(core_price), flips{Buffer<Flip>(meter), Buffer<Flip>(meter)} {
    constexpr std::size_t most_pieces = 64;
    for (const Side side : sides) flips[side].reserve(expected_sizes[side] + most_pieces);
  }

  [[nodiscard]] std::size_t size() const { return flips[put_in].size() + flips[take_out].size(); }

  // Counts through both sides.
  [[nodiscard]] const Flip& at(std::size_t i) const {
    return i < flips[put_in].size() ? flips[put_in][i] : flips[take_out][i - flips[put_in].size()];
  }

  // Up to `count` flips from all over the core, which may help to gain `target`.
  [[nodiscard]] Buffer<Flip> sample(std::size_t count, Profit target, Meter& meter) const {
    const Wide allowance = price.allowance(target);
    Buffer<Flip> found(meter);
    found.reserve(count);
    for (std::size_t i = 0; i < size() && found.size() < count; ++i) {
      meter.spend(1);
      if (price.loss(at(i)) > allowance) continue;
      found.push_back(at(i));
      i = std::max(i + 1, found.size() * size() / count) - 1;
    }
    return found;
  }

  // Appends the pieces of that many copies of `one`.
  void add_copies(const Flip& one, std::int64_t copies) {
    const Side side = side_of(one);
    if (std::abs(one.weight) == 1 && one.profit == one.weight && copies > units.counts[side]) {
      units.ids[side] = one.id;
      units.counts[side] = copies;
    }
    for_each_piece(copies, [&](std::int64_t count) {
      flips[side].push_back({count * one.weight, count * one.profit, one.id});
    });
  }

  // Appends the units of the divisible item whose flip may help to beat `best`.
  void add_divisible(const Item& divisible, const Best& best) {
    const Item unit = {1, 1, divisible.id};
    const Flip flip = denser(divisible, price.break_item) ? negated(unit) : unit;
    add_copies(flip, price.useful_copies(flip, divisible.weight, best.target()));
  }

  // Drops the flips that cannot help to gain `target`, but none of the units.
  void keep_useful(Profit target, Meter& meter) {
    const Wide allowance = price.allowance(target);
    meter.spend(2 * size());
    for (Buffer<Flip>& side : flips)
      std::erase_if(side, [&](const Flip& flip) {
        return price.loss(flip) > allowance && !units.hold(flip);
      });
  }

  Price price;
  std::array<Buffer<Flip>, 2> flips;
  Units units;
  bool complete = false;  // No other flip can be part of a better packing.
  bool sorted = false;    // Each side is in the order of `nearer`.
};

}  // namespace magishow::knapsack
