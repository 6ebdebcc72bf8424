#include "report/curve.hpp"

#include "solve/reduction.hpp"

namespace magishow {

std::vector<Points> best_scores_by_budget(const Show& show) {
  constexpr Magic max_budget = 2'000'000;
  constexpr std::int64_t max_cells = 200'000'000;
  if (show.magic > max_budget) return {};
  const auto is_item = [&](const Round& round) {
    return !holds_zero(round) && nearer_end(round) <= show.magic;
  };
  if (std::ranges::count_if(show.rounds, is_item) * show.magic > max_cells) return {};

  const Reduction reduction = reduce(show, best_isa());
  std::vector<Points> best;
  for (Magic budget = 0; budget <= show.magic; ++budget) {
    best.push_back(reduction.free_points + std::min(budget, reduction.problem.divisible));
  }
  for (const Round& round : show.rounds) {
    if (!is_item(round)) continue;
    const auto cost = static_cast<std::size_t>(nearer_end(round));
    const Points points = half_width(round);
    for (std::size_t budget = best.size() - 1; budget >= cost; --budget) {
      best[budget] = std::max(best[budget], best[budget - cost] + points);
    }
  }
  return best;
}

}  // namespace magishow
