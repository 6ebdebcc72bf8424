#pragma once

#include <string>
#include <string_view>

#include "system/files.hpp"

namespace magishow {

// Endless input must come to an end. This is twice the largest show.
inline constexpr std::size_t longest_stream = 1 << 30;

// UTF-16 or UTF-8 if a byte-order mark says so, and otherwise the `named` one. Empty for UTF-8.
std::string encoding_of(std::string_view bytes, const std::string& named);

// In UTF-8, without a byte-order mark. Text that should be UTF-8 already is not checked. Throws
// Refusal.
Input decoded(Input input, const std::string& named = "");

// The length of its start that is valid UTF-8.
std::size_t utf8_prefix(std::string_view text);

// For comparing, in any script.
std::string lower_case(std::string_view text);

// The columns that valid text takes on a terminal.
std::size_t width_of(std::string_view text);

// Quotes the start of `text` for a message, with all but printable ASCII escaped.
std::string in_quotes(std::string_view text);

// The length of the valid UTF-8 character that `text` starts with, or 0.
std::size_t utf8_length(std::string_view text);

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);

// Replaces control characters, except line feeds and tabs, and invalid UTF-8 with `?`.
std::string printable(std::string_view text);

// Replaces line feeds and tabs too, for a cell of a table.
std::string one_line(std::string_view text);

// The start of a header or a cell, on one line, with its letters as they are.
std::string shortened(std::string_view text);
inline std::string quoted_name(std::string_view text) { return '\'' + shortened(text) + '\''; }

}  // namespace magishow
