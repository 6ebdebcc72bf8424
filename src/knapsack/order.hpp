// Quicksort and quickselect. Unlike the standard library's, they can select by weight, can be
// stopped, and order equal items the same everywhere.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <span>

#include "knapsack/meter.hpp"
#include "knapsack/problem.hpp"

namespace magishow::knapsack {

// Standard libraries differ in the type that std::bit_width returns.
inline std::size_t bits_in(std::uint64_t value) {
  return static_cast<std::size_t>(std::bit_width(value));
}

// A hash (the finaliser of SplitMix64), for choices that no pattern in the input should predict.
inline std::uint64_t scramble(std::uint64_t value) {
  value = (value ^ (value >> 30)) * 0xbf58476d1ce4e5b9;
  value = (value ^ (value >> 27)) * 0x94d049bb133111eb;
  return value ^ (value >> 31);
}

// Moves the elements that pass `test` to the front, and counts them.
template <class T, class Test>
std::size_t split_by(std::span<T> elements, Test test) {
  T* low = elements.data();
  T* high = low + elements.size();
  for (;; std::swap(*low++, *high)) {
    while (low != high && test(*low)) ++low;
    do {
      if (low == high) return static_cast<std::size_t>(low - elements.data());
    } while (--high == low || !test(*high));
  }
}

// Partitions around the median of three elements, and returns the places of that pivot and of the
// first element above it. A pivot near the front is the sign of many equal elements, which would
// make the work quadratic; those are then gathered next to it.
template <class T, class Less>
std::pair<std::size_t, std::size_t> split_at_pivot(std::span<T> elements, Less less) {
  const std::uint64_t size = elements.size();
  const std::uint64_t bits = scramble(size);
  const auto pick = [&](int shift) { return &elements[(bits >> shift & 0xffff) * size >> 16]; };
  T* low = pick(0);
  T* middle = pick(16);
  T* high = pick(32);
  if (less(*high, *low)) std::swap(low, high);
  if (less(*middle, *low)) middle = low;
  if (less(*high, *middle)) middle = high;
  const T pivot = *middle;
  std::swap(*middle, elements.back());
  const std::size_t place =
      split_by(elements.first(size - 1), [&](const T& other) { return less(other, pivot); });
  std::swap(elements[place], elements.back());
  if (place >= size / 16) return {place, place + 1};
  const auto equal = [&](const T& other) { return !less(pivot, other); };
  return {place, place + split_by(elements.subspan(place), equal)};
}

// Puts the `count` least elements at the front, in order. Expected O(n + count log count).
template <class T, class Less>
void sort_front(std::span<T> elements, std::size_t count, Less less, Meter& meter) {
  while (elements.size() > 8 && count > 8) {
    meter.spend(2 * elements.size());
    const auto [place, done] = split_at_pivot(elements, less);
    if (done >= count) {
      elements = elements.first(place);
    } else {
      sort_front(elements.first(place), place, less, meter);
      elements = elements.subspan(done);
      count -= done;
    }
  }
  // Each element is inserted among the least so far, or left behind after one comparison.
  meter.spend(2 * elements.size());
  for (std::size_t next = 1; next < elements.size() && count > 0; ++next) {
    std::size_t place = std::min(next, count);
    if (!less(elements[next], elements[place - 1])) continue;
    const T moved = std::exchange(elements[next], elements[place - 1]);
    for (--place; place > 0 && less(moved, elements[place - 1]); --place)
      elements[place] = elements[place - 1];
    elements[place] = moved;
  }
}

// Finds the first element, in the order of `less`, at which the running sum of `weigh` passes
// `capacity`. Partitions around it and returns its place, or the size if all fit. Expected O(n).
template <class T, class Less, class Weigh>
std::size_t select_break(std::span<T> elements, Weight capacity, Less less, Weigh weigh) {
  for (std::span<T> rest = elements;;) {
    const auto first = static_cast<std::size_t>(rest.data() - elements.data());
    if (rest.empty()) return first;
    const auto [place, done] = split_at_pivot(rest, less);
    Weight before = 0;
    for (const T& element : rest.first(place)) before += weigh(element);
    for (std::size_t i = place; i < done && before <= capacity; ++i) {
      before += weigh(rest[i]);
      if (before > capacity) return first + i;
    }
    rest = before > capacity ? rest.first(place) : rest.subspan(done);
    if (before <= capacity) capacity -= before;
  }
}

// Partitions around the element of the given rank, and returns that element.
template <class T, class Less>
T select_rank(std::span<T> elements, std::size_t rank, Less less) {
  return elements[select_break(elements, static_cast<Weight>(rank), less, [](auto&) { return 1; })];
}

}  // namespace magishow::knapsack
