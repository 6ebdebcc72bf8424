// What stands above the items: titles, a line like "Capacity: 11", the header, and the head, which
// is one or two bare numbers.
#pragma once

#include <span>

#include "knapsack_files/sheet/columns.hpp"

namespace magishow {

// A label and a number, as in "Capacity (kg): 11".
struct Stated {
  std::string label{};
  std::string text{};
  std::size_t line = 0;

  [[nodiscard]] std::string whole() const { return label.empty() ? text : label + ": " + text; }
};

// Finds nothing unless the line states the capacity.
std::optional<Stated> capacity_in_line(std::string_view text, std::size_t line);

struct Preamble {
  Header header{};
  int columns_named = 0;       // By the header, of the weight and the profit.
  std::size_t header_end = 0;  // Its last line.
  std::string title{};         // The last one.
  bool has_item_like = false;  // Whether some titles look like items with names.
  std::vector<Stated> capacities{};
  std::vector<Stated> other_numbers{};
  std::vector<Decimal> head{};       // Above a list: its count, its capacity, or both.
  std::vector<Decimal> first_row{};  // Of a list, if that could have been such a head.

  // For a row above a column of amounts. One with a slip of the pen must not pass for a title.
  void keep_numbers(const Cells& cells, std::string_view text, std::size_t line, bool is_header);
};

// Leaves the scanner before the first row, or before the first line of bare numbers.
Preamble read_preamble(Scanner& scanner, const Reading& reading);

// Goes on from there for a list, whose columns the flags give by number. It takes the head, finds
// the separator, and drops a header that lacks the rows' shape.
void read_head_of_list(Scanner& scanner, const Reading& reading, Preamble& preamble);

struct HeadMeaning {
  bool has_count = false;
  bool is_swapped = false;  // The capacity stands before the count.
  std::optional<Decimal> capacity{};
};

// Sources differ on the order, so every layout asks here. The count is the first number that equals
// the number of items. The first other is the capacity.
HeadMeaning meaning_of_head(std::span<const Decimal> numbers, std::size_t items);

}  // namespace magishow
