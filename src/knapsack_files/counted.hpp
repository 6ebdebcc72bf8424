// The layout of most sets and courses: a count and a capacity, the items, perhaps a known answer.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// `title` stood above the numbers.
Instance read_counted(Scanner& scanner, const Reading& reading, std::string_view title);

}  // namespace magishow
