#include "solve/solve.hpp"

#include "solve/limiter.hpp"
#include "solve/reduction.hpp"
#include "system/pages.hpp"
#include "system/threads.hpp"

namespace magishow {
namespace {

Solution solve_under(const Show& show, const detail::Controls& controls,
                     const knapsack::Techniques& techniques) {
  Limiter limiter(controls);
  Reduction reduction;
  Solution solution;
  // Doing nothing is the plan to fall back on, so its memory is claimed first.
  const auto do_nothing = [&tricks = solution.tricks, count = show.rounds.size()] {
    reserve_quickly(tricks, count);
    tricks.resize(count);
  };
  run_both(
      show.rounds.size(), [&] { reduction = reduce(show, techniques.isa); }, do_nothing);
  solution.score = reduction.free_points;
  solution.bound = reduction.all_points;
  try {
    const knapsack::Packing packing = limiter.solve(reduction.problem, solution.score, techniques);
    write_tricks(show, packing, solution.tricks, techniques.isa);
    solution.score = packing.profit;
    solution.bound = packing.bound;
    solution.status = limiter.status();
  } catch (const std::bad_alloc&) {
    if (solution.score < solution.bound) solution.status = Status::memory_limit;
  }
  limiter.rethrow_callers_failure();
  return solution;
}

}  // namespace

Solution solve_with(const Show& show, const Options& options,
                    const knapsack::Techniques& techniques) {
  return solve_under(show, detail::controls_of(options), techniques);
}

Solution detail::solve(const Show& show, const Controls& controls) {
  return solve_under(show, controls, {});
}

}  // namespace magishow
