// All the weights on one line and all the profits on another, with a capacity and perhaps a count.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

struct TwoLines {
  std::size_t above = 0;  // How many numbers stand above the two lines.
  std::size_t items = 0;
  bool like_items = false;         // Whether the two lines could each be an item.
  bool may_split_numbers = false;  // Whether a comma may be a part of a number.
};

// Only looks ahead. Lines that a count announces as items are no such two.
std::optional<TwoLines> find_two_lines(Scanner& scanner, const Reading& reading);

Instance read_two_lines(Scanner& scanner, const Reading& reading, const TwoLines& shape);

}  // namespace magishow
