// Splits a stream of text into numbers, words or lines, and knows the line and the column of each.
#pragma once

#include <array>
#include <bit>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

#include "system/files.hpp"
#include "text/words.hpp"

namespace magishow {

class Scanner {
 public:
  explicit Scanner(Input input);

  // Skips the lines above the numbers, or above one for which `is_start` holds. Returns the last
  // that was a title.
  std::string skip_titles(bool (*is_start)(std::string_view line) = nullptr);

  // What these three return lasts until the next call of any kind.
  std::optional<std::string_view> next_word();
  std::string_view peek_line();                 // The start of what is left of this line.
  std::optional<std::string_view> take_line();  // The next whole line.

  // These count the words on the rest of this line, and on the first line that has any left. They
  // are exact for short lines.
  std::size_t words_left_on_line() { return words_of(peek_line()).size(); }
  std::size_t words_ahead();

  // Finds nothing at the end of the text. Throws InvalidShow for anything but a number.
  std::optional<std::int64_t> next();

  // Takes numbers for as long as they are short and stand one space apart, which is the bulk of
  // any large file. Hands at most `count` to `take`; each is within the limit on ends.
  template <class Take>
  void take_plain(std::size_t count, Take take);

  // The same for lines of `width` plain numbers, one of the `separators` apart. It starts at the
  // end of a line, and stops before a row that `take` refuses.
  template <class Take>
  void take_rows(std::size_t count, std::size_t width, std::string_view separators, Take take);
  static constexpr std::size_t widest_row = 4;

  [[nodiscard]] std::size_t text_size() const { return text_size_; }  // 0 if unknown.

  // These describe the latest number, word or line.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] bool starts_line() const { return starts_line_; }
  [[noreturn]] void fail_here(std::string_view cause) const;

  [[noreturn]] void fail(std::string_view cause) const;

  // Whether a comma or a no-break space may have been meant as part of a number.
  [[nodiscard]] bool split_in_doubt() const { return split_in_doubt_; }

 private:
  static constexpr std::size_t longest_word = 100;

  // The space before the next word.
  struct Gap {
    std::size_t cell_ends = 0;  // On its last line.
    bool may_join = false;      // It is one character that some people write within a number.
  };

  // The unread text: at least `size` bytes, unless it ends sooner.
  std::string_view ahead(std::size_t size);
  bool skip_line_end();
  void skip_gap();

  std::string name_;
  std::size_t text_size_;
  Source source_;
  std::vector<char> buffer_;
  std::string_view unread_;
  std::string_view word_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;  // Of the unread text.
  std::size_t word_column_ = 1;
  bool starts_line_ = true;
  bool line_has_number_ = false;
  bool line_taken_ = false;
  Gap gap_;
  bool split_in_doubt_ = false;
  std::optional<bool> three_decimals_;  // Whether the first number has them.
};

// Reads up to 11 digits, the first eight at once: pairs, then fours, then all. Returns their end.
inline const char* read_plain_digits(const char* start, std::int64_t& value) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, start, sizeof bytes);
  bytes ^= 0x3030303030303030;
  const int length =
      std::countr_zero((bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080) / 8;
  if (length == 0 || std::endian::native != std::endian::little) return start;
  bytes <<= 64 - 8 * length;
  bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
  bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
  value = static_cast<std::int64_t>((bytes * 10000 + (bytes >> 32)) & 0xFFFFFFFF);
  const char* end = start + length;
  for (int more = 0; more < 3 && is_digit(*end); ++more) value = value * 10 + (*end++ - '0');
  return end;
}

// Returns the row's end, or null. A number like 000 may follow a thousands separator.
inline const char* read_plain_row(const char* next, const std::array<bool, 256>& separates,
                                  std::span<std::int64_t> row) {
  for (std::int64_t& number : row) {
    const char* const end = read_plain_digits(next, number);
    const bool last = &number == &row.back();
    if (end == next || (*next == '0' && end > next + 1)) return nullptr;
    if (last ? !ends_line(*end) : !separates[static_cast<unsigned char>(*end)]) return nullptr;
    next = end + (last ? 0 : 1);
  }
  return next;
}

template <class Take>
void Scanner::take_plain(std::size_t count, Take take) {
  const std::string_view text = ahead(longest_word);
  if (text.size() < longest_word) return;
  const char* next = text.data();
  for (const char* const last = &text.back() - 16; count > 0 && next < last && *next == ' ';
       --count) {
    const std::int64_t negative = next[1] == '-' ? 1 : 0;
    std::int64_t value = 0;
    const char* const end = read_plain_digits(next + 1 + negative, value);
    if (end == next + 1 + negative || *end != ' ') break;
    take((value ^ -negative) + negative);
    next = end;
  }
  const auto used = static_cast<std::size_t>(next - text.data());
  unread_.remove_prefix(used);
  column_ += used;
}

template <class Take>
void Scanner::take_rows(std::size_t count, std::size_t width, std::string_view separators,
                        Take take) {
  const std::string_view text = ahead(longest_word);
  if (text.size() < longest_word) return;
  std::array<bool, 256> separates{};
  for (const char separator : separators) separates[static_cast<unsigned char>(separator)] = true;
  const char* next = text.data();
  const char* line_start = nullptr;
  for (const char* const last = &text.back() - 16 * widest_row;
       count > 0 && next < last && ends_line(*next); --count) {
    const char* const start = next + (next[0] == '\r' && next[1] == '\n' ? 2 : 1);
    std::array<std::int64_t, widest_row> row{};
    const char* const end = read_plain_row(start, separates, std::span(row).first(width));
    if (end == nullptr || !take(row.data())) break;
    line_start = start;
    next = end;
    ++line_;
  }
  if (line_start != nullptr) column_ = static_cast<std::size_t>(next - line_start) + 1;
  unread_.remove_prefix(static_cast<std::size_t>(next - text.data()));
}

}  // namespace magishow
