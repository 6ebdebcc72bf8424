// Numbers as spreadsheets write them: "$4,000.00", "8 000,00 kr", "4 kg", "(5)".
#pragma once

#include "text/words.hpp"

namespace magishow {

// Digits, with whatever stands before and after them as their unit.
struct CellNumber {
  Decimal value{};
  std::string_view before{};
  std::string_view after{};
  char mark = 0;  // What the cell has, or would have, before a fraction; 0 if it cannot tell.
  bool doubtful = false;   // As in 1,500 or 1.500, where `value` takes the mark for a decimal one.
  bool grouped = false;    // Whether the thousands are set apart.
  bool dash = false;       // In place of the digits, as accounts write 0.
  bool has_cents = false;  // Two digits follow the decimal mark, which `value` may not need.

  [[nodiscard]] bool has_unit() const { return !before.empty() || !after.empty(); }
  [[nodiscard]] std::string unit() const { return std::string(before) += after; }
  [[nodiscard]] Decimal as_thousands() const { return {value.at(3)}; }  // If it is doubtful.

  // Whether it can be read with that decimal mark. 0 stands for either.
  [[nodiscard]] bool allows(char decimal_mark) const {
    return decimal_mark == 0 || mark == 0 || mark == decimal_mark || doubtful;
  }
};

inline bool is_mark(char c) { return c == '.' || c == ','; }

// For a cell that should hold a number.
std::optional<CellNumber> parse_cell_number(std::string_view cell);

// For a cell that may hold anything: "7", "$7" and "7 kg" are numbers, but "box 7" is text.
bool is_number(std::string_view cell);

inline char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// These three ignore a plural's s, and letter case but for bits and prefixes. No unit has to be a
// known one: that only helps to tell a unit from other words, and money from what may have three
// decimals.
bool is_same_unit(std::string_view one, std::string_view other);
bool is_currency(std::string_view unit);
bool is_known_unit(std::string_view unit);

}  // namespace magishow
