#include "textbook.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace magishow::bench {
namespace {

using Number = std::int64_t;

struct Item {
  std::size_t round;
  Number cost;
  Number points;
};

struct Items {
  explicit Items(const Show& whole) : show(whole) {
    for (std::size_t i = 0; i < show.rounds.size(); ++i) {
      const Round& round = show.rounds[i];
      const Number cost = std::max(round.low, -round.high);
      if (cost <= 0) {
        free += std::abs(round.low + round.high) / 2;
        units -= cost;
      } else if (cost <= show.magic) {
        list.push_back({i, cost, (round.high - round.low) / 2});
        all_points += list.back().points;
      }
    }
  }

  // Buys those items, and then units with what is left.
  [[nodiscard]] Solution plan(const std::vector<std::size_t>& taken) const {
    Solution solution = {free, std::vector<Number>(show.rounds.size())};
    Number left = show.magic;
    for (const std::size_t place : taken) {
      const Round& round = show.rounds[list[place].round];
      solution.tricks[list[place].round] = round.low > 0 ? round.low : round.high;
      solution.score += list[place].points;
      left -= list[place].cost;
    }
    for (std::size_t i = 0; i < show.rounds.size(); ++i) {
      const Round& round = show.rounds[i];
      const Number bought = std::clamp<Number>(std::min(-round.low, round.high), 0, left);
      solution.tricks[i] += round.low + round.high > 0 ? -bought : bought;
      solution.score += bought;
      left -= bought;
    }
    solution.bound = solution.score;
    return solution;
  }

  const Show& show;
  std::vector<Item> list;
  Number free = 0;
  Number units = 0;
  Number all_points = 0;
};

template <class Cell>
Solution table_of(const Items& items) {
  const auto width = static_cast<std::size_t>(items.show.magic) + 1;
  std::vector<Cell> best(width);
  for (std::size_t m = 0; m < width; ++m)
    best[m] = static_cast<Cell>(std::min(static_cast<Number>(m), items.units));
  std::vector<std::uint8_t> improved(items.list.size() * width);
  for (std::size_t row = 0; row < items.list.size(); ++row) {
    const auto cost = static_cast<std::size_t>(items.list[row].cost);
    const auto points = static_cast<Cell>(items.list[row].points);
    for (std::size_t m = width - 1; m >= cost; --m) {
      if (best[m - cost] + points <= best[m]) continue;
      best[m] = best[m - cost] + points;
      improved[row * width + m] = 1;
    }
  }
  std::vector<std::size_t> taken;
  for (std::size_t row = items.list.size(), left = width - 1; row-- > 0;) {
    if (improved[row * width + left] == 0) continue;
    taken.push_back(row);
    left -= static_cast<std::size_t>(items.list[row].cost);
  }
  return items.plan(taken);
}

// Each sum remembers the item that first reached it.
Solution bitset(const Show& show) {
  const Items items(show);
  auto sum = static_cast<std::size_t>(show.magic);
  std::vector<std::uint64_t> reached(sum / 64 + 1);
  std::vector<std::uint32_t> reached_by(64 * reached.size());
  const auto has = [&](std::size_t bit) { return (reached[bit / 64] >> bit % 64 & 1) != 0; };
  reached[0] = 1;
  for (std::uint32_t place = 0; place < items.list.size() && !has(sum); ++place) {
    const auto far = static_cast<std::size_t>(items.list[place].cost / 64);
    const Number near = items.list[place].cost % 64;
    for (std::size_t i = reached.size(); i-- > far;) {
      const std::uint64_t carry = i > far ? reached[i - far - 1] >> 1 >> (63 - near) : 0;
      std::uint64_t fresh = (reached[i - far] << near | carry) & ~reached[i];
      for (reached[i] |= fresh; fresh != 0; fresh &= fresh - 1)
        reached_by[64 * i + static_cast<std::size_t>(std::countr_zero(fresh))] = place;
    }
  }
  while (!has(sum)) --sum;
  std::vector<std::size_t> taken;
  for (; sum > 0; sum -= static_cast<std::size_t>(items.list[taken.back()].cost))
    taken.push_back(reached_by[sum]);
  return items.plan(taken);
}

struct Subset {
  Number cost;
  Number points;
  std::uint64_t members;
};

// Those that fit and that no other beats, by cost.
std::vector<Subset> subsets_of(const Items& items, std::size_t first, std::size_t end) {
  std::vector<Subset> subsets = {{0, 0, 0}};
  for (std::size_t place = first; place < end; ++place) {
    std::vector<Subset> with;
    for (const Subset& subset : subsets) {
      if (subset.cost + items.list[place].cost > items.show.magic) break;
      with.push_back({subset.cost + items.list[place].cost,
                      subset.points + items.list[place].points,
                      subset.members | std::uint64_t{1} << place});
    }
    std::vector<Subset> both(subsets.size() + with.size());
    std::ranges::merge(subsets, with, both.begin(), {}, &Subset::cost, &Subset::cost);
    subsets.clear();
    for (const Subset& subset : both) {
      if (subsets.empty() || subset.points > subsets.back().points) subsets.push_back(subset);
    }
  }
  return subsets;
}

// Requires a show without units.
Solution halves(const Show& show) {
  const Items items(show);
  const std::size_t count = items.list.size();
  std::vector<Subset> partners = subsets_of(items, count / 2, count);
  Subset best = {0, 0, 0};
  for (const Subset& subset : subsets_of(items, 0, count / 2)) {
    while (subset.cost + partners.back().cost > show.magic) partners.pop_back();
    const Number points = subset.points + partners.back().points;
    if (points > best.points) best = {0, points, subset.members | partners.back().members};
  }
  std::vector<std::size_t> taken;
  for (std::size_t place = 0; place < count; ++place) {
    if ((best.members >> place & 1) != 0) taken.push_back(place);
  }
  return items.plan(taken);
}

}  // namespace

Solution plain_table(const Show& show) {
  const Items items(show);
  const bool fits_int =
      items.all_points + std::min(items.units, show.magic) <= std::numeric_limits<int>::max();
  return fits_int ? table_of<int>(items) : table_of<Number>(items);
}

Method textbook_method(const Show& show) {
  constexpr double most_steps = 1e9;
  const Items items(show);
  const auto count = static_cast<double>(items.list.size());
  const auto magic = static_cast<double>(show.magic);
  const bool is_subset_sum =
      std::ranges::all_of(items.list, [](const Item& item) { return item.cost == item.points; });
  const std::array<std::pair<double, Method>, 3> methods = {
      {{(count + 8) * magic, plain_table},
       {is_subset_sum ? (count / 64 + 4) * magic : most_steps, bitset},
       {items.units == 0 ? 64 * std::exp2(count / 2) : most_steps, halves}}};
  const auto [steps, method] = std::ranges::min(methods, {}, &std::pair<double, Method>::first);
  return steps < most_steps ? method : nullptr;
}

}  // namespace magishow::bench
