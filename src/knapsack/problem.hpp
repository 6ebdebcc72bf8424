// What the solver is given, and what it returns.
#pragma once

#include <cstdint>
#include <cstdlib>
#include <functional>
#include <vector>

#include "knapsack/fitted.hpp"
#include "system/isa.hpp"
#include "system/wide.hpp"

namespace magishow::knapsack {

using Weight = std::int64_t;
using Profit = std::int64_t;
using Id = std::uint32_t;

struct Item {
  Weight weight;
  Profit profit;
  Id id;
};

struct Sum {
  Weight weight;
  Profit profit;
};

// A change to the greedy packing: an item put in or, with its values negated, taken out.
using Flip = Item;

inline Item negated(const Item& item) { return {-item.weight, -item.profit, item.id}; }

// For choices that affect only the speed.
inline double rate(const Item& item) {
  return static_cast<double>(item.profit) / static_cast<double>(item.weight);
}

// Unlike llround it needs no library, which the command would have to load.
inline std::int64_t nearest_whole(double value) {
  return static_cast<std::int64_t>(value + (value < 0 ? -0.5 : 0.5));
}

// What `item` pays beyond the rate at which `other` pays, times `other.weight`.
template <class Product = Wide>
Product surplus(const Item& item, const Item& other) {
  return Product{item.profit} * other.weight - Product{item.weight} * other.profit;
}

// The greedy order: by profit per weight, and by id among equals.
template <class Product = Wide>
bool denser(const Item& a, const Item& b) {
  return surplus<Product>(a, b) >= Product{a.id >= b.id};
}

template <class Value>
using Reader =
    std::function<void(std::size_t first, std::size_t count, Value* weights, Value* profits)>;

inline constexpr std::int64_t narrow_limit = 1 << 23;  // A block of smaller values sums in 32 bits.

// Items are read a block at a time, because storing millions costs more than solving for them.
// Weights are positive, and `size` times `largest` is less than 2^62.
// An item with no profit is a placeholder, and is never taken.
struct Problem {
  Weight capacity = 0;
  Weight divisible = 0;  // Units of one more item, each of which weighs 1 and pays 1.
  std::size_t size = 0;
  std::size_t real = 0;      // About how many are no placeholders. It affects only the speed.
  std::int64_t largest = 0;  // No weight or profit that `read` gives is larger.
  Reader<std::int64_t> read{};
  Reader<std::int32_t> read_narrow{};  // Optional, if `largest` is under `narrow_limit`.

  [[nodiscard]] Item whole_divisible() const {
    return {divisible, divisible, static_cast<Id>(size)};
  }
};

enum class Stop { none, asked, memory };

struct Packing {
  Profit profit = 0;
  Profit bound = 0;
  std::vector<std::uint8_t> taken{};  // 1 or 0 for each item.
  Weight divisible = 0;
  Stop stop = Stop::none;
  Work work = 0;  // Of the calling thread's lane.
};

// Switches for the tests and the benchmark. None of them changes the best profit.
struct Techniques {
  bool outward = true;  // Without one of these two searches, a solve may end with no proof.
  bool passes = true;
  bool neighbours = true;
  bool table = true;
  bool residues = true;
  bool sampling = true;
  bool pairing = true;
  bool lattice = true;
  bool cardinality = true;
  bool split = true;
  bool rounding = true;
  bool merging = true;
  bool dominance = true;
  Budgets budgets{};
  bool second_thread = true;  // This and `isa` do not even change the plan.
  Isa isa = best_isa();
  bool one_thread = false;  // The two lanes always take turns, and share one meter.
};

}  // namespace magishow::knapsack
