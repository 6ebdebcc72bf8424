// Tries every set of one row, then of two, and so on: iterative deepening on the sorted amounts. It
// meets in the middle, after Horowitz and Sahni: a filter holds the sums of all sets of half the
// length, and the search goes on only where that has the sum that is missing. So sets of k rows
// take O(rows^ceil(k/2)) however large the amounts are, or O(rows^(k-1)) in a list that is too long
// for a filter. It finds what people mostly mean, where a knapsack would stall.
#pragma once

#include "inventory/matches/ledger.hpp"
#include "inventory/matches/sum_filter.hpp"
#include "knapsack/meter.hpp"

namespace magishow::inventory {

class FewRows {
 public:
  static constexpr std::int64_t most_rows = 16;

  explicit FewRows(const Ledger& ledger);

  // Among the copies in `rest`, a part of its ledger's. A set that it finds is the shortest.
  Finding search(const Ledger& rest, const Query& query, const knapsack::Control& limits);

  // That the first search needs before it can start.
  [[nodiscard]] Work work_to_sort() const;

  // Whether the sums of so many rows fit in memory.
  [[nodiscard]] bool can_filter(std::size_t length, const knapsack::Control& limits) const;

  struct Row {
    std::int64_t amount;
    std::size_t index;
  };

  using Filters = std::array<std::optional<SumFilter>, most_rows + 1>;  // By the sets' length.

 private:
  void sort();
  [[nodiscard]] double sets_of(std::size_t length) const;
  void add_sums(SumFilter& filter, std::size_t length, std::size_t end, std::uint64_t sum) const;

  // Returns false if one that fits in memory must wait for a turn with more work.
  bool make_filters(std::size_t longest, std::uint64_t width, const knapsack::Control& limits,
                    knapsack::Meter& meter);

  const Ledger& ledger_;
  std::int64_t largest_ = 0;
  std::vector<Row> sorted_;
  Filters filters_;
};

}  // namespace magishow::inventory
