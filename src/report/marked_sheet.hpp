// The answer in the user's own sheet.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// The `bytes` that the instance was read from, with one more column, called take. Every byte of
// them stays as it is. Requires the instance's grid.
std::string marked_sheet(std::string_view bytes, const Instance& instance,
                         const inventory::Counts& counts, char decimal_mark);

}  // namespace magishow::report
