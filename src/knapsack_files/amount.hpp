// Numbers as spreadsheets write them: "$4,000.00", "8 000,00 kr", "4 kg".
#pragma once

#include "text/decimal.hpp"

namespace magishow {

struct Amount {
  Decimal value{};
  std::string_view unit{};
  char mark = 0;  // What the cell has, or would have, before a fraction; 0 if it cannot tell.
  bool doubtful = false;  // As in 1,500 or 1.500, where `value` takes the mark for a decimal one.
  bool grouped = false;   // Whether the thousands are set apart.
};

std::optional<Amount> parse_amount(std::string_view cell);

inline char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// These two ignore letter case.
bool is_currency(std::string_view unit);
bool is_known_unit(std::string_view unit);

// Also ignores a plural's s.
bool is_same_unit(std::string_view one, std::string_view other);

}  // namespace magishow
