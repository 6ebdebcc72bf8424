#pragma once

#include <vector>

#include "show/rules.hpp"

namespace magishow {

// The best score for every budget from 0 to K, by the textbook table. Empty if that would take more
// than about a tenth of a second, which it never does at contest size.
std::vector<Points> best_scores_by_budget(const Show& show);

}  // namespace magishow
