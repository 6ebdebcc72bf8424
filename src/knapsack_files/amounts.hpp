// One column of amounts, alone or among others. Its header may be called anything, or be missing.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// Whether each of the first rows is one amount and nothing else. Only looks ahead.
bool is_one_column(Scanner& scanner, const Reading& reading);

// Each amount is both the weight and the profit. No line is taken for a count.
Instance read_amounts(Scanner& scanner, const Reading& reading);

}  // namespace magishow
