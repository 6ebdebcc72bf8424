// The words of a file, as people type them and as spreadsheets save them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace magishow {

// Stands for every larger number. It is past all limits, and two of them can be added.
inline constexpr std::int64_t huge_number = 4'000'000'000'000'000'000;

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }
inline bool is_letter(char c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }
inline bool ends_line(char c) { return c == '\n' || c == '\r'; }
inline bool ends_cell(char c) { return c == ',' || c == ';'; }

// The length of the space, tab or no-break space that `text` starts with, or 0.
inline std::size_t space_length(std::string_view text) {
  if (text.empty()) return 0;
  if (static_cast<unsigned char>(text[0]) < 0x80) return text[0] == ' ' || text[0] == '\t' ? 1 : 0;
  // The last is the no-break space of Latin-1 and Windows-1252.
  for (const std::string_view space : {"\u00A0", "\u2007", "\u202F", "\xA0"}) {
    if (text.starts_with(space)) return space.size();
  }
  return 0;
}

// Up to the first space, comma, semicolon or end of line.
std::string_view first_word(std::string_view text);

// Of the ASCII letters.
std::string lower_case(std::string_view text);

std::vector<std::string_view> words_of(std::string_view line);

// `list` has a space between its words.
bool is_among(std::string_view word, std::string_view list);

std::string_view without_sign(std::string_view word);

// Reads digits with an optional + or -, up to `huge_number`.
std::optional<std::int64_t> parse_integer(std::string_view word);

// Also reads the minus sign U+2212, and a point followed by zeros.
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
