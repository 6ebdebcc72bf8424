// The stages of a sheet that follow its items.
#pragma once

#include "knapsack_files/sheet/items.hpp"

namespace magishow {

// The rows that hold the sums of other rows, in order.
struct Sums {
  std::vector<std::size_t> totals{};  // Indexes of those that are called totals, or nothing.
  Lines doubtful{};                   // Of the others, those that chance does not explain.
  std::vector<Sum> by_chance{};
};

Sums find_sums(const Body& body, const Table& table, const Reading& reading);  // O(n log n).

// Once the totals are left out: the rows that may be no items, and the columns and lines that may
// change what the numbers mean. --rows settles each.
std::vector<Doubt> doubts_on(const Body& body, const Table& table, const Lines& sums,
                             const Reading& reading);

// All that the sheet states of it must agree, unless a flag gives it. It adds its doubts and its
// note to the body's instance. Throws Refusal.
Decimal settle_capacity(const Table& table, Body& body, const Reading& reading,
                        const Scanner& scanner);

}  // namespace magishow
