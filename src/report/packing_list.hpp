#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow::report {

// A table of the items taken, with their totals and the capacity left. `counts` has the copies of
// each item.
std::string packing_list(const Instance& instance, std::span<const std::int64_t> counts);

}  // namespace magishow::report
