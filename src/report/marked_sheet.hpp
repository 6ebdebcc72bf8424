// The answer in the user's own sheet.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// The `bytes` that the instance was read from, with a last column called take. Their text and its
// encoding stay as they are, but for the counts of an earlier run. Requires the instance's grid.
// Throws Refusal where the result would be many times as long.
std::string marked_sheet(std::string_view bytes, const Instance& instance,
                         const inventory::Counts& counts, const Reading& reading);

}  // namespace magishow::report
