// A bound from divisibility. Every set of flips sums to a point (weight, gain) of the lattice that
// the flips span, so only such points count under the price line. One rule thus covers weights
// with a common divisor, profits with one, and profits that are the weight plus multiples of a
// constant. The target rises to the next gain that a point has.
// O(n); it ends at once where the flips span every point.
#pragma once

#include <optional>

#include "knapsack/reduce/scan.hpp"
#include "knapsack/step.hpp"

namespace magishow::knapsack {

inline Wide residue(Wide value, Wide modulus) {
  if (modulus == 0) return value;
  const Wide rest = value % modulus;
  return rest < 0 ? rest + modulus : rest;
}

// With items and gains below this, the period stays below 2^81, and no product overflows.
inline constexpr std::int64_t lattice_limit = std::int64_t{1} << 40;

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

// A quick test of whether an item is in a lattice already. Floating point only guesses each
// quotient, and a wrong guess only fails the test.
class Members {
 public:
  Members() = default;

  explicit Members(const Lattice& lattice) {
    constexpr Wide most = Wide{1} << 60;  // Of any product in the test.
    if (std::max(lattice.period, lattice.weight) >= most) return;
    most_times_ = static_cast<std::int64_t>(most / (lattice.weight + 1));
    weight_ = static_cast<Weight>(lattice.weight);
    gain_ = lattice.gain;
    period_ = static_cast<Weight>(lattice.period);
    per_gain_ = 1 / static_cast<double>(gain_);
    per_period_ = period_ > 0 ? 1 / static_cast<double>(period_) : 0;
  }

  [[nodiscard]] bool surely_hold(const Item& item) const {
    const std::int64_t times = quotient(item.profit, per_gain_);
    if (times > most_times_) return false;
    const Weight rest = std::abs(item.weight - times * weight_);
    return item.profit == times * gain_ && rest == quotient(rest, per_period_) * period_;
  }

 private:
  static std::int64_t quotient(std::int64_t value, double inverse) {
    return static_cast<std::int64_t>(static_cast<double>(value) * inverse + 0.25);
  }

  std::int64_t most_times_ = -1;
  Weight weight_ = 0;
  Profit gain_ = 0;
  Weight period_ = 0;
  double per_gain_ = 0;
  double per_period_ = 0;
};

// Its gain is 0 if the core is empty, or holds an item that is too large.
inline Lattice span_of(const MarkedCore& core, Profit target, Meter& meter) {
  Lattice lattice;
  const Wide unit_loss = std::max(core.price.loss({1, 1, 0}), core.price.loss({-1, -1, 0}));
  if (core.problem.divisible > 0 && unit_loss <= core.price.allowance(target)) lattice.add(1, 1);
  Members members;
  for_each_item(core, meter, [&](const Item& item) {
    if (std::max(item.weight, item.profit) >= lattice_limit) {
      lattice = {};
      return false;
    }
    if (members.surely_hold(item)) return true;
    lattice.add(item.weight, item.profit);
    members = Members(lattice);
    meter.spend(32);
    return lattice.gain != 1 || lattice.period != 1;
  });
  return lattice;
}

inline constexpr Wide beyond_any_gain = Wide{1} << 41;

// The least k for which k * step % modulus lies from `low` to `high`, where 0 < low <= high <
// modulus. If that takes a wrap, the number of wraps solves the same problem with smaller numbers.
inline Wide first_multiple_within(Wide step, Wide modulus, Wide low, Wide high, Meter& meter) {
  if (step == 0) return beyond_any_gain;
  meter.spend(12);
  const Wide below = (low - 1) / step * step;
  if (below + step <= high) return std::min(below / step + 1, beyond_any_gain);
  const Wide wraps =
      first_multiple_within(modulus % step, step, below + step - high, below + step - low, meter);
  return std::min((low + modulus * wraps - 1) / step + 1, beyond_any_gain);
}

// Lowers the bound to the highest gain of a point that fits and is not above the price line.
class LatticeBound final : public Step {
 public:
  LatticeBound(const MarkedCore& core, const Context& context) : core_(core), context_(context) {}

  [[nodiscard]] Work cost(const Best& best) const override {
    if (core_.target == 0 || best.bound() >= lattice_limit) return never;
    if (has_shrunk()) return 100 + 3 * core_.size() + core_.problem.size / 32;
    return stretch_ > 0 ? 100 : never;
  }

  void advance(Best& best) override {
    if (has_shrunk()) {
      size_ = core_.size();
      lattice_ = span_of(core_, best.target(), context_.meter);
      stretch_ = lattice_.gain > 0 ? best.bound() / lattice_.gain + 1 : 0;
      if (stretch_ > 0) best.restrict_to_multiples(lattice_.gain);
    }
    if (stretch_ > 0) best.tighten(static_cast<Profit>(tighter_bound(best)) * lattice_.gain);
  }

  void give_up() override {}  // It allocates nothing.

 private:
  [[nodiscard]] bool has_shrunk() const { return !size_ || core_.size() < *size_ - *size_ / 8; }

  // Returns a bound that is no higher than the last, in multiples of the lattice's gain. A gain is
  // possible only if its heaviest point that fits wastes little enough room, and lower gains may
  // waste more. This looks at a stretch of gains below the bound, lets each waste as much as the
  // lowest may, and skips those that waste even more. If it skips them all, the next stretch is
  // longer; else shorter.
  Wide tighter_bound(const Best& best) {
    const auto [weight, gain, period] = lattice_;
    const Price& price = core_.price;
    const Wide top = best.bound() / gain;
    const Wide length = std::min(std::exchange(stretch_, 0), top - best.target() / gain + 1);
    if (period == 0) return std::min(top, price.slack / weight);
    const auto room_left = [&](Wide times) {
      return residue(price.slack - times * lattice_.weight, lattice_.period);
    };
    const auto room_allowed = [&](Wide times) {
      return price.allowance(static_cast<Profit>(times) * lattice_.gain) / price.break_item.profit;
    };
    const Wide room = room_left(top);
    if (length < 1 || room <= room_allowed(top)) return top;

    const Wide most = room_allowed(top - length + 1);
    const Wide skipped = room <= most ? 0
                                      : first_multiple_within(weight, period, period - room,
                                                              period - room + most, context_.meter);
    context_.meter.spend(30);
    stretch_ = skipped >= length ? 4 * length : length / 4 + 1;
    return top - std::min(skipped, length);
  }

  const MarkedCore& core_;
  const Context& context_;
  std::optional<std::size_t> size_;  // Of the core that the lattice was found for.
  Lattice lattice_;
  Wide stretch_ = 0;  // 0 once the bound is at such a point.
};

}  // namespace magishow::knapsack
