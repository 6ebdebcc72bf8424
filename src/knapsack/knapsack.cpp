// The whole plan: pack greedily, and then let the steps take turns until one has closed the gap.
#include "knapsack/knapsack.hpp"

#include "knapsack/reduce/cardinality.hpp"
#include "knapsack/reduce/lattice.hpp"
#include "knapsack/reduce/residues.hpp"
#include "knapsack/reduce/rounding.hpp"
#include "knapsack/reduce/split.hpp"
#include "knapsack/schedule.hpp"
#include "knapsack/search/neighbours.hpp"
#include "knapsack/search/outward.hpp"
#include "knapsack/search/passes.hpp"
#include "knapsack/search/search.hpp"
#include "knapsack/search/table.hpp"

namespace magishow::knapsack {
namespace {

class Attempt;

// The passes win most long races, so they have a lane to themselves.
struct Steps {
  Steps(const MarkedCore& marked, Core at_hand, const Context& given)
      : context(given), cores{.marked = marked, .flips = std::move(at_hand)} {}

  const Context& context;
  const Techniques& use = context.use;
  Cores cores;
  Schedule schedule{context};
  // Setting up the first search is no reason for larger rounds.
  Work head_start = Outward::cost_to_start(cores.flips) * use.budgets.saved_percent / 100;

  Searching<Outward> outward{cores, context};
  Marking marking{cores.marked, context};
  LatticeBound lattice{cores.marked, context};
  Refining refining{cores, context};
  Relaxing<Split, Attempt> split{cores, context};
  Searching<Rounding<Attempt>> rounding{cores, context};
  Relaxing<Cardinality, Attempt> cardinality{cores, context};
  Searching<Residues<Attempt>> residues{cores, context};
  Searching<Table> table{cores, context};
  Searching<Neighbours> neighbours{cores, context};
  Searching<Passes> passes{cores, schedule.second_context()};

  std::array<Turn, 10> first_lane = {{{use.outward, outward, share::outward, head_start},
                                      {true, marking, share::marking},
                                      {use.lattice, lattice, share::lattice},
                                      {true, refining, share::refining},
                                      {use.split, split, share::split},
                                      {use.rounding, rounding, share::rounding},
                                      {use.cardinality, cardinality, share::cardinality},
                                      {use.residues, residues, share::residues},
                                      {use.table, table, share::table},
                                      {use.neighbours, neighbours, share::neighbours}}};
  std::array<Turn, 1> second_lane = {
      {{use.passes, passes, use.nested ? share::nested_passes : share::passes}}};
};

Greedy greedy_packing(const Problem& problem, std::span<std::uint8_t> marks,
                      const Techniques& use) {
  const bool narrow = std::max(problem.largest, problem.divisible) < Weight{1} << 31;
  return narrow ? pack_greedily<std::int64_t>(problem, marks, use)
                : pack_greedily<Wide>(problem, marks, use);
}

// A solve that is under way. It goes on a round at a time, so that it can be a step of another.
class Attempt {
 public:
  Attempt(const Problem& problem, const Context& context, Tolerance tolerance = {})
      : problem_(problem),
        context_(context),
        marks_(problem.size),
        greedy_(greedy_packing(problem, marks_, context.use)),
        best_(filling(), greedy_.price.bound(),
              {tolerance.fraction, tolerance.base + greedy_.profit}) {}

  [[nodiscard]] Profit profit() const { return greedy_.profit + best_.gain(); }
  [[nodiscard]] Profit bound() const { return greedy_.profit + best_.bound(); }
  [[nodiscard]] bool proven() const { return best_.proven(); }
  [[nodiscard]] Work cost() const {
    return steps_ ? steps_->schedule.budget() : context_.use.budgets.first;
  }

  // Profits up to `floor` are of no interest.
  void raise_floor(Profit floor) { best_.raise_floor(floor - greedy_.profit); }

  // Throws Stopped, and std::bad_alloc once every step lacks memory.
  void run_round() {
    if (!steps_) {
      steps_.emplace(MarkedCore{problem_, greedy_.price, marks_},
                     core_at_hand(problem_, greedy_, best_, context_.meter), context_);
    }
    if (!steps_->schedule.run_round({steps_->first_lane, steps_->second_lane}, best_))
      throw std::bad_alloc();
  }

  [[nodiscard]] Packing packing() const& { return packing_on(marks_); }
  [[nodiscard]] Packing packing() && { return packing_on(std::move(marks_)); }

 private:
  // The units that the greedy packing has room for, if the divisible item is the break item.
  [[nodiscard]] Weight filling() const {
    const auto [break_item, slack] = greedy_.price;
    return break_item.profit > 0 && break_item.id == problem_.whole_divisible().id ? slack : 0;
  }

  [[nodiscard]] Packing packing_on(std::vector<std::uint8_t> marks) const {
    const Item divisible = problem_.whole_divisible();
    Packing packing = {.profit = profit(), .bound = bound(), .taken = std::move(marks)};
    packing.divisible = denser(divisible, greedy_.price.break_item) ? divisible.weight : filling();
    for (std::uint8_t& mark : packing.taken) mark &= taken_mark;
    const auto make = [&](const Flip& flip) {
      if (flip.id == divisible.id) {
        packing.divisible += flip.weight;
      } else if (flip.weight != 0) {
        packing.taken[flip.id] ^= taken_mark;
      }
    };
    if (steps_ && steps_->cores.merged) {
      steps_->cores.merged->expand(best_.flips, make);
    } else {
      std::ranges::for_each(best_.flips, make);
    }
    return packing;
  }

  const Problem& problem_;
  Context context_;
  std::vector<std::uint8_t> marks_;
  Greedy greedy_;
  Best best_;
  std::optional<Steps> steps_;
};

}  // namespace

Packing solve(const Problem& problem, const Control& control) {
  const Attempt* watched = nullptr;  // The meter must outlive it.
  Meter meter(control.memory_limit, [&] {
    return !control.keep_going || control.keep_going(watched->profit(), watched->bound());
  });
  Attempt attempt(problem, {control.techniques, meter}, {control.gap, control.free});
  watched = &attempt;
  attempt.raise_floor(control.floor);
  meter.set_deadline(control.most_work);
  Stop stop = Stop::none;
  try {
    while (!attempt.proven()) attempt.run_round();
  } catch (const Stopped&) {
    stop = Stop::asked;
  } catch (const std::bad_alloc&) {
    stop = Stop::memory;
  }
  if (attempt.proven()) stop = Stop::none;
  Packing packing = std::move(attempt).packing();
  packing.stop = stop;
  packing.work = meter.work();
  return packing;
}

}  // namespace magishow::knapsack
