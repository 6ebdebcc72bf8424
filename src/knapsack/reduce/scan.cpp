#include "knapsack/reduce/scan.hpp"

#include <bit>
#include <cstring>

#include "system/threads.hpp"

namespace magishow::knapsack {
namespace {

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

// Bit i tells whether the i-th of up to 64 marks is chosen.
std::uint64_t chosen_bits(std::span<const std::uint8_t> marks) {
  std::uint64_t bits = 0;
  std::size_t i = 0;
  for (; std::endian::native == std::endian::little && i + 8 <= marks.size(); i += 8) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &marks[i], sizeof eight);
    // The product lines up the low bits of all eight bytes in its top byte.
    bits |= ((eight / chosen_mark & 0x0101010101010101) * 0x0102040810204080 >> 56) << i;
  }
  for (; i < marks.size(); ++i) bits |= std::uint64_t{marks[i]} / chosen_mark << i;
  return bits;
}

template <class Visit>
void for_each_chosen(std::span<const std::uint8_t> marks, Visit visit) {
  for (std::size_t first = 0; first < marks.size(); first += 64) {
    const std::size_t count = std::min<std::size_t>(64, marks.size() - first);
    for (auto bits = chosen_bits(marks.subspan(first, count)); bits != 0; bits &= bits - 1) {
      visit(first + static_cast<std::size_t>(std::countr_zero(bits)));
    }
  }
}

}  // namespace

Totals collect_window(const Problem& problem, const Item& first, const Item& end,
                      std::span<std::uint8_t> marks, std::vector<Item>& window, Isa isa) {
  struct alignas(64) Half {
    Totals totals;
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

void mark_core(MarkedCore& core, const Best& best, Isa isa) {
  const Item& break_item = core.price.break_item;
  const Wide allowance = core.price.allowance(best.target());
  const std::int64_t factor = std::max(break_item.weight, break_item.profit);
  struct alignas(64) Half {
    std::array<std::size_t, 2> sizes{};
  };
  std::array<Half, 2> halves;
  const auto loop = [&]<class Product, class Value>(Product, const BlockOf<Value>& block,
                                                    std::size_t half) {
    const Edge<Product, Value> edge(break_item, block);
    const Wide highest = Wide{core.problem.largest} * factor;  // No loss is larger.
    const auto limit = static_cast<Product>(std::clamp<Wide>(allowance, -1, highest));
    const auto count = static_cast<Value>(block.size);
    const Value* const weights = block.weights.data();
    const Value* const profits = block.profits.data();
    std::uint8_t* const out = &core.marks[block.first];
    Value all_here = 0;
    Value taken_here = 0;
    for (Value i = 0; i < count; ++i) {
      const Product extra = edge.surplus_of(weights[i], profits[i]);
      const Value taken = edge.follows(extra, i);
      const Value chosen = Value{(extra < 0 ? -extra : extra) <= limit} & Value{profits[i] > 0};
      all_here += chosen;
      taken_here += chosen & taken;
      out[i] = static_cast<std::uint8_t>(taken * taken_mark + chosen * chosen_mark);
    }
    halves[half].sizes[put_in] += static_cast<std::size_t>(all_here - taken_here);
    halves[half].sizes[take_out] += static_cast<std::size_t>(taken_here);
  };
  scan(core.problem, factor, isa, loop);
  for (const Side side : sides) core.sizes[side] = halves[0].sizes[side] + halves[1].sizes[side];
  core.divisible = open_units(core.problem, core.price, best);
}

Core gather(const MarkedCore& marked, Meter& meter) {
  Core core(marked.price, meter);
  for (const Side side : sides) {
    core.flips[side].reserve(marked.sizes[side] + std::bit_width(static_cast<std::uint64_t>(
                                                      std::abs(marked.divisible))));
    core.flips[side].resize(marked.sizes[side]);
  }
  std::array<Flip*, 2> next = {core.flips[put_in].data(), core.flips[take_out].data()};
  // Reading one item costs as much as reading about ten in a block.
  const bool sparse = marked.size() < marked.problem.size / 10;
  Block block;
  block.first = block.size = 0;
  for_each_chosen(marked.marks, [&](std::size_t id) {
    if (id >= block.first + block.size) {
      block.load(marked.problem, id, sparse ? 1 : Block::capacity);
      meter.spend(block.size);
    }
    const std::size_t taken = marked.marks[id] & taken_mark;
    const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(taken);
    *next[taken]++ = {sign * block.weights[id - block.first],
                      sign * block.profits[id - block.first], static_cast<Id>(id)};
  });
  core.add_units(marked.divisible, marked.problem.whole_divisible().id);
  core.complete = true;
  return core;
}

}  // namespace magishow::knapsack
