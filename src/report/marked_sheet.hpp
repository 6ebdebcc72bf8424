// The answer in the user's own sheet.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// The `bytes` that the instance was read from, with a last column called take. Every byte of them
// stays as it is, but for the counts of an earlier run. Requires the instance's grid. Throws
// InvalidShow where the result would be many times as long.
std::string marked_sheet(std::string_view bytes, const Instance& instance,
                         const inventory::Counts& counts, char decimal_mark);

}  // namespace magishow::report
