// The cheap way to close the gap, which is all that most shows need: a short outward search among
// the items at hand, and the bounds that need the core only marked. Nothing large is sorted.
#pragma once

#include "knapsack/reduce/cardinality.hpp"
#include "knapsack/reduce/greedy.hpp"
#include "knapsack/reduce/lattice.hpp"
#include "knapsack/search/outward.hpp"

namespace magishow::knapsack {

// Measured on kplib, at N = 50 to 10,000, and on the official and the scale shows.
inline constexpr Work first_budget = 250;
inline constexpr Work budget_growth = 4;
inline constexpr Work counting_budget = 3000;  // Choosing shifts is too dear for an earlier round.
inline constexpr Work least_last_budget = 16'000;
// What handling one item or flip costs, as fractions and multiples of one state.
inline constexpr Work items_marked_per_work = 32;
inline constexpr Work work_to_gather = 4;
inline constexpr Work work_to_sort = 8;
inline constexpr Work work_to_count = 64;

class Probe {
 public:
  Probe(const Greedy& greedy, MarkedCore& marked, Best& best, const Context& context)
      : marked_(marked),
        best_(best),
        context_(context),
        at_hand_(core_at_hand(marked.problem, greedy, best, context.meter)),
        counting_(context.use.cardinality) {
    if (context.use.probe) search_.emplace(at_hand_, best, context);
  }

  // Goes on, with growing budgets of up to `effort`, for as long as that costs less than sorting
  // the core would. Unless the best packing is then proven, the core that is left is marked.
  void run(Solver solver, Work effort) {
    const Techniques& use = context_.use;
    Work budget = use.forced ? 1 : first_budget + marked_.problem.size / items_marked_per_work;
    for (;; budget *= budget_growth) {
      const Profit gap = best_.bound - best_.gain;
      search_for(budget);
      if (best_.proven()) return;
      // Each better packing shrinks the core.
      if (std::exchange(marked_for_, best_.target()) != best_.target())
        mark_core(marked_, best_, use.isa);
      if (!at_hand_.complete && (!search_ || marked_.size() * work_to_gather < budget)) {
        take_whole_core();
        continue;
      }
      if (use.lattice && std::exchange(lattice_size_, marked_.size()) != marked_.size())
        bound_by_lattice(marked_, best_, context_);
      if (counting_ && !best_.proven() && (budget >= counting_budget || use.forced))
        count_items(solver, budget);
      const bool stalled = best_.bound - best_.gain == gap;
      const Work last_budget =
          use.forced ? 16 : least_last_budget + (stalled ? 0 : work_to_sort * marked_.size());
      if (best_.proven() || !search_ || budget >= std::min(last_budget, effort)) return;
    }
  }

 private:
  void search_for(Work budget) {
    const Work end = context_.meter.work() + budget;
    try {
      while (search_ && context_.meter.work() < end) {
        if (!search_->step(best_)) search_.reset();
      }
    } catch (const std::bad_alloc&) {
      search_.reset();
    }
  }

  void take_whole_core() {
    search_.reset();
    at_hand_ = gather(marked_, best_, context_.meter);
    if (context_.use.probe) search_.emplace(at_hand_, best_, context_);
  }

  // The shifts are chosen from the flips nearest the price.
  void count_items(Solver solver, Work budget) {
    const std::size_t reach = budget / work_to_count + 1;
    for (Buffer<Flip>& flips : at_hand_.flips) {
      if (reach < flips.size()) select_rank(std::span(flips), reach, nearer);
    }
    const std::optional<Shifts> shifts = choose_shifts(at_hand_, reach, best_.target(), context_);
    if (shifts && !at_hand_.complete) take_whole_core();
    counting_ = shifts && bound_by_cardinality(at_hand_, *shifts, solver, budget_growth * budget,
                                               best_, context_);
  }

  MarkedCore& marked_;
  Best& best_;
  const Context& context_;
  Core at_hand_;
  std::optional<Outward> search_;  // Until it has ended.
  bool counting_;                  // Whether the cardinality bound may still help.
  Profit marked_for_ = 0;          // The target that the marks were made for.
  std::size_t lattice_size_ = 0;   // The size of the core that the lattice was found for.
};

}  // namespace magishow::knapsack
