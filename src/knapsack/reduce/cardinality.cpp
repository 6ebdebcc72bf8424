#include "knapsack/reduce/cardinality.hpp"

namespace magishow::knapsack {
namespace {

// The core's items with shifted weights. Those that then weigh nothing are always worth taking, so
// they are left out of the problem and counted in its capacity and offset.
struct Shifted {
  Problem problem;
  Profit offset;  // Turns a profit of `problem` into a gain.
};

Shifted shift_weights(const MarkedCore& core, const Shift& shift, Isa isa) {
  const Weight amount = shift.amount;
  const Weight units_in = std::max<Weight>(-core.divisible, 0);
  Weight capacity = core.price.slack + units_in + shift.extra * amount;
  Profit offset = -units_in;
  Block block;
  for (std::size_t first = 0; block.load(core.problem, first); first += block.size) {
    const auto [freed, given_up] = vectorised(isa, [&, marks = &core.marks[first]] {
      Weight weight_sum = 0;
      Profit profit_sum = 0;
      for (std::size_t i = 0; i < block.size; ++i) {
        const std::int64_t mark = marks[i];
        const Weight weight = block.weights[i] + amount;
        const std::int64_t times = ((mark & taken_mark) - (weight <= 0 ? 1 : 0)) & -(mark >> 1);
        weight_sum += times * weight;
        profit_sum += times * block.profits[i];
      }
      return std::pair(weight_sum, profit_sum);
    });
    capacity += freed;
    offset -= given_up;
  }
  const auto read = [&core, amount, isa](std::size_t first, std::size_t count, Weight* weights,
                                         Profit* profits) {
    core.problem.read(first, count, weights, profits);
    vectorised(isa, [=, marks = &core.marks[first]] {
      for (std::size_t i = 0; i < count; ++i) {
        const Weight weight = weights[i] + amount;
        profits[i] &= -(std::int64_t{marks[i]} >> 1) & (weight > 0 ? -1 : 0);
        weights[i] = std::max<Weight>(weight, 1);
      }
    });
  };
  return {{capacity, std::abs(core.divisible), core.problem.size, core.size(),
           core.problem.largest + std::max<Weight>(amount, 0), read},
          offset};
}

// Makes a packing of the shifted problem the best, if it fits the true one.
void adopt(const MarkedCore& core, const Shift& shift, const Packing& packing, Best& best,
           Meter& meter) {
  const Weight units = packing.divisible + std::min<Weight>(core.divisible, 0);
  Buffer<Flip> flips(1, Flip{units, units, static_cast<Id>(core.problem.size)}, meter);
  Weight weight = units;
  Block block;
  for (std::size_t first = 0; block.load(core.problem, first); first += block.size) {
    meter.spend(block.size / 4);
    for (std::size_t i = 0; i < block.size; ++i) {
      const bool taken = packing.taken[first + i] != 0 || block.weights[i] + shift.amount <= 0;
      if (core.marks[first + i] != (taken ? chosen_mark : chosen_mark | taken_mark)) continue;
      const Item item = {block.weights[i], block.profits[i], static_cast<Id>(first + i)};
      weight += flips.emplace_back(taken ? item : negated(item)).weight;
    }
  }
  if (weight <= core.price.slack) best.replace(flips);
}

}  // namespace

bool bound_by_cardinality(const MarkedCore& core, const Shifts& shifts, Solver solver, Work effort,
                          Best& best, const Context& context) {
  Context inner = context;
  inner.use.cardinality = false;
  Profit bound = 0;
  Profit reached = 0;  // By a packing of a shifted problem, so no effort brings the bound below it.
  for (const Shift& shift : shifts) {
    context.meter.spend(core.problem.size);
    const auto [problem, offset] = shift_weights(core, shift, context.use.isa);
    if (problem.capacity < 0) continue;
    const Packing packing =
        solver(problem, std::max(best.target() - 1, reached) - offset, effort, inner);
    if (packing.profit + offset >= best.target()) adopt(core, shift, packing, best, context.meter);
    if (packing.stop == Stop::memory) return false;
    if (packing.stop == Stop::asked) throw Stopped();
    bound = std::max(bound, packing.bound + offset);
    reached = std::max(reached, packing.profit + offset);
    if (reached >= best.bound) return false;
  }
  best.tighten(bound);
  return reached < best.bound;
}

}  // namespace magishow::knapsack
