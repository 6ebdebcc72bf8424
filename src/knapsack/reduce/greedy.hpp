// Finds the greedy packing without sorting. A sample tells roughly where the break item lies, one
// pass collects that window, and a quickselect ends the job. The pass counts exactly, so a
// misleading sample only costs another pass. Expected O(n).
#pragma once

#include <cmath>

#include "knapsack/order.hpp"
#include "knapsack/reduce/scan.hpp"

namespace magishow::knapsack {

struct Greedy {
  Profit profit = 0;
  Price price{};               // If everything fits, the break item is one that pays nothing.
  std::vector<Item> window{};  // The items around the break item, those before it first.
  std::size_t before = 0;
  std::vector<Item> far{};  // The sampled items outside the window.
  bool sampled = false;     // If not, the window holds every item.
};

inline constexpr Item before_all = {0, 1, 0};
inline constexpr Item after_all = {1, 0, 0};  // But before the placeholders.

struct Sample {
  std::size_t stride = 0;
  std::vector<Item> items{};
  std::size_t before = 0;  // How many of them come before the estimated break item.
};

// One item from each stretch, standing for the whole stretch.
Sample draw_sample(const Problem& problem, auto in_order) {
  const std::size_t stride = std::size_t{4} << bits_in(problem.size) / 4;  // About 4 n^(1/4).
  Sample sample = {stride};
  sample.items.reserve(problem.size / stride + 1);
  for (std::size_t first = 0; first + stride <= problem.size; first += stride) {
    Item& item = sample.items.emplace_back();
    item.id = static_cast<Id>(first + (scramble(first) & (stride - 1)));
    problem.read(item.id, 1, &item.weight, &item.profit);
    if (item.profit == 0) sample.items.pop_back();
  }
  if (problem.divisible > 0) sample.items.push_back(problem.whole_divisible());
  const auto weigh = [&](const Item& item) {
    return item.id < problem.size ? item.weight * static_cast<Weight>(stride) : item.weight;
  };
  sample.before = select_break(std::span(sample.items), problem.capacity, in_order, weigh);
  return sample;
}

// The sampled items `margin` places before and after the estimate.
std::array<Item, 2> window_edges(Sample& sample, std::size_t margin, auto in_order) {
  const std::span<Item> early = std::span(sample.items).first(sample.before);
  const std::span<Item> late = std::span(sample.items).subspan(sample.before);
  return {margin < early.size() ? select_rank(early, early.size() - margin, in_order) : before_all,
          margin < late.size() ? select_rank(late, margin, in_order) : after_all};
}

// Takes the window's items, in the greedy order, until one does not fit.
void pack_window(Greedy& greedy, std::span<std::uint8_t> marks, auto in_order) {
  greedy.before = select_break(std::span(greedy.window), greedy.price.slack, in_order,
                               [](const Item& item) { return item.weight; });
  for (const Item& item : std::span(greedy.window).first(greedy.before)) {
    greedy.price.slack -= item.weight;
    greedy.profit += item.profit;
    if (item.id < marks.size()) marks[item.id] |= taken_mark;  // The divisible item has no mark.
  }
}

// Overwrites `marks`, which has a place for each item, and marks the packed items as taken.
// `Product` holds the product of any two values.
template <class Product>
Greedy pack_greedily(const Problem& problem, std::span<std::uint8_t> marks, const Techniques& use) {
  const auto in_order = [](const Item& a, const Item& b) { return denser<Product>(a, b); };
  const bool sampled = use.sampling && problem.real > use.budgets.least_to_sample;
  Sample sample = sampled ? draw_sample(problem, in_order) : Sample{};
  // The more a second pass would cost, the more standard deviations the window allows for.
  const auto deviation = static_cast<std::size_t>(std::sqrt(static_cast<double>(sample.before)));
  const std::size_t usual_margin =
      deviation * bits_in(problem.size) / fitted::size_bits_per_deviation + 2;
  for (std::size_t margin = usual_margin;; margin *= 4) {
    const auto [first, end] = window_edges(sample, margin, in_order);
    Greedy greedy = {.sampled = sampled};
    greedy.window.reserve(
        std::min(problem.size, sampled ? 3 * margin * sample.stride : problem.real) + 1);
    Sum early = collect_window(problem, first, end, marks, greedy.window, use.isa);
    if (const Item divisible = problem.whole_divisible(); divisible.weight > 0) {
      if (denser(divisible, first)) {
        early.weight += divisible.weight;
        early.profit += divisible.profit;
      } else if (denser(divisible, end)) {
        greedy.window.push_back(divisible);
      }
    }
    if (early.weight > problem.capacity) continue;

    greedy.profit = early.profit;
    greedy.price = {after_all, problem.capacity - early.weight};
    pack_window(greedy, marks, in_order);
    if (greedy.before < greedy.window.size()) {
      greedy.price.break_item = greedy.window[greedy.before];
      std::erase_if(sample.items, [&](const Item& item) {
        return item.id == problem.size || (marks[item.id] & chosen_mark) != 0;
      });
      greedy.far = std::move(sample.items);
      return greedy;
    }
    if (end.profit == 0) return greedy;
  }
}

// The items that finding the break item has brought to hand, as a first core.
inline Core core_at_hand(const Problem& problem, const Greedy& greedy, const Best& best,
                         Meter& meter) {
  const std::size_t far = greedy.far.size();
  Core core(greedy.price, {greedy.window.size() - greedy.before + far, greedy.before + far}, meter);
  const auto add = [&](Side side, const Item& item) {
    if (item.id < problem.size)
      core.flips[side].emplace_back() = side == put_in ? item : negated(item);
  };
  // The selection has left the window roughly in order, so this puts the nearest first.
  for (std::size_t i = greedy.before; i-- > 0;) add(take_out, greedy.window[i]);
  for (const Item& item : std::span(greedy.window).subspan(greedy.before)) add(put_in, item);
  for (const Item& item : greedy.far)
    add(denser(item, greedy.price.break_item) ? take_out : put_in, item);
  core.add_divisible(problem.whole_divisible(), best);
  core.complete = !greedy.sampled;
  return core;
}

}  // namespace magishow::knapsack
