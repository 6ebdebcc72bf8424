// The terms that the searches for a short set share. Amounts and sums are whole numbers here.
#pragma once

#include <limits>

#include "inventory/scaling.hpp"
#include "knapsack/knapsack.hpp"

namespace magishow::inventory {

using knapsack::Work;

// The amounts, each with its sign, and how many copies of each a search may still take.
struct Ledger {
  const Scaled& scaled;
  std::vector<std::int64_t> copies;
  std::int64_t sign = 1;  // -1 negates every amount, which turns "above" into "below".

  [[nodiscard]] std::size_t size() const { return copies.size(); }
  [[nodiscard]] std::int64_t amount(std::size_t row) const {
    return sign * scaled.item(row).weight;
  }
};

struct Set {
  struct Entry {
    std::size_t row;
    std::int64_t copies;
  };

  std::vector<Entry> entries{};  // In any order. A row may come more than once.
  std::int64_t length = 0;       // Each copy counts.
  std::int64_t sum = 0;

  void add(const Ledger& ledger, std::size_t row, std::int64_t copies) {
    if (copies == 0) return;
    entries.push_back({row, copies});
    length += copies;
    sum += ledger.amount(row) * copies;
  }
};

inline constexpr std::int64_t no_length = std::numeric_limits<std::int64_t>::max();

// Asks for the shortest set whose sum is in the window.
struct Query {
  Window sums;
  std::int64_t least_length;  // Known already.
  std::int64_t too_long;      // `no_length` if any set will do.
};

struct Finding {
  std::optional<Set> set{};       // Shorter than `too_long`.
  std::int64_t least_length = 0;  // Of any set in the window; `no_length` if there is none.
  Work work = 0;
};

}  // namespace magishow::inventory
