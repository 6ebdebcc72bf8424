// What a person should know before trusting the rows that add up to a total.
#pragma once

#include "inventory/matches/match.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// A miss and the nearest sum above, another set, and what could not be ruled out: a line each.
// Requires the instance's lines.
Notes notes_on_match(const Instance& instance, const inventory::Match& match);

}  // namespace magishow::report
