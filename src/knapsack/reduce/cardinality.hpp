// A bound from the number of items. A packing has either at most as many
// items as the greedy one, or more. In each case, shifting every weight by one constant, and the
// capacity by as much for each item, gives a knapsack that still allows all those packings. With
// the right shift it is much easier, and its best packing often fits the true knapsack too.
#pragma once

#include "knapsack/reduce/shift.hpp"

namespace magishow::knapsack {

// Seeks a packing that pays more than `floor`, for about `effort` work. Returns the best found,
// which may pay less, and a bound that is at least `floor`.
using Solver = Packing (*)(const Problem& problem, Profit floor, Work effort,
                           const Context& context);

// Solves a complete core with shifted weights, and returns gains in place of profits. Items that
// then weigh nothing are always taken. Makes the packing the best, if it fits the true knapsack.
inline Packing pack_shifted(const Core& core, const Shift& shift, Solver solver, Profit floor,
                            Work effort, Best& best, const Context& context) {
  const auto [units_in, units_out] = core.units.counts;
  const auto weight_of = [&](const Flip& flip) { return std::abs(flip.weight) + shift.amount; };
  const auto read = [&](std::size_t first, std::size_t count, Weight* weights, Profit* profits) {
    for (std::size_t i = 0; i < count; ++i) {
      const Flip flip = core.at(first + i);
      const bool open = weight_of(flip) > 0 && !core.units.hold(flip);
      weights[i] = open ? weight_of(flip) : 1;
      profits[i] = open ? std::abs(flip.profit) : 0;
    }
  };
  Problem problem = {core.price.slack + units_out + shift.extra * shift.amount,
                     units_in + units_out,
                     core.size(),
                     core.size(),
                     1,
                     read};
  Profit offset = -units_out;
  context.meter.for_each(core.size(), [&](std::size_t i) {
    const Flip flip = core.at(i);
    if (core.units.hold(flip)) return;
    const std::int64_t freed = (flip.weight < 0 ? 1 : 0) - (weight_of(flip) <= 0 ? 1 : 0);
    problem.capacity += freed * weight_of(flip);
    offset -= freed * std::abs(flip.profit);
    problem.largest = std::max({problem.largest, weight_of(flip), std::abs(flip.profit)});
  });
  if (problem.capacity < 0) return {floor, floor};

  Packing packing = solver(problem, floor - offset, effort, context);
  packing.profit += offset;
  packing.bound += offset;
  if (packing.profit < best.target()) return packing;
  Buffer<Flip> made(1, core.units.flip(packing.divisible - units_out), context.meter);
  Weight weight = made[0].weight;
  context.meter.for_each(core.size(), [&](std::size_t i) {
    const Flip flip = core.at(i);
    const bool taken = packing.taken[i] != 0 || weight_of(flip) <= 0;
    if (taken == (flip.weight > 0) && !core.units.hold(flip))
      weight += made.emplace_back(flip).weight;
  });
  if (weight <= core.price.slack) best.replace(made);
  return packing;
}

// Spends about `effort` on each case. Returns whether more could lower the bound further.
inline bool bound_by_cardinality(const Core& core, const Shifts& shifts, Solver solver, Work effort,
                                 Best& best, Context context) {
  context.use.cardinality = false;
  Profit bound = 0;
  Profit reached = 0;  // By a shifted packing, so no effort brings the bound below it.
  for (const Shift& shift : shifts) {
    const Profit floor = std::max(best.target() - 1, reached);
    const Packing packing = pack_shifted(core, shift, solver, floor, effort, best, context);
    if (packing.stop == Stop::asked) throw Stopped();
    bound = std::max(bound, packing.bound);
    reached = std::max(reached, packing.profit);
    if (packing.stop == Stop::memory || reached >= best.bound) return false;
  }
  best.tighten(bound);
  return reached < best.bound;
}

}  // namespace magishow::knapsack
