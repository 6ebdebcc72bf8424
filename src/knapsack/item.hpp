#pragma once

#include <cstdint>
#include <cstdlib>

namespace magishow::knapsack {

using Weight = std::int64_t;
using Profit = std::int64_t;
using Id = std::uint32_t;
__extension__ using Wide = __int128;  // Holds the product of any two values.

struct Item {
  Weight weight;
  Profit profit;
  Id id;
};

// A change to the greedy packing: an item put in or, with its values negated, taken out.
using Flip = Item;

inline Item negated(const Item& item) { return {-item.weight, -item.profit, item.id}; }

// For choices that affect only the speed.
inline double rate(const Item& item) {
  return static_cast<double>(item.profit) / static_cast<double>(item.weight);
}

// What `item` pays beyond the rate at which `other` pays, times `other.weight`.
inline Wide surplus(const Item& item, const Item& other) {
  return Wide{item.profit} * other.weight - Wide{item.weight} * other.profit;
}

// The greedy order: by profit per weight, and by id among equals.
inline bool denser(const Item& a, const Item& b) { return surplus(a, b) >= Wide{a.id >= b.id}; }

}  // namespace magishow::knapsack
