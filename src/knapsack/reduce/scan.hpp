// The vectorised passes over all the items. Each takes O(n), and keeps one mark an item.
#pragma once

#include <span>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

inline constexpr std::uint8_t taken_mark = 1;
inline constexpr std::uint8_t chosen_mark = 2;

// A run of items, small enough to stay in the fastest cache.
template <class Value>
struct BlockOf {
  static constexpr std::size_t capacity = 256;

  alignas(64) std::array<Value, capacity> weights;
  alignas(64) std::array<Value, capacity> profits;
  std::size_t first;
  std::size_t size;

  // Returns false past the last item.
  bool load(const Problem& problem, std::size_t start, std::size_t most = capacity) {
    if (start >= problem.size) return false;
    first = start;
    size = std::min(most, problem.size - start);
    if constexpr (std::is_same_v<Value, std::int32_t>) {
      problem.read_narrow(first, size, weights.data(), profits.data());
    } else {
      problem.read(first, size, weights.data(), profits.data());
    }
    return true;
  }
};

using Block = BlockOf<std::int64_t>;

struct Totals {
  Weight weight = 0;
  Profit profit = 0;
};

// Chooses the items from `first` up to, but without, `end` in the greedy order, and appends them to
// `window`. Takes the items before those, and sums their weights and profits.
Totals collect_window(const Problem& problem, const Item& first, const Item& end,
                      std::span<std::uint8_t> marks, std::vector<Item>& window, Isa isa);

// A core that is only marked among the items, which costs no memory however large it is.
struct MarkedCore {
  const Problem& problem;
  Price price;
  std::span<std::uint8_t> marks;
  std::array<std::size_t, 2> sizes{};
  Weight divisible = 0;  // The units of the divisible item that may flip; negative if they are in.

  [[nodiscard]] std::size_t size() const { return sizes[put_in] + sizes[take_out]; }
};

// Takes the items before the break item, and chooses those whose flip may help to beat `best`.
void mark_core(MarkedCore& core, const Best& best, Isa isa);

// The chosen items as flips.
Core gather(const MarkedCore& marked, Meter& meter);

}  // namespace magishow::knapsack
