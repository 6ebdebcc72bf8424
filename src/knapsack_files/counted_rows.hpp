// The items of a counted file: a profit and a weight each, perhaps after the item's own number.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// The next word, which must be there.
std::string_view next_word_for(Scanner& scanner, std::string_view what);

std::optional<std::size_t> as_count(std::string_view word);
[[noreturn]] void fail_for_count(const Scanner& scanner, std::size_t line, std::string_view word);

// Of whether the weight or the profit comes first.
Doubt order_doubt(std::size_t line, const std::string& cause);

class CountedRows {
 public:
  // Each item has a line of `width` numbers, and with more than two its own number comes first.
  // With a width of 0, pairs are wrapped over any lines. Errors say that `count` were expected.
  CountedRows(Scanner& scanner, InstanceBuilder& builder, Quantity first, std::size_t width,
              std::size_t count);

  // Stops at `limit` items, or before a line that is too short to be one.
  void read_up_to(std::size_t limit);

  [[noreturn]] void fail_too_few() const;
  [[noreturn]] void fail_too_many(std::size_t line) const;

 private:
  void read_item();
  void take_plain_items(std::size_t most);
  void check_number(std::string_view word);
  [[noreturn]] void fail_row() const;

  Scanner& scanner_;
  InstanceBuilder& builder_;
  std::size_t width_;
  std::size_t count_;
  std::size_t weight_column_;
  std::size_t profit_column_;
  std::size_t complete_ = 0;
  std::int64_t first_number_ = 0;
  bool in_two_lines_;  // Whether lines have started just where two lines of `count` numbers would.
};

}  // namespace magishow
