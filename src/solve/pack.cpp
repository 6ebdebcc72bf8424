#include "solve/pack.hpp"

#include <algorithm>
#include <string>

#include "solve/limiter.hpp"

namespace magishow {
namespace {

// Whether there is anything to decide about the item.
bool is_open(const Knapsack::Item& item, std::int64_t capacity) {
  return (item.weight > 0) & (item.weight <= capacity) & (item.profit > 0);  // NOLINT: no branches.
}

std::int64_t largest_allowed(const Knapsack& knapsack) {
  return max_total / std::max<std::int64_t>(std::ssize(knapsack.items), 1);
}

template <class Value>
knapsack::Reader<Value> reader_of(const Knapsack& knapsack) {
  return [&knapsack](std::size_t first, std::size_t count, Value* weights, Value* profits) {
    vectorised(best_isa(), [=, items = &knapsack.items[first], capacity = knapsack.capacity] {
      for (std::size_t i = 0; i < count; ++i) {
        const std::int64_t open = -std::int64_t{is_open(items[i], capacity)};
        weights[i] = static_cast<Value>(((items[i].weight - 1) & open) + 1);
        profits[i] = static_cast<Value>(items[i].profit & open);
      }
    });
  };
}

// The sums are unsigned, so that an invalid item's overflow is harmless.
struct Stock {
  std::uint64_t free_profit = 0;  // Of the weightless items.
  std::uint64_t all_profit = 0;   // Of those that fit.
  std::size_t open = 0;
  std::int64_t largest = 1;
  std::int64_t sign_bits = 0;
};

Stock take_stock(const Knapsack& knapsack) {
  Stock stock;
  for (const Knapsack::Item& item : knapsack.items) {
    const std::int64_t fits = -std::int64_t{item.weight <= knapsack.capacity};
    stock.free_profit += static_cast<std::uint64_t>(item.profit & -std::int64_t{item.weight == 0});
    stock.all_profit += static_cast<std::uint64_t>(item.profit & fits);
    stock.open += is_open(item, knapsack.capacity) ? 1U : 0U;
    stock.largest = std::max(stock.largest, std::max(+item.weight, +item.profit) & fits);
    stock.sign_bits |= item.weight | item.profit;
  }
  return stock;
}

template <class Result>
Result pack_as(const Knapsack& knapsack, const detail::Controls& controls) {
  Limiter limiter(controls);
  const Stock stock = vectorised(best_isa(), [&] { return take_stock(knapsack); });
  if ((stock.sign_bits | knapsack.capacity) < 0 || stock.largest > largest_allowed(knapsack) ||
      std::ssize(knapsack.items) > max_items)
    require_valid(knapsack);
  const std::size_t count = knapsack.items.size();
  const knapsack::Problem problem = {.capacity = std::min(knapsack.capacity, max_total),
                                     .size = count,
                                     .real = stock.open,
                                     .largest = stock.largest,
                                     .read = reader_of<std::int64_t>(knapsack),
                                     .read_narrow = stock.largest < knapsack::narrow_limit
                                                        ? reader_of<std::int32_t>(knapsack)
                                                        : nullptr};

  // Taking only what is weightless is the packing to fall back on, so its memory is claimed first.
  Result result = {static_cast<std::int64_t>(stock.free_profit), decltype(Result::taken)(count),
                   static_cast<std::int64_t>(stock.all_profit)};
  std::vector<std::uint8_t> chosen;
  try {
    knapsack::Packing packing = limiter.solve(problem, result.profit, {});
    chosen = std::move(packing.taken);
    result.profit = packing.profit;
    result.bound = packing.bound;
    result.status = limiter.status();
  } catch (const std::bad_alloc&) {
    if (result.profit < result.bound) result.status = Status::memory_limit;
  }
  limiter.rethrow_callers_failure();
  std::copy(chosen.begin(), chosen.end(), result.taken.begin());
  for (std::size_t i = 0; stock.free_profit > 0 && i < count; ++i) {
    if (knapsack.items[i].weight == 0 && knapsack.items[i].profit > 0) result.taken[i] = true;
  }
  return result;
}

}  // namespace

void require_valid(const Knapsack& knapsack) {
  using std::to_string;
  if (knapsack.capacity < 0)
    throw InvalidKnapsack("the capacity is negative (" + to_string(knapsack.capacity) +
                          "); expected 0 or more");
  if (std::ssize(knapsack.items) > max_items) {
    throw InvalidKnapsack("there are " + to_string(knapsack.items.size()) +
                          " items; expected at most " + to_string(max_items));
  }
  const std::int64_t most = largest_allowed(knapsack);
  std::int64_t bits = 0;
  for (const Knapsack::Item& item : knapsack.items) bits |= item.weight | item.profit;
  if (bits >= 0 && bits <= most) return;
  for (std::size_t i = 0; i < knapsack.items.size(); ++i) {
    const Knapsack::Item& item = knapsack.items[i];
    for (const auto& [name, value] : {std::pair("weight", item.weight), {"profit", item.profit}}) {
      if (value >= 0 && (value <= most || item.weight > knapsack.capacity)) continue;
      throw InvalidKnapsack(i, place_of_value(i, name),
                            (value < 0 ? "is negative (" : "is too large (") + to_string(value) +
                                "); expected 0 to " + to_string(most));
    }
  }
}

MarkedPacking pack_with_marks(const Knapsack& knapsack, const detail::Controls& controls) {
  return pack_as<MarkedPacking>(knapsack, controls);
}

Packing detail::pack(const Knapsack& knapsack, const Controls& controls) {
  return pack_as<Packing>(knapsack, controls);
}

}  // namespace magishow
