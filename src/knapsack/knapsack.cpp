// The whole plan: pack greedily; probe, which most often closes the gap; and otherwise shrink the
// core that is left, and let the searches race on it.
#include "knapsack/knapsack.hpp"

#include "knapsack/probe.hpp"
#include "knapsack/reduce/dominance.hpp"
#include "knapsack/reduce/merging.hpp"
#include "knapsack/schedule.hpp"
#include "knapsack/search/halves.hpp"
#include "knapsack/search/neighbours.hpp"
#include "knapsack/search/passes.hpp"

namespace magishow::knapsack {
namespace {

// Where a solve stands; the meter's owner may read it at any poll.
struct Standing {
  Profit greedy_profit = 0;
  Best best{};
};

Packing pack(const Problem& problem, Profit floor, Work effort, Standing& standing,
             const Context& context);

Packing pack_within(const Problem& problem, Profit floor, Work effort, const Context& context) {
  Standing standing;
  return pack(problem, floor, effort, standing, context);
}

// The cardinality bound, as a search whose every step starts afresh with more effort.
class Counting : public Search {
 public:
  Counting(const Core& flips, const Best& best, const Context& context)
      : flips_(flips),
        context_(context),
        shifts_(choose_shifts(flips, flips.size(), best.target(), context)),
        effort_(context.use.forced ? 1 : first_effort + flips.size()) {}

  bool step(Best& best) override {
    effort_ *= effort_growth;
    return shifts_ && bound_by_cardinality(flips_, *shifts_, pack_within, effort_, best, context_);
  }

 private:
  static constexpr Work first_effort = 1 << 14;  // Where the probe has left off.
  static constexpr Work effort_growth = 4;

  const Core& flips_;
  Context context_;
  std::optional<Shifts> shifts_;
  Work effort_;
};

template <class Kind>
auto start_on(const Core& core) {
  return [&core](const Best& best, const Context& context) {
    return std::make_unique<Kind>(core, best, context);
  };
}

// The shares and the entries were measured on the mixed shows and on Jooken's instances. The passes
// win most long races, so they have a lane to themselves. Returns false if memory has run out.
bool race(const Merged& merged, Work effort, Best& best, const Context& context) {
  const Techniques& use = context.use;
  const Core& core = merged.pieces;
  const std::array<Entrant, 5> entrants = {{
      {use.outward, start_on<Outward>(core), 0, 2, 0},
      {use.cardinality, start_on<Counting>(merged.originals), 0, 2,
       4096 + 8 * merged.originals.size()},
      {use.neighbours, start_on<Neighbours>(core), 0, 8, 2048},
      {use.halves, start_on<Halves>(core), 0, 8, 4096 + core.size()},
      {use.passes, start_on<Passes>(core), 1, 1, 32'768 + 16 * core.size()},
  }};
  return Schedule(entrants, effort, context).run(best);
}

Stop close_gap(const Greedy& greedy, MarkedCore marked, Work effort, Best& best,
               const Context& context) {
  Stop stop = Stop::none;
  std::optional<Merged> merged;
  try {
    Probe(greedy, marked, best, context).run(pack_within, effort);
    if (best.proven() || effort < marked.size()) return Stop::none;
    merged.emplace(gather(marked, best, context.meter), marked.problem.whole_divisible().id + 1,
                   best, context);
    if (context.use.dominance) drop_dominated(merged->pieces, context.meter);
    if (!race(*merged, effort, best, context)) stop = Stop::memory;
  } catch (const Stopped&) {
    stop = Stop::asked;
  } catch (const std::bad_alloc&) {
    stop = Stop::memory;
  }
  if (merged) merged->expand(best.flips);
  return best.proven() ? Stop::none : stop;
}

Packing pack(const Problem& problem, Profit floor, Work effort, Standing& standing,
             const Context& context) {
  Packing packing{.taken = std::vector<std::uint8_t>(problem.size)};
  const bool narrow = std::max(problem.largest, problem.divisible) < Weight{1} << 31;
  const Greedy greedy = narrow ? pack_greedily<std::int64_t>(problem, packing.taken, context.use)
                               : pack_greedily<Wide>(problem, packing.taken, context.use);
  const auto [break_item, slack] = greedy.price;
  const Item divisible = problem.whole_divisible();
  standing = {greedy.profit, {.floor = floor - greedy.profit, .bound = greedy.price.bound()}};
  Best& best = standing.best;
  packing.divisible = denser(divisible, break_item) ? divisible.weight : 0;
  if (break_item.profit > 0 && break_item.id == divisible.id) packing.divisible = best.gain = slack;

  if (!best.proven())
    packing.stop = close_gap(greedy, {problem, greedy.price, packing.taken}, effort, best, context);

  for (std::uint8_t& mark : packing.taken) mark &= taken_mark;
  for (const Flip& flip : best.flips) {
    if (flip.id == divisible.id) {
      packing.divisible += flip.weight;
    } else if (flip.weight != 0) {
      packing.taken[flip.id] ^= taken_mark;
    }
  }
  packing.profit = greedy.profit + best.gain;
  packing.bound = greedy.profit + std::max(best.bound, best.target() - 1);
  return packing;
}

}  // namespace

Packing solve(const Problem& problem, const Control& control) {
  Standing standing;
  Meter meter(control.memory_limit, [&] {
    return !control.keep_going || control.keep_going(standing.greedy_profit + standing.best.gain,
                                                     standing.greedy_profit + standing.best.bound);
  });
  return pack(problem, 0, unlimited, standing, {control.techniques, meter});
}

}  // namespace magishow::knapsack
