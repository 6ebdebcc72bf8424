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
};

Packing solve(const Problem& problem, const Control& control = {});

}  // namespace magishow::knapsack
