#pragma once

#include <cstdint>
#include <initializer_list>
#include <random>
#include <utility>
#include <vector>

namespace magishow::generator {

// Gives the same numbers on every platform: the standard fixes its engines, though not its
// distributions or its shuffle. Never roll twice within one call's arguments or one sum, as
// compilers order those differently.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : engine_(seed) {}

  std::int64_t roll(std::int64_t low, std::int64_t high) {
    return low + static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(high - low + 1));
  }

  bool one_in(std::int64_t count) { return roll(1, count) == 1; }

  // From 1 to `high`, with small numbers of digits as likely as large ones.
  std::int64_t any_size(std::int64_t high) {
    std::int64_t halvings = 0;
    while (high >> halvings > 1) ++halvings;
    return roll(1, high >> roll(0, halvings));
  }

  std::int64_t pick(std::initializer_list<std::int64_t> values) {
    return values.begin()[place(values.size())];
  }

  std::size_t place(std::size_t size) { return engine_() % size; }

  template <class T>
  void shuffle(std::vector<T>& elements) {
    for (std::size_t size = elements.size(); size > 1; --size) {
      std::swap(elements[size - 1], elements[place(size)]);
    }
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace magishow::generator
