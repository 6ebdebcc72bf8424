// What the system knows of text. All of it is in UTF-8, but for the bytes of an `encoding`.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace magishow {

// Every system knows UTF-16LE, UTF-16BE, and code pages by names like cp1252.
bool knows_encoding(const std::string& encoding);

// These find nothing if a character is invalid, or has no counterpart.
std::optional<std::string> to_utf8(std::string_view bytes, const std::string& encoding);
std::optional<std::string> from_utf8(std::string_view text, const std::string& encoding);

// For comparing. It goes by way of the capitals, since two small letters may share one. Invalid
// text stays as it is.
std::string lower_case_by_system(std::string_view text);

// The columns that valid text takes on a terminal.
std::size_t width_by_system(std::string_view text);

}  // namespace magishow
