#pragma once

#include <magishow/magishow.hpp>

namespace magishow {

// Throws InvalidKnapsack for the first value that is out of range.
void require_valid(const Knapsack& knapsack);

}  // namespace magishow
