// The first stage of a sheet: where its table starts, and what stands above it.
#pragma once

#include "knapsack_files/sheet/columns.hpp"
#include "knapsack_files/sheet/limits.hpp"

namespace magishow {

struct Table {
  Header header;
  std::size_t first_line;  // Of its rows.
  Columns columns{};
  std::vector<Limit> limits{};       // Above the header, or beside it.
  std::vector<Decimal> head{};       // Bare numbers above a list: its count, its capacity, or both.
  std::vector<Decimal> first_row{};  // Of a list, if that could have been such a head.
  std::size_t stray_line = 0;        // A title that looks like a row.
};

// Only looks ahead. Finds nothing in a file that may be bare numbers. Throws Refusal.
std::optional<Table> find_table(Scanner& scanner, const Reading& reading);

// For a file in which it found none: the flags that would read it as a table, if any would.
std::string advice_on_columns(Scanner& scanner, const Reading& reading);

}  // namespace magishow
