// The vectorised passes over all the items. Each takes O(n), and keeps one mark an item.
#pragma once

#include <bit>
#include <cstring>

#include "knapsack/core.hpp"
#include "system/threads.hpp"

namespace magishow::knapsack {

inline constexpr std::uint8_t taken_mark = 1;
inline constexpr std::uint8_t chosen_mark = 2;

// A run of items, small enough to stay in the fastest cache.
template <class Value>
struct BlockOf {
  static constexpr std::size_t capacity = 256;

  alignas(64) std::array<Value, capacity> weights;
  alignas(64) std::array<Value, capacity> profits;
  std::size_t first = 0;
  std::size_t size = 0;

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

template <class Value, class Product, class Loop>
void scan_as(const Problem& problem, Isa isa, Loop loop) {
  static_assert(half_step % BlockOf<Value>::capacity == 0, "no block may reach into both halves");
  run_halves(problem.size, [&](std::size_t half, std::size_t first, std::size_t end) {
    BlockOf<Value> block;
    for (; first < end && block.load(problem, first); first += block.size) {
      if constexpr (sizeof(Product) <= 8) {
        vectorised(isa, [&] { loop(Product{}, block, half); });
      } else {
        loop(Product{}, block, half);
      }
    }
  });
}

// Calls `loop(zero, block, half)` on each block, in the narrowest types that will do, as a vector
// holds more of those. The type of `zero` holds the product of an item's value and `factor`. The
// two halves of the items may be scanned at the same time.
template <class Loop>
void scan(const Problem& problem, std::int64_t factor, Isa isa, Loop loop) {
  const Wide product = Wide{problem.largest} * factor;
  const bool narrow = problem.read_narrow && factor <= std::numeric_limits<std::int32_t>::max();
  if (narrow && product < std::numeric_limits<std::int32_t>::max()) {
    scan_as<std::int32_t, std::int32_t>(problem, isa, loop);
  } else if (narrow) {
    scan_as<std::int32_t, std::int64_t>(problem, isa, loop);
  } else if (product < Wide{1} << 62) {
    scan_as<std::int64_t, std::int64_t>(problem, isa, loop);
  } else {
    scan_as<std::int64_t, Wide>(problem, isa, loop);
  }
}

// An item to compare a block's items with, in their type, where no mark can alias it.
template <class Product, class Value>
struct Edge {
  Edge(const Item& item, const BlockOf<Value>& block)
      : weight(static_cast<Value>(item.weight)),
        profit(static_cast<Value>(item.profit)),
        place(static_cast<Value>(item.id) - static_cast<Value>(block.first)) {}

  [[nodiscard]] Product surplus_of(Value own_weight, Value own_profit) const {
    return Product{own_profit} * weight - Product{own_weight} * profit;
  }

  // 1 if the item at `own_place`, with that surplus, comes before this one; else 0.
  [[nodiscard]] Value follows(Product surplus, Value own_place) const {
    return surplus > -Product{own_place < place};
  }

  Value weight;
  Value profit;
  Value place;
};

// Passes over eight marks at a time where none is chosen.
template <class Visit>
void for_each_chosen(std::span<const std::uint8_t> marks, Visit visit) {
  constexpr bool by_words = std::endian::native == std::endian::little;
  std::size_t first = 0;
  for (std::uint64_t word = 0; by_words && first + sizeof word <= marks.size();
       first += sizeof word) {
    std::memcpy(&word, &marks[first], sizeof word);
    for (word &= chosen_mark * 0x0101010101010101U; word != 0; word &= word - 1)
      visit(first + static_cast<std::size_t>(std::countr_zero(word)) / 8);
  }
  for (; first < marks.size(); ++first) {
    if ((marks[first] & chosen_mark) != 0) visit(first);
  }
}

// Chooses the items from `first` up to, but without, `end` in the greedy order, and appends them to
// `window`. Takes the items before those, and sums their weights and profits.
inline Sum collect_window(const Problem& problem, const Item& first, const Item& end,
                          std::span<std::uint8_t> marks, std::vector<Item>& window, Isa isa) {
  struct alignas(64) Half {
    Sum totals{};
    std::vector<Item> items;
  };
  std::array<Half, 2> halves;
  halves[0].items = std::move(window);
  const auto loop = [&]<class Product, class Value>(Product, const BlockOf<Value>& block,
                                                    std::size_t half) {
    const Edge<Product, Value> low(first, block);
    const Edge<Product, Value> high(end, block);
    const auto count = static_cast<Value>(block.size);
    const Value* const weights = block.weights.data();
    const Value* const profits = block.profits.data();
    std::uint8_t* const out = &marks[block.first];
    Value weight = 0;
    Value profit = 0;
    Value chosen = 0;
    for (Value i = 0; i < count; ++i) {
      const Value early = low.follows(low.surplus_of(weights[i], profits[i]), i);
      const Value within = high.follows(high.surplus_of(weights[i], profits[i]), i) - early;
      weight += weights[i] & -early;
      profit += profits[i] & -early;
      chosen += within;
      out[i] = static_cast<std::uint8_t>(early * taken_mark + within * chosen_mark);
    }
    Half& own = halves[half];
    own.totals = {own.totals.weight + weight, own.totals.profit + profit};
    if (chosen == 0) return;
    own.items.resize(own.items.size() + static_cast<std::size_t>(chosen));
    Item* next = &own.items.back() + 1 - chosen;
    for_each_chosen(marks.subspan(block.first, block.size), [&](std::size_t i) {
      *next++ = {weights[i], profits[i], static_cast<Id>(block.first + i)};
    });
  };
  scan(problem, std::max({first.weight, first.profit, end.weight, end.profit}), isa, loop);
  window = std::move(halves[0].items);
  window.insert(window.end(), halves[1].items.begin(), halves[1].items.end());
  return {halves[0].totals.weight + halves[1].totals.weight,
          halves[0].totals.profit + halves[1].totals.profit};
}

// A core that is only marked among the items, which costs no memory however large it is.
struct MarkedCore {
  const Problem& problem;
  Price price;
  std::span<std::uint8_t> marks;  // The greedy packing is taken.
  std::array<std::size_t, 2> sizes{};
  Profit target = 0;  // That the marks were made for; 0 before the first.

  [[nodiscard]] std::size_t size() const { return sizes[put_in] + sizes[take_out]; }
};

// Chooses the items whose flip may help to beat `best`.
inline void mark_core(MarkedCore& core, const Best& best, Isa isa) {
  const Item& break_item = core.price.break_item;
  const std::int64_t factor = std::max(break_item.weight, break_item.profit);
  const Wide highest = Wide{core.problem.largest} * factor;  // No loss is larger.
  const Wide allowance = std::clamp<Wide>(core.price.allowance(best.target()), -1, highest);
  std::array<std::array<std::size_t, 16>, 2> sizes{};  // By half and side, a cache line apart.
  scan(core.problem, factor, isa,
       [&]<class Product, class Value>(Product, const BlockOf<Value>& block, std::size_t half) {
         const Edge<Product, Value> edge(break_item, block);
         const auto limit = static_cast<Product>(allowance);
         std::uint8_t* const out = &core.marks[block.first];
         Value all = 0;
         Value taken = 0;
         for (std::size_t i = 0, count = block.size; i < count; ++i) {
           const Product extra = edge.surplus_of(block.weights[i], block.profits[i]);
           const Value chosen =
               Value{(extra < 0 ? -extra : extra) <= limit} & Value{block.profits[i] > 0};
           all += chosen;
           taken += chosen & out[i];
           out[i] = static_cast<std::uint8_t>((out[i] & taken_mark) + chosen * chosen_mark);
         }
         sizes[half][put_in] += static_cast<std::size_t>(all - taken);
         sizes[half][take_out] += static_cast<std::size_t>(taken);
       });
  for (const Side side : sides) core.sizes[side] = sizes[0][side] + sizes[1][side];
  core.target = best.target();
}

// Calls `visit` with each chosen item, until it returns false.
template <class Visit>
void for_each_item(const MarkedCore& marked, Meter& meter, Visit visit) {
  // Reading one item costs as much as reading about ten in a block.
  const bool sparse = marked.size() < marked.problem.size / 10;
  Block block;
  bool goes_on = true;
  for (std::size_t first = 0; goes_on && first < marked.marks.size(); first += Block::capacity) {
    const std::size_t count = std::min(Block::capacity, marked.marks.size() - first);
    Work work = count / 32;
    for_each_chosen(marked.marks.subspan(first, count), [&](std::size_t place) {
      const std::size_t id = first + place;
      if (!goes_on) return;
      if (id >= block.first + block.size) {
        block.load(marked.problem, id, sparse ? 1 : Block::capacity);
        work += block.size / 4 + 4;
      }
      goes_on = visit(Item{block.weights[id - block.first], block.profits[id - block.first],
                           static_cast<Id>(id)});
      work += 2;
    });
    meter.spend(work);
  }
}

// The chosen items, and the divisible one, as flips.
inline Core gather(const MarkedCore& marked, const Best& best, Meter& meter) {
  Core core(marked.price, marked.sizes, meter);
  for_each_item(marked, meter, [&](const Item& item) {
    const std::size_t side = marked.marks[item.id] & taken_mark;
    const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(side);
    core.flips[side].emplace_back() = {sign * item.weight, sign * item.profit, item.id};
    return true;
  });
  core.add_divisible(marked.problem.whole_divisible(), best);
  core.complete = true;
  return core;
}

}  // namespace magishow::knapsack
