#include "knapsack/reduce/lattice.hpp"

#include <bit>

namespace magishow::knapsack {
namespace {

Wide residue(Wide value, Wide modulus) {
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

// Exact division by multiplying with an inverse modulo 2^64.
class Divisor {
 public:
  explicit Divisor(std::uint64_t value) {
    if (value == 0) return;
    twos_ = static_cast<std::uint64_t>(std::countr_zero(value));
    // Each step of Newton's method doubles the number of correct bits.
    for (int step = 0; step < 6; ++step) inverse_ *= 2 - (value >> twos_) * inverse_;
    max_quotient_ = ~std::uint64_t{0} / value;
  }

  // Meaningful only for a multiple.
  [[nodiscard]] std::uint64_t quotient(std::uint64_t value) const {
    const std::uint64_t product = value * inverse_;
    return product >> twos_ | product << 1 << (63 - twos_);
  }

  // Zero exactly for a multiple.
  [[nodiscard]] std::uint64_t misfit(std::uint64_t value) const {
    return std::max(quotient(value), max_quotient_) - max_quotient_;
  }

 private:
  std::uint64_t inverse_ = 1;
  std::uint64_t twos_ = 0;
  std::uint64_t max_quotient_ = 0;
};

// A vectorised test of whether the block's chosen items are in the lattice already.
struct Membership {
  Membership(const Lattice& lattice, std::int64_t largest)
      : usable(lattice.gain > 0 && lattice.period < Wide{1} << 62 &&
               lattice.weight * (largest / lattice.gain + 1) < Wide{1} << 62),
        weight(static_cast<std::uint64_t>(lattice.weight)),
        gain(static_cast<std::uint64_t>(lattice.gain)),
        period(static_cast<std::uint64_t>(lattice.period)) {}

  [[nodiscard]] bool holds(const Block& block, std::size_t from, const std::uint8_t* marks) const {
    std::uint64_t misfits = 0;
    for (std::size_t i = from; i < block.size; ++i) {
      const auto profit = static_cast<std::uint64_t>(block.profits[i]);
      const std::uint64_t on_line = gain.quotient(profit) * weight;
      const auto own = static_cast<std::uint64_t>(block.weights[i]);
      const std::uint64_t rest = std::max(on_line, own) - std::min(on_line, own);
      misfits |= (gain.misfit(profit) | period.misfit(rest)) & (0 - (std::uint64_t{marks[i]} >> 1));
    }
    return misfits == 0;
  }

  bool usable;
  std::uint64_t weight;
  Divisor gain;
  Divisor period;
};

// Items are under 2^40 and the period under 2^81, so no product overflows.
Lattice span_of(const MarkedCore& core, const Context& context) {
  Lattice lattice;
  if (core.divisible != 0) lattice.add(1, 1);
  Membership known(lattice, core.problem.largest);
  Block block;
  for (std::size_t first = 0; block.load(core.problem, first); first += block.size) {
    const std::uint8_t* marks = &core.marks[first];
    for (std::size_t i = 0; i < block.size; ++i) {
      if (i % 8 == 0 && known.usable &&
          vectorised(context.use.isa, [&] { return known.holds(block, i, marks); })) {
        break;
      }
      if ((marks[i] & chosen_mark) == 0) continue;
      lattice.add(block.weights[i], block.profits[i]);
      if (lattice.gain == 1 && lattice.period == 1) return lattice;
      known = Membership(lattice, core.problem.largest);
      context.meter.spend(32);
    }
  }
  return lattice;
}

}  // namespace

void bound_by_lattice(const MarkedCore& core, Best& best, const Context& context) {
  if (best.bound >= Profit{1} << 40) return;
  const Lattice lattice = span_of(core, context);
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
