#include "generate/kinds.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace magishow::generator {

void Canvas::add(Magic near, Points points) {
  near = std::clamp(near, -max_end, max_end);
  points = std::clamp(points, std::max<Points>(-near, 0), (max_end - near) / 2);
  const Trick far = near + 2 * points;
  if (open()) rounds.push_back(dice.one_in(2) ? Round{near, far} : Round{-far, -near});
}

namespace {

void mixed(Canvas& c) {
  const Magic cost = c.dice.any_size(c.max_cost);
  const Magic near =
      c.dice.pick({cost, cost, cost, cost, cost, -cost / 4, 0, c.magic, c.magic + cost});
  c.add(near, c.dice.any_size(4 * c.max_cost) - 1);
}

void uniform(Canvas& c) {
  const Trick one = c.dice.roll(-1'000'000, 1'000'000);
  const Trick other = c.dice.roll(-1'000'000, 1'000'000);
  c.add(std::min(one, other), std::abs(one - other) / 2);
}

void around_zero(Canvas& c) {
  const Magic units = c.dice.roll(0, c.max_cost);
  c.add(-units, units + c.dice.any_size(c.max_end) - 1);
}

void edges(Canvas& c) {
  const Magic k = c.magic;
  const std::int64_t end = c.max_end;
  const Magic near = c.dice.pick(
      {0, 1, 1, 2, -1, -2, k / 2, k / 2 + 1, k - 1, k, k, k + 1, 1 - k, -k, -k - 1, end, -end});
  c.add(near, c.dice.pick({0, 1, 2, near - 1, near, near + 1, 1 - near, end}));
}

void huge_points(Canvas& c) {
  const Magic cost = c.any_cost();
  if (c.dice.one_in(4)) return c.add(-c.dice.roll(0, 1), c.max_end);
  c.add(cost, (c.max_end - c.max_cost) / 2 - c.dice.roll(0, 3));
}

// The rates are so close that a float cannot order them.
void close_rates(Canvas& c) {
  const Magic cost = c.any_cost();
  c.add(cost, cost * (c.max_end / 3 / c.max_cost) + c.dice.roll(0, 2));
}

// Decoys have the best rates, but their costs are multiples of a step that leaves magic unused.
// Only the needle, at the worst rate, uses it.
void needle(Canvas& c) {
  const Magic step = c.dice.roll(2, c.max_cost / 4 + 2);
  const Magic gap = std::min(c.magic % step + step * c.dice.roll(0, 2), c.magic);
  const Points rate = c.max_end / 8 / (c.max_cost + 8) + 1;
  c.add(gap, gap * rate);
  while (c.open()) {
    const Magic cost = step * c.dice.roll(1, 4);
    c.add(cost, cost * rate + c.dice.roll(1, 3));
  }
}

void break_even(Canvas& c) {
  while (c.rounds.size() < std::min<std::size_t>(c.count / 4 + 1, 20)) {
    const Magic units = c.dice.any_size(std::min<Magic>(c.max_cost, 20));
    c.add(-units, c.dice.roll(0, 40));
    if (!c.open()) return;
  }
  const Magic cost = c.any_cost();
  c.add(cost, cost + c.dice.roll(-3, 3));
}

// A kind whose points depend on the cost alone, and on chance.
template <Points (*points_at)(Magic cost, Magic range, Dice& dice)>
void correlated(Canvas& c) {
  const Magic cost = c.any_cost();
  c.add(cost, points_at(cost, c.max_cost, c.dice));
}

Points unrelated(Magic /*cost*/, Magic range, Dice& dice) { return dice.roll(1, range); }
Points near_cost(Magic cost, Magic range, Dice& dice) {
  return cost + dice.roll(-range / 10, range / 10);
}
Points above_cost(Magic cost, Magic range, Dice& /*dice*/) { return cost + range / 10 + 1; }
Points below_cost(Magic cost, Magic range, Dice& /*dice*/) { return cost - range / 10; }
Points twice_cost(Magic cost, Magic /*range*/, Dice& /*dice*/) { return 2 * cost; }
Points rounded_up(Magic cost, Magic /*range*/, Dice& /*dice*/) { return (cost + 2) / 3 * 3; }
// After Pisinger's circle instances. IEEE 754 rounds both steps alike on every platform.
Points on_a_circle(Magic cost, Magic range, Dice& /*dice*/) {
  const double square = static_cast<double>(cost) * static_cast<double>(4 * range - cost);
  return static_cast<Points>(std::sqrt(square)) * 2 / 3;
}

void parity(Canvas& c) {
  const Magic cost = (c.any_cost() + 1) / 2 * 2;
  c.add(cost, 2 * cost);
}

// Multiples, up to `most` times, of `bases` different rounds.
template <std::size_t bases, std::int64_t most>
void multiples(Canvas& c) {
  std::array<std::pair<Magic, Points>, bases> base;
  for (auto& [cost, points] : base) {
    cost = c.any_cost() / most + 1;
    points = cost + c.dice.roll(0, c.max_cost / 100 + 3);
  }
  while (c.open()) {
    const auto [cost, points] = base.at(c.dice.place(bases));
    const std::int64_t times = c.dice.roll(1, most);
    c.add(times * cost, times * points);
  }
}

// After the hard knapsacks of Jooken, Leyman and De Causmaecker.
void clustered(Canvas& c) {
  const std::int64_t level = c.dice.roll(1, 9);
  const Magic centre = level == 9 ? 0 : (c.magic >> level) + c.magic / 1000;
  const Magic spread = std::min<Magic>(c.max_cost, 200);
  const Magic cost = centre + c.dice.roll(1, spread);
  c.add(cost, centre + c.dice.roll(1, spread));
}

constexpr auto all_kinds = std::to_array<Kind>({
    {"mixed", "rounds of every shape and size", mixed},
    {"uniform", "both ends anywhere within a million of zero", uniform},
    {"around-zero", "every round holds zero", around_zero},
    {"edges", "ends at 0, 1, K and the bounds, and next to them", edges},
    {"huge-points", "cheap rounds that pay nearly the most possible", huge_points},
    {"close-rates", "large points, at nearly one rate per unit of magic", close_rates},
    {"needle", "one poor round that uses up the magic, among rich decoys", needle},
    {"break-even", "whole rounds compete with points bought one per unit", break_even},
    {"uncorrelated", "points unrelated to the cost", correlated<unrelated>},
    {"weak", "points near the cost", correlated<near_cost>},
    {"strong", "points are the cost plus a constant", correlated<above_cost>},
    {"inverse", "points are the cost less a constant", correlated<below_cost>},
    {"subset-sum", "points are twice the cost", correlated<twice_cost>},
    {"ceiling", "points are the cost, rounded up to a multiple of 3", correlated<rounded_up>},
    {"circle", "points rise with the cost along an arc", correlated<on_a_circle>},
    {"parity", "subset-sum with even costs, so an odd K is never used up", parity},
    {"few-kinds", "copies of twelve rounds", multiples<12, 1>},
    {"spanner", "multiples of two rounds", multiples<2, 10>},
    {"clustered", "costs near K/2, K/4, K/8 and so on; hard for a large K", clustered},
});

}  // namespace

std::span<const Kind> kinds() { return all_kinds; }

}  // namespace magishow::generator
