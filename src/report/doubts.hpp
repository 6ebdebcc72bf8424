// The one place that decides whether a reader's doubt can change the answer.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// Throws Refusal for the first that can. Before the search, `choice` is null.
void refuse_doubts(const Instance& instance, const inventory::Choice* choice);

}  // namespace magishow::report
