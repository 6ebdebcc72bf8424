#include "text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "system/unicode.hpp"
#include "text/refusal.hpp"

namespace magishow {
namespace {

unsigned byte_at(std::string_view text, std::size_t place) {
  return static_cast<unsigned char>(text[place]);
}

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

// Yields `head` from `given` on, and then what `rest` does.
Source joined(std::string head, std::size_t given, Source rest) {
  return [head = std::move(head), given, rest = std::move(rest)](std::span<char> buffer) mutable {
    const std::size_t count = head.copy(buffer.data(), buffer.size(), given);
    given += count;
    return count > 0 ? count : rest(buffer);
  };
}

// Of one valid character.
char32_t code_point(std::string_view character) {
  char32_t code =
      byte_at(character, 0) & 0xFFU >> (character.size() == 1 ? 1 : character.size() + 1);
  for (std::size_t i = 1; i < character.size(); ++i)
    code = code << 6 | (byte_at(character, i) & 0x3F);
  return code;
}

}  // namespace

std::string encoding_of(std::string_view bytes, const std::string& named) {
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  return bytes.starts_with(utf8_mark) ? "" : named;
}

Input decoded(Input input, const std::string& named) {
  std::string head = read_up_to(input.source, utf8_mark.size());
  if (const std::string encoding = encoding_of(head, named); !encoding.empty()) {
    head += read_up_to(input.source, std::max(input.size, longest_stream));
    if (input.size == 0 && head.size() > longest_stream)
      throw Refusal({input.name}, "the text goes on past 1 GiB; expected its end");
    std::optional<std::string> text = to_utf8(head, encoding);
    if (!text)
      throw Refusal({input.name}, "some of it is not " + encoding + "; expected that throughout");
    head = std::move(*text);
    input.size = head.size();
  }
  const std::size_t start = head.starts_with(utf8_mark) ? utf8_mark.size() : 0;
  input.source = joined(std::move(head), start, std::move(input.source));
  return input;
}

std::string lower_case(std::string_view text) {
  if (!is_ascii(text)) return lower_case_by_system(text);
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c | 0x20) : c;
  return lower;
}

std::size_t width_of(std::string_view text) {
  return is_ascii(text) ? text.size() : width_by_system(text);
}

std::size_t utf8_length(std::string_view text) {
  const unsigned lead = byte_at(text, 0);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC0 || lead > 0xF4 || text.size() < length) return 0;
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(text, i) & 0xC0) != 0x80) return 0;
  }
  constexpr std::array<char32_t, 3> least = {0x80, 0x800, 0x10000};
  const char32_t code = code_point(text.substr(0, length));
  const bool forbidden = code >> 11 == 0xD800 >> 11 || code >> 1 == 0xFFFE >> 1 || code > 0x10FFFF;
  return code < least[length - 2] || forbidden ? 0 : length;
}

bool is_ascii(std::string_view text) {
  char bits = 0;
  for (const char c : text) bits = static_cast<char>(bits | c);
  return (bits & 0x80) == 0;
}

std::size_t utf8_prefix(std::string_view text) {
  std::size_t end = is_ascii(text) ? text.size() : 0;
  for (std::size_t length = 1; end < text.size() && length > 0; end += length)
    length = byte_at(text, end) < 0x80 ? 1 : utf8_length(text.substr(end));
  return end;
}

bool is_utf8(std::string_view text) { return utf8_prefix(text) == text.size(); }

std::string in_quotes(std::string_view text) {
  std::string result = "'";
  while (!text.empty() && result.size() <= 30) {
    const std::size_t length = utf8_length(text);
    if (length > 1) {
      result += fmt::format("<U+{:04X}>", std::uint32_t{code_point(text.substr(0, length))});
    } else if (text[0] >= ' ' && text[0] <= '~') {
      result += text[0];
    } else {
      result += fmt::format("\\x{:02X}", byte_at(text, 0));
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result + (text.empty() ? "'" : "...'");
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character = text.substr(0, utf8_length(text));
    const char32_t code = character.empty() ? 0 : code_point(character);
    const bool control =
        (code < ' ' && code != '\n' && code != '\t') || (code >= 0x7F && code < 0xA0);
    result += control ? "?" : character;
    text.remove_prefix(std::max<std::size_t>(character.size(), 1));
  }
  return result;
}

std::string one_line(std::string_view text) {
  std::string line = printable(text);
  std::ranges::replace_if(
      line, [](char c) { return c == '\n' || c == '\t'; }, '?');
  return line;
}

std::string shortened(std::string_view text) {
  constexpr std::size_t long_enough = 60;  // Bytes.
  std::size_t end = 0;
  while (end < std::min(text.size(), long_enough))
    end += std::max<std::size_t>(utf8_length(text.substr(end)), 1);
  return one_line(text.substr(0, end)) + (end < text.size() ? "..." : "");
}

}  // namespace magishow
