// The two kinds of row of the textbook's table (Bellman, 1957). Each tells the best packing of its
// items for every capacity up to a limit, and adds an item in O(capacities), in vector code.
//
// `add(item, least, most)` is exact for the capacities from `least` to `most`. From call to call,
// `most` may not fall, and `least` must rise by the item's weight, unless it is still below that.
#pragma once

#include <bit>
#include <cstring>
#include <span>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

// How two rows divide a capacity, and what they gain from it together.
struct Division {
  std::array<Weight, 2> capacities;
  Profit profit;
};

// Replaces each cell from `least` to `most` by `update(place)`, which reads no cell above that
// place. So going downwards, a whole block may be read before any of it is written.
template <class Cell>
void update_downwards(Cell* cells, Weight least, Weight most, const Context& context, auto update) {
  constexpr Weight block_size = 64 / sizeof(Cell);
  for (Weight end = most + 1; end > least;) {
    const Weight blocks = (end - least + block_size - 1) / block_size;
    const Weight start = std::max(least, end - block_size * context.meter.next_chunk(blocks));
    vectorised(context.use.isa, [=]() mutable {
      for (; end - block_size >= start; end -= block_size) {
        std::array<Cell, block_size> block;
#pragma GCC unroll 1  // Unrolled first, the loop would not be vectorised.
        for (Weight i = 0; i < block_size; ++i)
          block[static_cast<std::size_t>(i)] = update(end - block_size + i);
        std::memcpy(cells + end - block_size, block.data(), sizeof block);
      }
      for (; end > start; --end) cells[end - 1] = update(end - 1);
    });
    end = start;
  }
}

// A `Cell` holds the most profit within a capacity.
template <class Cell>
class ProfitRow {
 public:
  static constexpr Weight bits = 8 * sizeof(Cell);  // For each capacity.

  ProfitRow(Weight limit, const Context& context)
      : context_(context), cells_(static_cast<std::size_t>(limit) + 1, context.meter) {
    cells_[0] = 0;
  }

  void add(const Item& item, Weight least, Weight most) {
    Cell* const cells = cells_.data();
    update_downwards(cells, most_ + 1, most, context_,
                     [all = cells[most_]](Weight) { return all; });
    most_ = most;
    const auto better = [cells, weight = item.weight,
                         profit = static_cast<Cell>(item.profit)](Weight w) {
      return std::max<Cell>(+cells[w], cells[w - weight] + profit);
    };
    update_downwards(cells, std::max(least, item.weight), most, context_, better);
  }

  [[nodiscard]] Division divide(const ProfitRow& other, Weight capacity) const {
    const Weight least = std::clamp<Weight>(capacity - other.most_, 0, most_);
    Division best = {{}, -1};
    context_.meter.for_each(static_cast<std::size_t>(most_ - least) + 1, [&](std::size_t i) {
      const Weight own = least + static_cast<Weight>(i);
      const Weight others = std::min(capacity - own, other.most_);
      const Profit profit = Profit{cells_.data()[own]} + other.cells_.data()[others];
      if (profit > best.profit) best = {{own, others}, profit};
    });
    return best;
  }

 private:
  const Context& context_;
  Buffer<Cell> cells_;
  Weight most_ = 0;
};

// For items that pay what they weigh. A bit tells whether some of them have just that weight.
class BitRow {
 public:
  static constexpr Weight bits = 1;

  BitRow(Weight limit, const Context& context)
      : context_(context), memory_(static_cast<std::size_t>(limit / 64) + 2, context.meter) {
    words()[-1] = 0;
    words()[0] = 1;
  }

  void add(const Item& item, Weight least, Weight most) {
    Word* const row = words();
    update_downwards(row, most_ / 64 + 1, most / 64, context_, [](Weight) { return Word{0}; });
    most_ = most;
    const Weight far = item.weight / 64;
    const Word near = static_cast<Word>(item.weight % 64);
    update_downwards(row, std::max(least / 64, far), most / 64, context_, [=](Weight i) {
      return row[i] | row[i - far] << near | row[i - far - 1] >> 1 >> (63 - near);
    });
  }

  // Goes down this row's weights, and up the other's.
  [[nodiscard]] Division divide(const BitRow& other, Weight capacity) const {
    Division best = {{0, 0}, 0};
    Weight others = 0;
    Weight searched = 0;
    for (Weight own = heaviest(0, most_); own >= 0 && best.profit < capacity;
         own = heaviest(0, own - 1)) {
      const Weight room = std::min(capacity - own, other.most_);
      others = std::max(others, other.heaviest(std::exchange(searched, room), room));
      if (own + others > best.profit) best = {{own, others}, own + others};
      if (room == other.most_) break;
    }
    return best;
  }

 private:
  using Word = std::uint64_t;

  // A word of zeros stands before the first.
  Word* words() { return memory_.data() + 1; }

  // The heaviest weight up to `most`. It looks no lower than `least` must, and else gives -1.
  [[nodiscard]] Weight heaviest(Weight least, Weight most) const {
    for (; most >= least; most = most / 64 * 64 - 1) {
      context_.meter.spend(1);
      const Word word = memory_[static_cast<std::size_t>(most / 64) + 1] << (63 - most % 64);
      if (word != 0) return most - std::countl_zero(word);
    }
    return -1;
  }

  const Context& context_;
  Buffer<Word> memory_;
  Weight most_ = 0;
};

}  // namespace magishow::knapsack
