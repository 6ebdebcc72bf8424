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

// Distinct shows with their best scores, to be solved once each in a row. Repeating one small show
// lets the branch predictor learn it, which no user's work does.
struct ShowStream {
  std::vector<Show> shows{};
  std::vector<std::optional<Points>> best{};
};

double time_stream(const ShowStream& stream);

// A peer reads shows up to the end of its input, and solves them in a row. It prints each one's
// score, and then the seconds that all of them took.
double time_peer(const ShowStream& stream, const Arguments& peer, double cutoff);

}  // namespace magishow::bench
