// The exact 0/1 knapsack solver. docs/algorithm.md explains how its parts fit together.
#pragma once

#include <limits>

#include "knapsack/problem.hpp"

namespace magishow::knapsack {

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
  // It stops soon after. Only the first lane counts, unless the solve is a nested one.
  Work most_work = std::numeric_limits<Work>::max();
};

Packing solve(const Problem& problem, const Control& control = {});

}  // namespace magishow::knapsack
