// A row of cells for each item, in columns that a header or the flags name.
#pragma once

#include "knapsack_files/sheet/columns.hpp"

namespace magishow {

// Checks a count that stood above the rows, once the items are known. It returns the capacity that
// stood beside that.
using CountCheck = std::function<std::optional<Decimal>(InstanceBuilder&)>;

// The scanner stands before the first row.
Instance read_sheet(Scanner& scanner, const Reading& reading, Preamble preamble,
                    const CountCheck& check_count = {});

}  // namespace magishow
