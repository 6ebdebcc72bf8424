// A row of cells for each item, in columns that a header or the flags name.
#pragma once

#include "knapsack_files/instance.hpp"
#include "knapsack_files/sheet/table.hpp"

namespace magishow {

// The scanner stands at the start of the file.
Instance read_sheet(Scanner& scanner, const Reading& reading, const Table& table);

}  // namespace magishow
