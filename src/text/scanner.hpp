// Splits a stream of text into numbers, and knows the line and the column of each.
#pragma once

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

  // Skips the lines above the numbers, and returns the last that was a title.
  std::string skip_titles();

  // Finds nothing at the end of the text. Throws InvalidShow for anything but a number.
  std::optional<std::int64_t> next();

  // Takes numbers for as long as they are short and stand one space apart, which is the bulk of
  // any large file. Hands at most `count` to `take`; each is within the limit on ends.
  template <class Take>
  void take_plain(std::size_t count, Take take);

  // These describe the latest number from `next`.
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] bool starts_line() const { return starts_line_; }
  [[noreturn]] void fail_here(std::string_view cause) const;

  [[noreturn]] void fail(std::string_view cause) const;

  // Whether a comma or a no-break space may have been meant as part of a number.
  [[nodiscard]] bool split_in_doubt() const { return split_in_doubt_; }

 private:
  static constexpr std::size_t longest_word = 100;

  struct Gap {
    std::size_t cell_ends = 0;  // On its last line.
    bool may_join = false;      // It is one character that some people write within a number.
  };

  // The unread text: at least `size` bytes, unless it ends sooner.
  std::string_view ahead(std::size_t size);
  bool skip_line_end();
  Gap skip_gap();

  std::string name_;
  Source source_;
  std::vector<char> buffer_;
  std::string_view unread_;
  std::string_view word_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;  // Of the unread text.
  std::size_t word_column_ = 1;
  bool starts_line_ = true;
  bool line_has_number_ = false;
  bool split_in_doubt_ = false;
  std::optional<bool> three_decimals_;  // Whether the first number has them.
};

template <class Take>
void Scanner::take_plain(std::size_t count, Take take) {
  const std::string_view text = ahead(longest_word);
  if (std::endian::native != std::endian::little || text.size() < longest_word) return;
  const char* next = text.data();
  for (const char* const last = &text.back() - 16; count > 0 && next < last && *next == ' ';
       --count) {
    const std::int64_t negative = next[1] == '-' ? 1 : 0;
    const char* end = next + 1 + negative;
    // Converts up to eight digits at once: pairs, then fours, then all.
    std::uint64_t bytes = 0;
    std::memcpy(&bytes, end, sizeof bytes);
    bytes ^= 0x3030303030303030;
    const int length =
        std::countr_zero((bytes | (bytes + 0x7676767676767676)) & 0x8080808080808080) / 8;
    if (length == 0) break;
    bytes <<= 64 - 8 * length;
    bytes = (bytes * 10 + (bytes >> 8)) & 0x00FF00FF00FF00FF;
    bytes = (bytes * 100 + (bytes >> 16)) & 0x0000FFFF0000FFFF;
    auto value = static_cast<std::int64_t>((bytes * 10000 + (bytes >> 32)) & 0xFFFFFFFF);
    end += length;
    for (int more = 0; more < 3 && is_digit(*end); ++more) value = value * 10 + (*end++ - '0');
    if (*end != ' ') break;
    take((value ^ -negative) + negative);
    next = end;
  }
  const auto used = static_cast<std::size_t>(next - text.data());
  unread_.remove_prefix(used);
  column_ += used;
}

}  // namespace magishow
