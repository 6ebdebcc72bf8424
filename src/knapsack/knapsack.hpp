// The exact 0/1 knapsack solver. docs/algorithm.md explains how its parts fit together.
#pragma once

#include <limits>

#include "knapsack/problem.hpp"

namespace magishow::knapsack {

// What a step did, not counting an advance that was cut short.
struct StepReport {
  const char* name;
  Work work;
  bool has_proof;  // It ended the search.
};

struct Control {
  std::size_t memory_limit = std::numeric_limits<std::size_t>::max();
  // Asked thousands of times a second, on the calling thread.
  std::function<bool(Profit best, Profit bound)> keep_going{};
  Techniques techniques{};
  // The search ends once the bound passes the profit by at most this fraction of it. That profit
  // counts `free` in, which is earned whatever is packed.
  double gap = 0;
  Profit free = 0;
  Profit floor = 0;  // Profits up to this are of no interest, so the packing may be any of them.
  // It stops soon after. With such a limit it keeps to one thread, so it always stops at one place.
  Work most_work = std::numeric_limits<Work>::max();
  std::vector<StepReport>* reports = nullptr;  // Gets one for each step, unless greed was enough.
};

// Throws BrokenInvariant for a fault of its own; see checks.hpp.
Packing solve(const Problem& problem, const Control& control = {});

}  // namespace magishow::knapsack
