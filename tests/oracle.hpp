// Slow and plain references. They share no code with what they check.
#pragma once

#include <algorithm>
#include <cstdlib>
#include <magishow/magishow.hpp>
#include <optional>
#include <vector>

namespace oracle {

using magishow::Round;
using magishow::Show;
using Number = std::int64_t;

inline Number pays(const Round& round, Number trick) {
  const bool inside = round.low <= trick && trick <= round.high;
  return inside ? std::abs(2 * trick - round.low - round.high) / 2 : 0;
}

// Nothing, unless the tricks are one a round and within the budget.
inline std::optional<Number> score_of(const Show& show, const std::vector<Number>& tricks) {
  if (tricks.size() != show.rounds.size()) return std::nullopt;
  Number score = 0;
  Number left = show.magic;
  for (std::size_t i = 0; i < tricks.size(); ++i) {
    score += pays(show.rounds[i], tricks[i]);
    left -= std::abs(tricks[i]);
  }
  return left >= 0 ? std::optional(score) : std::nullopt;
}

// Tries every trick in every round, straight from the rules. O(N K^2).
inline Number best_by_rules(const Show& show) {
  std::vector<Number> table(static_cast<std::size_t>(show.magic) + 1);
  Number* const best = table.data();
  for (const Round& round : show.rounds) {
    for (Number budget = show.magic; budget >= 0; --budget) {
      Number highest = 0;
      for (Number trick = -budget; trick <= budget; ++trick) {
        highest = std::max(highest, best[budget - std::abs(trick)] + pays(round, trick));
      }
      best[budget] = highest;
    }
  }
  return table.back();
}

// For larger values. These two rely on the reduction, and are tested against `best_by_rules`.
struct Reduced {
  explicit Reduced(const Show& show) {
    for (const Round& round : show.rounds) {
      const Number nearest = std::min(std::abs(round.low), std::abs(round.high));
      if (round.low > 0 || round.high < 0) {
        items.emplace_back(nearest, pays(round, round.low));
      } else {
        free += pays(round, 0);
        units += nearest;
      }
    }
  }

  std::vector<std::pair<Number, Number>> items;  // Cost and points.
  Number free = 0;
  Number units = 0;
};

// O(2^N).
inline Number best_by_subsets(const Show& show) {
  const Reduced reduced(show);
  std::vector<std::pair<Number, Number>> sums = {{0, 0}};
  for (const auto& [cost, points] : reduced.items) {
    for (std::size_t i = sums.size(); i-- > 0;)
      sums.emplace_back(sums[i].first + cost, sums[i].second + points);
  }
  Number best = 0;
  for (const auto& [cost, points] : sums) {
    if (cost <= show.magic)
      best = std::max(best, points + std::min(reduced.units, show.magic - cost));
  }
  return reduced.free + best;
}

// O(N K).
inline Number best_by_table(const Show& show) {
  const Reduced reduced(show);
  std::vector<Number> table;
  for (Number budget = 0; budget <= show.magic; ++budget)
    table.push_back(std::min(budget, reduced.units));
  Number* const best = table.data();
  for (const auto& [cost, points] : reduced.items) {
    for (Number budget = show.magic; budget >= cost; --budget) {
      best[budget] = std::max(best[budget], best[budget - cost] + points);
    }
  }
  return reduced.free + table.back();
}

// Nothing, unless there is a choice for each item, and those taken fit.
inline std::optional<Number> profit_of(const magishow::Knapsack& knapsack,
                                       const std::vector<bool>& taken) {
  if (taken.size() != knapsack.items.size()) return std::nullopt;
  Number profit = 0;
  Number left = knapsack.capacity;
  for (std::size_t i = 0; i < taken.size(); ++i) {
    if (!taken[i]) continue;
    if (knapsack.items[i].weight > left) return std::nullopt;
    left -= knapsack.items[i].weight;
    profit += knapsack.items[i].profit;
  }
  return profit;
}

// Beside so many units that weigh 1 and pay 1. O(2^N).
inline Number best_by_subsets(const magishow::Knapsack& knapsack, Number units = 0) {
  std::vector<std::pair<Number, Number>> sums = {{knapsack.capacity, 0}};  // Room left, and profit.
  for (const auto& [weight, profit] : knapsack.items) {
    for (std::size_t i = sums.size(); i-- > 0;) {
      if (weight <= sums[i].first)
        sums.emplace_back(sums[i].first - weight, sums[i].second + profit);
    }
  }
  Number best = 0;
  for (const auto& [room, profit] : sums) best = std::max(best, profit + std::min(room, units));
  return best;
}

}  // namespace oracle
