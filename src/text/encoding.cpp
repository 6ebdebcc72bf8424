#include "text/encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

namespace magishow {
namespace {

unsigned byte_at(std::string_view text, std::size_t place) {
  return static_cast<unsigned char>(text[place]);
}

void append_utf8(unsigned code, std::string& text) {
  constexpr std::array<unsigned, 4> leads = {0, 0xC0, 0xE0, 0xF0};
  unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>(leads[more] | code >> 6 * more);
  while (more > 0) text += static_cast<char>(0x80 | (code >> 6 * --more & 0x3F));
}

// Yields `head`, and then what `rest` does.
Source joined(std::string head, Source rest) {
  return [head = std::move(head), rest = std::move(rest)](std::span<char> buffer) mutable {
    const std::size_t count = head.copy(buffer.data(), buffer.size());
    head.erase(0, count);
    return count > 0 ? count : rest(buffer);
  };
}

// Appends the whole characters that `raw` starts with, and returns how many bytes they took. Half a
// pair of surrogates becomes invalid UTF-8.
std::size_t append_utf16(std::string_view raw, std::size_t high_byte, std::string& text) {
  const auto unit_at = [&](std::size_t place) {
    return byte_at(raw, place + high_byte) << 8 | byte_at(raw, place + 1 - high_byte);
  };
  std::size_t used = 0;
  for (; used + 2 <= raw.size(); used += 2) {
    unsigned code = unit_at(used);
    const bool starts_pair = code >> 10 == 0xD800 >> 10;
    if (starts_pair && used + 4 > raw.size()) break;
    if (starts_pair && unit_at(used + 2) >> 10 == 0xDC00 >> 10)
      code = 0x10000 + ((code & 0x3FF) << 10 | (unit_at(used += 2) & 0x3FF));
    append_utf8(code, text);
  }
  return used;
}

// From 0x80 to 0x9F. Its other bytes stand for the code points of the same value.
constexpr std::u16string_view windows_1252 =
    u"€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

constexpr std::size_t longest_character = 4;

// In Windows-1252 these would be Â or â before signs, as no word has them. In UTF-8 they are the
// spaces, the minus and the currencies of a number that has been pasted in.
bool starts_pasted_sign(unsigned byte) { return byte == 0xC2 || byte == 0xE2; }

// Appends the characters that `raw` starts with, and returns how many bytes they took.
std::size_t append_bytes(std::string_view raw, bool is_western, bool is_last, std::string& text) {
  std::size_t copied = 0;
  std::size_t used = 0;
  while (used < raw.size()) {
    const unsigned byte = byte_at(raw, used);
    const bool may_be_utf8 = !is_western || starts_pasted_sign(byte);
    const std::size_t length = byte < 0x80 ? 1 : may_be_utf8 ? utf8_length(raw.substr(used)) : 0;
    used += length;
    if (length > 0) continue;
    if (!is_last && raw.size() - used < longest_character) break;
    text += raw.substr(copied, used - copied);
    append_utf8(byte < 0xA0 ? windows_1252[byte - 0x80] : byte, text);
    copied = ++used;
  }
  text += raw.substr(copied, used - copied);
  return used;
}

class Decoder {
 public:
  Decoder(Source bytes, CodeUnits units, bool is_declared)
      : bytes_(std::move(bytes)), units_(units), is_settled_(is_declared || units.size == 2) {}

  std::size_t operator()(std::span<char> buffer) {
    while (given_ == text_.size()) {
      const std::size_t count = has_ended_ ? 0 : bytes_(buffer);
      // The bulk of any large file needs no copy.
      if (raw_.empty() && (count == 0 || (units_.size == 1 && is_ascii({buffer.data(), count}))))
        return count;
      raw_.append(buffer.data(), count);
      has_ended_ = count == 0;
      if (!std::exchange(is_settled_, true)) settle_encoding();
      decode();
    }
    const std::size_t count = text_.copy(buffer.data(), buffer.size(), given_);
    given_ += count;
    return count;
  }

 private:
  // Two Western signs may pass for one character of UTF-8, and an export may cut a true character
  // in two. Both are rare, so it counts both kinds, far past the first byte that is no ASCII.
  void settle_encoding() {
    constexpr std::size_t look_ahead = 1 << 20;
    std::size_t place = 0;
    while (byte_at(raw_, place) < 0x80) ++place;
    const std::size_t end = place + look_ahead;
    const std::size_t wanted = end + longest_character;
    if (raw_.size() < wanted) raw_ += read_up_to(bytes_, wanted - raw_.size());
    has_ended_ = raw_.size() < wanted;
    std::size_t characters = 0;
    std::size_t strays = 0;
    while (place < std::min(end, raw_.size())) {
      const std::size_t length = utf8_length(std::string_view(raw_).substr(place));
      characters += length > 1 ? 1 : 0;
      strays += length == 0 ? 1 : 0;
      place += std::max<std::size_t>(length, 1);
    }
    is_western_ = characters < 5 * strays;
  }

  void decode() {
    text_.clear();
    given_ = 0;
    raw_.erase(0, units_.size == 1 ? append_bytes(raw_, is_western_, has_ended_, text_)
                                   : append_utf16(raw_, 1 - units_.low_byte, text_));
    // A file cut within a character must not pass.
    if (has_ended_ && !std::exchange(raw_, {}).empty()) text_ += "\uFFFD";
  }

  Source bytes_;
  CodeUnits units_;
  bool is_settled_;
  bool is_western_ = false;
  bool has_ended_ = false;
  std::string raw_;  // The start of a character that has been cut off.
  std::string text_;
  std::size_t given_ = 0;
};

}  // namespace

char32_t code_point(std::string_view character) {
  char32_t code =
      byte_at(character, 0) & 0xFFU >> (character.size() == 1 ? 1 : character.size() + 1);
  for (std::size_t i = 1; i < character.size(); ++i)
    code = code << 6 | (byte_at(character, i) & 0x3F);
  return code;
}

CodeUnits CodeUnits::of(std::string_view bytes) {
  const bool has_bom = bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF");
  // Without one, UTF-16 shows by the zero half of its first character.
  const bool has_zero_half = bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0);
  if (!has_bom && !has_zero_half) return {};
  return {2, bytes[0] == '\xFE' || bytes[0] == 0 ? 1U : 0U};
}

char CodeUnits::ascii_at(std::string_view bytes, std::size_t place) const {
  if (place + size > bytes.size() || (size == 2 && bytes[place + 1 - low_byte] != 0)) return 0;
  return byte_at(bytes, place + low_byte) < 0x80 ? bytes[place + low_byte] : '\0';
}

std::string CodeUnits::encoded(std::string_view ascii) const {
  std::string bytes(size * ascii.size(), '\0');
  for (std::size_t i = 0; i < ascii.size(); ++i) bytes[size * i + low_byte] = ascii[i];
  return bytes;
}

Source decoded(Source bytes) {
  std::string head = read_up_to(bytes, 3);
  const CodeUnits units = CodeUnits::of(head);
  bool is_declared = false;
  for (const std::string_view bom : {"\xFF\xFE", "\xFE\xFF", "\xEF\xBB\xBF"}) {
    if (is_declared || !head.starts_with(bom)) continue;
    head.erase(0, bom.size());
    is_declared = true;
  }
  return Decoder(joined(std::move(head), std::move(bytes)), units, is_declared);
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

bool is_utf8(std::string_view text) {
  while (!text.empty() && utf8_length(text) > 0) text.remove_prefix(utf8_length(text));
  return text.empty();
}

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

std::string quoted_name(std::string_view text) {
  constexpr std::size_t long_enough = 60;  // Bytes.
  std::size_t end = 0;
  while (end < std::min(text.size(), long_enough))
    end += std::max<std::size_t>(utf8_length(text.substr(end)), 1);
  return '\'' + one_line(text.substr(0, end)) + (end < text.size() ? "...'" : "'");
}

}  // namespace magishow
