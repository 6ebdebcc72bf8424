// Numbers as spreadsheets write them: "$4,000.00", "8 000,00 kr", "4 kg", "(5)".
#pragma once

#include "text/plain.hpp"

namespace magishow {

// Digits, with whatever stands before and after them as their unit.
struct Amount {
  Decimal value{};
  std::string_view before{};
  std::string_view after{};
  char mark = 0;  // What the cell has, or would have, before a fraction; 0 if it cannot tell.
  bool doubtful = false;  // As in 1,500 or 1.500, where `value` takes the mark for a decimal one.
  bool grouped = false;   // Whether the thousands are set apart.
  bool dash = false;      // In place of the digits, as accounts write 0.

  [[nodiscard]] bool has_unit() const { return !before.empty() || !after.empty(); }
  [[nodiscard]] std::string unit() const { return std::string(before) += after; }
};

inline bool is_mark(char c) { return c == '.' || c == ','; }

// Takes up to eight digits, with one mark at most before the last, which is what most cells hold.
// Every number that is doubtful is that short.
[[gnu::always_inline]] inline bool read_short_number(std::string_view text, Amount& amount) {
  if (text.empty() || text.size() > 8) return false;
  std::uint64_t bytes = last_bytes(text) ^ zero_digits << 8 * (8 - text.size());
  const std::uint64_t others = non_digits(bytes);
  const auto places = static_cast<std::size_t>(std::countl_zero(others | 1) / 8);
  char mark = 0;
  if (others != 0) {
    mark = text[text.size() - 1 - places];
    if (!std::has_single_bit(others) || !is_mark(mark) || places == 0) return false;
    const std::uint64_t whole = (others >> 7) - 1;  // The bytes before the mark move up over it.
    bytes = (bytes & whole) << 8 | (bytes & ~(whole << 8 | 0xFF));
  }
  amount.value = Decimal{value_of_digits(bytes), mark == 0 ? 0 : places}.shortest();
  amount.mark = mark;
  amount.doubtful =
      mark != 0 && places == 3 && text.size() > 4 && text.size() < 8 && text[0] != '0';
  return true;
}

// For a cell that should hold an amount.
std::optional<Amount> parse_amount(std::string_view cell);

// For a cell that may hold anything: "7", "$7" and "7 kg" are numbers, but "box 7" is text.
bool is_number(std::string_view cell);

inline char other_mark(char mark) { return mark == '.' ? ',' : '.'; }

// These three ignore letter case and a plural's s. No unit has to be a known one: that only helps
// to tell a unit from other words, and money from what may have three decimals.
bool is_same_unit(std::string_view one, std::string_view other);
bool is_currency(std::string_view unit);
bool is_known_unit(std::string_view unit);

}  // namespace magishow
