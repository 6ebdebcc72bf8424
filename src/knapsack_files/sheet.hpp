// A row of cells for each item, in columns that a header or the flags name.
#pragma once

#include "knapsack_files/header.hpp"
#include "knapsack_files/sheet_numbers.hpp"

namespace magishow {

// What stood above the rows.
struct Preamble {
  Header header{};
  std::vector<Stated> capacities{};

  // Checks a count, once the items are known. It returns the capacity that stood beside that.
  std::function<std::optional<Decimal>(Instance&)> check_count{};
};

// The scanner stands before the first row, or at the end of the line above it.
Instance read_sheet(Scanner& scanner, const Reading& reading, Preamble preamble);

}  // namespace magishow
