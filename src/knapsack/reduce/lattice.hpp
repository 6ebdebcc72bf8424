// A bound from divisibility. Every set of flips sums to a point (weight, gain) of the lattice that
// the flips span, so only such points count under the price line. One rule thus covers weights
// with a common divisor, profits with one, and profits that are the weight plus multiples of a
// constant. O(n); it ends at once where the flips span every point.
#pragma once

#include "knapsack/reduce/scan.hpp"

namespace magishow::knapsack {

inline Wide residue(Wide value, Wide modulus) {
  if (modulus == 0) return value;
  const Wide rest = value % modulus;
  return rest < 0 ? rest + modulus : rest;
}

// The points k * (weight, gain) + j * (period, 0) for whole k and j: Hermite's normal form.
struct Lattice {
  Wide weight = 0;
  Profit gain = 0;
  Wide period = 0;

  // Euclid's algorithm on the gains, and then on the weights that are left over.
  void add(Wide other_weight, Profit other_gain) {
    while (other_gain != 0) {
      const Profit times = gain / other_gain;
      const Wide rest = residue(weight - times * other_weight, period);
      weight = std::exchange(other_weight, rest);
      gain = std::exchange(other_gain, gain - times * other_gain);
    }
    for (other_weight = other_weight < 0 ? -other_weight : other_weight; other_weight != 0;) {
      period = std::exchange(other_weight, period % other_weight);
    }
    weight = residue(weight, period);
  }
};

// A vectorised test of whether the block's chosen items, from one on, are in the lattice already.
// Floating point only guesses each quotient, and a wrong guess only fails the test.
inline bool holds_all(const Lattice& lattice, const Block& block, std::size_t from,
                      const std::uint8_t* marks) {
  const auto weight = static_cast<Weight>(lattice.weight);
  const auto period = static_cast<Weight>(lattice.period);
  const double per_gain = 1 / static_cast<double>(lattice.gain);
  const double per_period = period > 0 ? 1 / static_cast<double>(period) : 0;
  const auto quotient = [](std::int64_t value, double inverse) {
    return static_cast<std::int64_t>(static_cast<double>(value) * inverse + 0.25);
  };
  std::int64_t misfits = 0;
  for (std::size_t i = from; i < block.size; ++i) {
    const std::int64_t times = quotient(block.profits[i], per_gain);
    const Weight rest = std::abs(block.weights[i] - times * weight);
    misfits |=
        ((block.profits[i] - times * lattice.gain) | (rest - quotient(rest, per_period) * period)) &
        -(std::int64_t{marks[i]} >> 1);
  }
  return misfits == 0;
}

// Items are under 2^40 and the period under 2^81, so no product overflows.
inline Lattice span_of(const MarkedCore& core, Profit target, const Context& context) {
  Lattice lattice;
  const Wide unit_loss = std::max(core.price.loss({1, 1, 0}), core.price.loss({-1, -1, 0}));
  if (core.problem.divisible > 0 && unit_loss <= core.price.allowance(target)) lattice.add(1, 1);
  bool testable = false;  // `holds_all` stays within 64 bits.
  Block block;
  for (std::size_t first = 0; block.load(core.problem, first); first += block.size) {
    const std::uint8_t* marks = &core.marks[first];
    for (std::size_t i = 0; i < block.size; ++i) {
      if (i % 8 == 0 && testable &&
          vectorised(context.use.isa, [&] { return holds_all(lattice, block, i, marks); })) {
        break;
      }
      if ((marks[i] & chosen_mark) == 0) continue;
      lattice.add(block.weights[i], block.profits[i]);
      if (lattice.gain == 1 && lattice.period == 1) return lattice;
      testable = lattice.period < Wide{1} << 60 &&
                 lattice.weight * (core.problem.largest / lattice.gain + 1) < Wide{1} << 60;
      context.meter.spend(32);
    }
  }
  return lattice;
}

inline void bound_by_lattice(const MarkedCore& core, Best& best, const Context& context) {
  if (std::max(best.bound, core.problem.largest) >= Profit{1} << 40) return;
  const Lattice lattice = span_of(core, best.target(), context);
  if (lattice.gain == 0) return;

  // Tries each gain from the top, with the heaviest point of that gain that fits. The first one
  // that is not above the price line is the bound, and so is wherever the trying stops.
  const auto [break_item, slack] = core.price;
  std::int64_t times = best.bound / lattice.gain;
  if (lattice.period == 0) {
    times = std::min(times, static_cast<std::int64_t>(slack / lattice.weight));
  } else {
    Wide unfilled = residue(slack - times * lattice.weight, lattice.period);
    Wide allowance = core.price.allowance(times * lattice.gain);
    for (std::size_t tries = core.size() / 4 + 16384;
         tries > 0 && times * lattice.gain >= best.target() &&
         unfilled * break_item.profit > allowance;
         --tries, --times) {
      allowance += Wide{lattice.gain} * break_item.weight;
      unfilled += lattice.weight;
      if (unfilled >= lattice.period) unfilled -= lattice.period;
    }
  }
  best.tighten(times * lattice.gain);
}

}  // namespace magishow::knapsack
