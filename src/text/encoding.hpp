#pragma once

#include <string>
#include <string_view>

#include "system/files.hpp"

namespace magishow {

// Drops a byte-order mark, and turns UTF-16 into UTF-8. Any other text passes as it is.
Source decoded(Source bytes);

// Quotes the start of `text` for a message, with all but printable ASCII escaped.
std::string in_quotes(std::string_view text);

// The length of the valid UTF-8 character that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text);

// Of one valid character.
char32_t code_point(std::string_view character);

bool is_utf8(std::string_view text);

// Replaces control characters, except line feeds and tabs, and invalid UTF-8 with `?`.
std::string printable(std::string_view text);

// Replaces line feeds and tabs too, for a cell of a table.
std::string one_line(std::string_view text);

// Quotes the start of a header or a cell, with its letters as they are.
std::string quoted_name(std::string_view text);

}  // namespace magishow
