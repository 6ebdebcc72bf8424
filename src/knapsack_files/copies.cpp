#include "knapsack_files/copies.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace magishow {

std::vector<std::int64_t> Pieces::counts(const std::vector<bool>& taken, std::size_t items) const {
  std::vector<std::int64_t> result(items);
  for (std::size_t i = 0; i < origins.size(); ++i)
    result[origins[i].item] += taken[i] ? origins[i].copies : 0;
  return result;
}

Pieces cut_into_pieces(const Instance& instance) {
  const auto fail = [&](std::size_t item, std::string_view cause) {
    throw InvalidShow(fmt::format("{}: line {}: item {} {}", instance.file,
                                  instance.supplies[item].line, item + 1, cause));
  };
  const auto& [capacity, items] = instance.knapsack;
  Pieces pieces = {.knapsack = {capacity}};
  for (std::size_t i = 0; i < items.size(); ++i) {
    const auto [weight, profit] = items[i];
    std::int64_t left = profit > 0 ? instance.supplies[i].copies : 0;
    if (weight > 0) left = std::min(left, capacity / weight);
    if (weight == 0 && left == huge_number)
      fail(i, "pays but weighs nothing, so there is no best; expected a weight, or --copies");
    for (std::int64_t copies = 1; left > 0; left -= copies, copies *= 2) {
      copies = std::min(copies, left);
      pieces.origins.push_back({i, copies});
    }
    if (std::ssize(pieces.origins) > max_items)
      fail(i, fmt::format("makes too many pieces of copies; expected {} at most", max_items));
  }

  const std::int64_t most = max_total / std::max<std::int64_t>(std::ssize(pieces.origins), 1);
  pieces.knapsack.items.reserve(pieces.origins.size());
  for (const auto& [item, copies] : pieces.origins) {
    const auto [weight, profit] = items[item];
    if (std::max(weight, profit) > most / copies)
      fail(item, "overflows with all its copies; expected fewer copies, or fewer digits");
    pieces.knapsack.items.push_back({weight * copies, profit * copies});
  }
  return pieces;
}

}  // namespace magishow
