// What the solver is given, and what it returns.
#pragma once

#include <functional>
#include <vector>

#include "knapsack/item.hpp"

namespace magishow::knapsack {

template <class Value>
using Reader =
    std::function<void(std::size_t first, std::size_t count, Value* weights, Value* profits)>;

inline constexpr std::int64_t narrow_limit = 1 << 23;  // A block of smaller values sums in 32 bits.

// Items are read a block at a time, because storing millions costs more than solving for them.
// Weights are positive, and all the weights, like all the profits, sum to less than 2^62.
// An item with no profit is a placeholder, and is never taken.
struct Problem {
  Weight capacity = 0;
  Weight divisible = 0;  // Units of one more item, each of which weighs 1 and pays 1.
  std::size_t size = 0;
  std::size_t real = 0;      // About how many are no placeholders. It affects only the speed.
  std::int64_t largest = 0;  // No weight or profit that `read` gives is larger. Under 2^40.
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
};

}  // namespace magishow::knapsack
