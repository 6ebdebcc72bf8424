#pragma once

#include <magishow/magishow.hpp>

namespace magishow {

// How a message starts that is about the `quantity` of an item.
inline std::string place_of_value(std::size_t index, const char* quantity) {
  return "item " + std::to_string(index + 1) + ": its " + quantity + ' ';
}

// Throws InvalidKnapsack for the first value that is out of range.
void require_valid(const Knapsack& knapsack);

// A `Packing` with a byte for each item, which is quicker to fill and to read than a bit.
struct MarkedPacking {
  std::int64_t profit = 0;
  std::vector<std::uint8_t> taken{};
  std::int64_t bound = 0;
  Status status = Status::optimal;
};

MarkedPacking pack_with_marks(const Knapsack& knapsack, const detail::Controls& controls);

}  // namespace magishow
