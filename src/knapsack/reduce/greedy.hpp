// Finds the greedy packing without sorting. A sample tells roughly where the break
// item lies, one pass collects that window, and a quickselect ends the
// job. The pass counts exactly, so a misleading sample only costs another pass. Expected O(n).
#pragma once

#include <span>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

struct Greedy {
  Profit profit = 0;
  Price price{};               // If everything fits, the break item is one that pays nothing.
  std::vector<Item> window{};  // The items around the break item, those before it first.
  std::size_t before = 0;
  std::vector<Item> far{};  // The sampled items outside the window.
  bool sampled = false;     // If not, the window holds every item.
};

// Overwrites `marks`, which has a place for each item, and marks the packed items as taken.
Greedy pack_greedily(const Problem& problem, std::span<std::uint8_t> marks, const Techniques& use);

// The items that finding the break item has brought to hand, as a core to probe.
Core core_at_hand(const Problem& problem, const Greedy& greedy, const Best& best, Meter& meter);

}  // namespace magishow::knapsack
