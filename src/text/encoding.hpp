#pragma once

#include <string>
#include <string_view>

#include "system/files.hpp"

namespace magishow {

// How a text stores the characters of ASCII: in one byte each, or in two as UTF-16 does.
struct CodeUnits {
  std::size_t size = 1;
  std::size_t low_byte = 0;

  static CodeUnits of(std::string_view bytes);

  // 0 for any other character, and past the end.
  [[nodiscard]] char ascii_at(std::string_view bytes, std::size_t place) const;
  [[nodiscard]] std::string encoded(std::string_view ascii) const;
};

// Gives UTF-8, without a byte-order mark. It reads UTF-16, and takes a text that is not nearly all
// UTF-8 for Windows-1252, which is what Excel saves in the West. So it does with a stray byte in
// UTF-8.
Source decoded(Source bytes);

// Quotes the start of `text` for a message, with all but printable ASCII escaped.
std::string in_quotes(std::string_view text);

// The length of the valid UTF-8 character that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text);

// Of one valid character.
char32_t code_point(std::string_view character);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

// Replaces control characters, except line feeds and tabs, and invalid UTF-8 with `?`.
std::string printable(std::string_view text);

// Replaces line feeds and tabs too, for a cell of a table.
std::string one_line(std::string_view text);

// Quotes the start of a header or a cell, with its letters as they are.
std::string quoted_name(std::string_view text);

}  // namespace magishow
