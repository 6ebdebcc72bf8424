// The whole plan: pack greedily, and then let the steps take turns until one has closed the gap.
#include "knapsack/knapsack.hpp"

#include "knapsack/reduce/cardinality.hpp"
#include "knapsack/reduce/lattice.hpp"
#include "knapsack/reduce/relaxing.hpp"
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
// The passes win most long races, so they have a lane to themselves.
struct Steps {
  Steps(const MarkedCore& marked, Core at_hand, const Context& given)
      : context(given), cores{.marked = marked, .flips = std::move(at_hand)} {}

  const Context& context;
  const Techniques& use = context.use;
  Cores cores;
  Schedule schedule{context, cores.marked.price.slack};
  // Setting up the first search is no reason for larger rounds.
  Work head_start = Outward::cost_to_start(cores.flips) * use.budgets.saved_percent / 100;

  Searching<Outward> outward{cores, context};
  Marking marking{cores.marked, context};
  LatticeBound lattice{cores.marked, context};
  Refining refining{cores, context};
  Relaxing<Split> split{cores, context};
  Rounding rounding{cores, context};
  Relaxing<Cardinality> cardinality{cores, context};
  Searching<Residues> residues{cores, context};
  Searching<Table> table{cores, context};
  Searching<Neighbours> neighbours{cores, context};
  Searching<Passes> passes{cores, schedule.second_context()};

  std::array<Turn, 10> first_lane = {
      {{"outward", use.outward, outward, share::outward, head_start},
       {"marking", true, marking, share::marking},
       {"lattice", use.lattice, lattice, share::lattice},
       {"refining", true, refining, share::refining},
       {"split", use.split, split, share::split},
       {"rounding", use.rounding, rounding, share::rounding},
       {"cardinality", use.cardinality, cardinality, share::cardinality},
       {"residues", use.residues, residues, share::residues},
       {"table", use.table, table, share::table},
       {"neighbours", use.neighbours, neighbours, share::neighbours}}};
  std::array<Turn, 1> second_lane = {
      {{"passes", use.passes, passes, use.one_thread ? share::passes_in_turn : share::passes}}};

  void for_each_turn(auto visit) const {
    std::ranges::for_each(first_lane, visit);
    std::ranges::for_each(second_lane, visit);
  }
};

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

  void expect(Profit best_profit) { best_.expect(best_profit - greedy_.profit); }

  // Returns false if the switches have left no step with work. Throws Stopped, and std::bad_alloc
  // if a lack of memory has.
  bool run_round() {
    if (!steps_) {
      steps_.emplace(MarkedCore{problem_, greedy_.price, marks_},
                     core_at_hand(problem_, greedy_, best_, context_.meter), context_);
    }
    if (steps_->schedule.run_round({steps_->first_lane, steps_->second_lane}, best_)) return true;
    account_for_lack_of_work();
    return false;
  }

  void report(std::vector<StepReport>& reports) const {
    if (!steps_) return;
    steps_->for_each_turn([&](const Turn& turn) {
      reports.push_back({turn.name, turn.spent, turn.has_proof});
    });
  }

  [[nodiscard]] Packing packing() const& { return packing_on(marks_); }
  [[nodiscard]] Packing packing() && { return packing_on(std::move(marks_)); }

 private:
  static Greedy greedy_packing(const Problem& problem, std::span<std::uint8_t> marks,
                               const Techniques& use) {
    const bool narrow = std::max(problem.largest, problem.divisible) < Weight{1} << 31;
    return narrow ? pack_greedily<std::int64_t>(problem, marks, use)
                  : pack_greedily<Wide>(problem, marks, use);
  }

  // Either exact search has work until there is a proof, unless memory has run out.
  void account_for_lack_of_work() const {
    steps_->for_each_turn([](const Turn& turn) {
      if (turn.lacked_memory) throw std::bad_alloc();
    });
    if (context_.use.outward || context_.use.passes)
      throw BrokenInvariant("the solver's searches have ended with no proof");
  }

  [[nodiscard]] bool fits_and_pays(const Packing& packing) const {
    Sum sum = {packing.divisible, packing.divisible};
    for (std::size_t i = 0; i < problem_.size; ++i) {
      Sum item = {0, 0};
      if (packing.taken[i] != 0) problem_.read(i, 1, &item.weight, &item.profit);
      sum = {sum.weight + item.weight, sum.profit + item.profit};
    }
    return sum.weight <= problem_.capacity && sum.profit == packing.profit;
  }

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
    check("a packing must fit, and pay what it claims", [&] { return fits_and_pays(packing); });
    return packing;
  }

  const Problem& problem_;
  Context context_;
  std::vector<std::uint8_t> marks_;
  Greedy greedy_;
  Best best_;
  std::optional<Steps> steps_;
};

InnerSolve::InnerSolve(const Core& core, const Relaxation& relaxation, std::span<const Flip> made,
                       const Context& context, Switches without)
    : use_(context.use), meter_(context.meter), relaxed_(core, relaxation, made, meter_) {
  use_.one_thread = use_.outward = true;
  use_.rounding = false;
  for (const auto technique : without) use_.*technique = false;
  attempt_ = std::make_unique<Attempt>(relaxed_.problem(), Context{use_, meter_});
  meter_.spend(fitted::attempt_set_up + 4 * core.size());
}

InnerSolve::~InnerSolve() = default;

void InnerSolve::advance(Best& best) {
  attempt_->raise_floor(relaxed_.profit_for(best.target() - 1));
  if (!attempt_->proven()) attempt_->run_round();
  if (reached() < best.target() || reached() == offered_) return;
  offered_ = reached();
  best.offer(relaxed_.flips_of(attempt_->packing(), meter_), relaxed_.true_slack());
}

Work InnerSolve::cost() const { return attempt_->cost(); }
bool InnerSolve::proven() const { return attempt_->proven(); }
Profit InnerSolve::bound() const { return relaxed_.gain_for(attempt_->bound()); }
Profit InnerSolve::reached() const { return relaxed_.gain_for(attempt_->profit()); }

Packing solve(const Problem& problem, const Control& control) {
  const Attempt* watched = nullptr;  // The meter must outlive it.
  Meter meter(control.memory_limit, [&] {
    return !control.keep_going || control.keep_going(watched->profit(), watched->bound());
  });
  Techniques use = control.techniques;
  use.one_thread = use.one_thread || control.most_work != unlimited;
  Attempt attempt(problem, {use, meter}, {control.gap, control.free});
  watched = &attempt;
  attempt.raise_floor(control.floor);
  if (is_checked && known_best) attempt.expect(*known_best - control.free);
  meter.set_deadline(control.most_work);
  Stop stop = Stop::none;
  try {
    for (bool has_work = true; has_work && !attempt.proven();) has_work = attempt.run_round();
  } catch (const Stopped&) {
    stop = Stop::asked;
  } catch (const std::bad_alloc&) {
    stop = Stop::memory;
  }
  if (attempt.proven()) stop = Stop::none;
  if (control.reports != nullptr) attempt.report(*control.reports);
  Packing packing = std::move(attempt).packing();
  packing.stop = stop;
  packing.work = meter.work();
  return packing;
}

}  // namespace magishow::knapsack
