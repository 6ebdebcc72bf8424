// Tries every set of one row, then of two, and so on: iterative deepening on the sorted amounts.
// Sets of k rows take O(rows^(k-1)) however large the amounts are, as the last two are found by
// walking in from both ends. So it finds what people mostly mean, where a knapsack would stall.
#pragma once

#include "inventory/matches/ledger.hpp"

namespace magishow::inventory {

class FewRows {
 public:
  static constexpr std::int64_t most_rows = 16;

  // It sees the ledger's copies as they are at each search.
  explicit FewRows(const Ledger& ledger);

  // A set that it finds is the shortest.
  Finding search(const Query& query, const knapsack::Control& limits);

  // That the first search needs before it can start.
  [[nodiscard]] Work work_to_sort() const;

  struct Row {
    std::int64_t amount;
    std::size_t index;
  };

 private:
  void sort();

  const Ledger& ledger_;
  std::int64_t largest_ = 0;
  std::vector<Row> sorted_;
};

}  // namespace magishow::inventory
