// What is left to decide once the greedy packing is known, and the best answer so far.
#pragma once

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "knapsack/meter.hpp"
#include "knapsack/problem.hpp"
#include "knapsack/techniques.hpp"

namespace magishow::knapsack {

struct Context {
  Techniques use;
  Meter& meter;
};

// Gains are profits less the greedy packing's.
struct Best {
  Profit gain = 0;  // Of `flips`.
  std::vector<Flip> flips{};
  Profit floor = 0;  // Gains up to here are of no interest.
  Profit bound = 0;  // No gain of interest is higher.

  [[nodiscard]] Profit target() const { return std::max(gain, floor) + 1; }
  [[nodiscard]] bool proven() const { return target() > bound; }
  void mark_proven() { bound = target() - 1; }
  void tighten(Profit new_bound) { bound = std::min(bound, std::max(new_bound, target() - 1)); }

  void replace(std::span<const Flip> better) {
    flips.reserve(std::max<std::size_t>(better.size(), 32));
    flips.assign(better.begin(), better.end());
    gain = 0;
    for (const Flip& flip : flips) gain += flip.profit;
  }
};

// Price weight at the rate of the break item, the first that the greedy packing cannot fit. Then
// no flip gains more than its weight is worth, and a set of flips gains at most what the slack is
// worth, less their losses. Losses are scaled by the break item's weight, to stay whole numbers.
struct Price {
  Item break_item;
  Weight slack;

  [[nodiscard]] Wide loss(const Flip& flip) const { return -surplus(flip, break_item); }

  // The most that a set of flips can lose and still gain `target`.
  [[nodiscard]] Wide allowance(Profit target) const { return loss({slack, target, 0}); }

  // The gain if the break item could be cut to fit.
  [[nodiscard]] Profit bound() const {
    return static_cast<Profit>(Wide{slack} * break_item.profit / break_item.weight);
  }
};

enum Side { put_in, take_out };
inline constexpr std::array<Side, 2> sides = {put_in, take_out};

inline Side side_of(const Flip& flip) { return flip.weight > 0 ? put_in : take_out; }

// Orders the flips of either side by how near their rates are to the price.
inline constexpr auto nearer = [](const Flip& a, const Flip& b) {
  return Wide{a.profit} * std::abs(b.weight) > Wide{b.profit} * std::abs(a.weight);
};

// Many copies of one item, which a search need not branch on: whatever else a packing holds, the
// best number of them is the most that fit.
struct Filler {
  static constexpr Id none = ~Id{0};

  Item unit = {1, 1, 0};
  std::array<Id, 2> ids = {none, none};  // Of its pieces on each side.
  std::array<std::int64_t, 2> copies{};

  [[nodiscard]] bool holds(const Flip& flip) const { return flip.id == ids[side_of(flip)]; }
  [[nodiscard]] std::int64_t size() const { return copies[put_in] + copies[take_out]; }

  // Puts in `count` copies, or takes out -`count`.
  [[nodiscard]] Flip times(std::int64_t count) const {
    return {count * unit.weight, count * unit.profit, ids[count > 0 ? put_in : take_out]};
  }
};

// Choose flips that weigh at most the slack, for the highest gain. Copies of one item come as
// pieces of 1, 2, 4, ... copies, which share an id.
struct Core {
  Core(Price core_price, Meter& meter)
      : price(core_price), flips{Buffer<Flip>(meter), Buffer<Flip>(meter)} {}

  [[nodiscard]] std::size_t size() const { return flips[put_in].size() + flips[take_out].size(); }

  // Appends the pieces of `copies` copies of `unit`.
  void add_pieces(const Flip& unit, std::int64_t copies) {
    for (std::int64_t done = 0; done < copies;) {
      const std::int64_t count = std::min(done + 1, copies - done);
      flips[side_of(unit)].push_back({count * unit.weight, count * unit.profit, unit.id});
      done += count;
    }
  }

  // `count` is negative if the divisible item is in the greedy packing.
  void add_units(Weight count, Id id) {
    const Flip unit = count > 0 ? Flip{1, 1, id} : Flip{-1, -1, id};
    add_pieces(unit, std::abs(count));
    units.ids[side_of(unit)] = id;
    units.copies[side_of(unit)] = std::abs(count);
    filler = units;
  }

  Price price;
  std::array<Buffer<Flip>, 2> flips;
  Filler units;           // Of the item that weighs 1 and pays 1.
  Filler filler;          // `units`, unless another item has more copies.
  bool complete = false;  // No other flip can be part of a better packing.
  bool sorted = false;    // Each side is in the order of `nearer`.
};

// The units of the divisible item whose flip may help to beat `best`; negative if they are in.
inline Weight open_units(const Problem& problem, const Price& price, const Best& best) {
  const Weight sign = denser(problem.whole_divisible(), price.break_item) ? -1 : 1;
  const Wide loss = price.loss({sign, sign, 0});
  const Wide allowance = std::max<Wide>(price.allowance(best.target()), 0);
  if (loss * problem.divisible <= allowance) return sign * problem.divisible;
  return sign * static_cast<Weight>(allowance / loss);
}

}  // namespace magishow::knapsack
