// The words of a file, as people type them and as spreadsheets save them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "inventory/decimal.hpp"
#include "text/encoding.hpp"

namespace magishow {

inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
inline bool ends_line(char c) { return c == '\n' || c == '\r'; }
inline bool ends_cell(char c) { return c == ',' || c == ';'; }

// The length of the space, tab or no-break space that `text` starts with, or 0.
inline std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text[0]) < 0x80) return text[0] == ' ' || text[0] == '\t' ? 1 : 0;
  for (const std::string_view space : {"\u00A0", "\u2007", "\u202F"}) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

inline bool has_digit(std::string_view text) { return std::ranges::any_of(text, is_digit); }

// In any script. The signs of currencies start with other bytes than letters do.
inline bool has_letter(std::string_view text) {
  return std::ranges::any_of(text, [](char c) {
    const auto byte = static_cast<unsigned char>(c);
    return is_letter(c) || (byte > 0xC2 && byte != 0xE2);
  });
}

inline std::string_view trimmed(std::string_view text) {
  const auto is_plain = [](char c) { return static_cast<signed char>(c) > ' '; };
  if (text.empty() || (is_plain(text.front()) && is_plain(text.back()))) return text;
  while (const std::size_t space = space_length(text)) text.remove_prefix(space);
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with("\u00A0"))
    text.remove_suffix(text.back() == '\xA0' ? 2 : 1);
  return text;
}

// Up to the first space, comma, semicolon or end of line.
std::string_view first_word(std::string_view text);

void for_each_word(std::string_view line, auto visit) {
  while (!line.empty()) {
    const std::string_view word = first_word(line);
    if (!word.empty()) visit(word);
    line.remove_prefix(std::max({word.size(), space_length(line), std::size_t{1}}));
  }
}

std::vector<std::string_view> words_of(std::string_view line);

// With a space for each line feed.
inline std::string unbroken(std::string text) {
  std::ranges::replace(text, '\n', ' ');
  return text;
}

// "a, b and c", for a message, with `part(i)` for each i below `count`. A long list is cut short.
std::string listed(std::size_t count, const std::function<std::string(std::size_t)>& part);

// "line 4", or "lines 4, 7 and 9".
std::string lines_text(std::span<const std::uint32_t> lines);

// `list` has a space between its words.
bool is_among(std::string_view word, std::string_view list);

// Like `parse_integer`, but also reads the minus sign, and a point followed by zeros.
std::optional<std::int64_t> parse_typed_integer(std::string_view word);

// Much of Europe writes a thousand as 1.000.
bool may_be_thousands(std::string_view word);

// Why `parse_typed_integer` refuses `word`.
std::string_view why_no_integer(std::string_view word);

// Whether a line above the numbers is a title, and not numbers with a slip of the pen.
bool is_title(std::string_view line);

// The N that a title would state if it were meant as N and K, like "N=4 K=5" or "4 five".
std::optional<std::int64_t> count_in_title(std::string_view line);

}  // namespace magishow
