// A row of cells for each item, in columns that a header or the flags name.
#pragma once

#include "knapsack_files/preamble.hpp"

namespace magishow {

// The scanner stands before the first row.
Instance read_sheet(Scanner& scanner, const Reading& reading, const Preamble& preamble);

}  // namespace magishow
