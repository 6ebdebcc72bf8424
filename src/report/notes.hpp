// What a person should know before trusting the rows of an answer.
#pragma once

#include "inventory/matches/match.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// On the first row taken that sums up others, of which one is taken too. Empty without one.
std::string note_on_chance_sum(const Instance& instance, const inventory::Counts& counts);

// A miss and the nearest sum above, another set, and what could not be ruled out: a line each.
// Requires the instance's lines.
Notes notes_on_match(const Instance& instance, const inventory::Match& match);

}  // namespace magishow::report
