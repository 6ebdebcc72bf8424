// Times from rounds in memory to tricks in memory: the best of up to 20 repeats. Each function
// checks its solver's answer against `best` before it counts a time. A run that fails, or passes
// `cutoff` seconds, counts as that many.
#pragma once

#include <optional>

#include "knapsack/knapsack.hpp"
#include "show/rules.hpp"
#include "system/process.hpp"

namespace magishow::bench {

// If `best` is unknown and the show is solved, it is set, once a reordered show has confirmed it.
double time_solver(const Show& show, std::optional<Points>& best,
                   const knapsack::Techniques& techniques, double cutoff);

// These two find nothing where the show is too large for them.
std::optional<double> time_textbook(const Show& show, std::optional<Points> best);
std::optional<double> table_over_contest_file(const Show& show, std::optional<Points> best);

// A peer reads a show, and prints SCORE SECONDS.
double time_peer(const Show& show, std::optional<Points> best, const Arguments& peer,
                 double cutoff);

}  // namespace magishow::bench
