// Splits a stream of text into numbers, words or lines, and knows the line and the column of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/files.hpp"
#include "text/plain.hpp"
#include "text/refusal.hpp"

namespace magishow {

// The most bytes in which no number or item may stand.
inline constexpr std::size_t longest_gap = 1 << 26;

class Scanner {
 public:
  static constexpr std::size_t longest_peek = 1 << 13;

  explicit Scanner(Input input, const std::string& encoding = "");

  // Skips the lines above the numbers, or above one for which `is_start` holds. Returns the last
  // that was a title.
  std::string skip_titles(const std::function<bool(std::string_view line)>& is_start = {});

  // What these return lasts until the next call of any kind.
  std::optional<std::string_view> next_word();
  std::string_view peek_line();  // What is left of this line, up to `longest_peek` bytes.

  // The unread text: at least `size` bytes, unless it ends sooner.
  std::string_view peek(std::size_t size) {
    return unread_.size() >= size ? unread_ : read_more(size);
  }

  // The next lines that have words, up to `count`, as far as they lie within `most_bytes`.
  std::vector<std::string_view> peek_lines(std::size_t count, std::size_t most_bytes = 1 << 20);

  // Passes `size` bytes that have been peeked at, with so many line breaks, and one more break.
  void skip_lines(std::size_t size, std::size_t breaks) {
    unread_.remove_prefix(size);
    line_ += breaks;
    word_column_ = 0;
    skip_line_end();
  }
  void skip_line();

  // These count the words on the rest of this line, and on the first line that has any left. They
  // are exact for short lines.
  std::size_t words_left_on_line();
  std::size_t words_ahead();

  // Finds nothing at the end of the text. Throws Refusal for anything but a number.
  std::optional<std::int64_t> next();

  // Takes numbers for as long as they are short and stand one space apart, which is the bulk of
  // any large file. Hands at most `count` to `take`; each is within the limit on ends.
  template <class Take>
  void take_plain(std::size_t count, Take take);

  // The same for lines of two to four plain numbers, which it puts in `row`. It starts at the end
  // of a line, and stops before a row that `take` refuses.
  template <class Take>
  void take_rows(std::size_t count, std::span<Decimal> row, Take take);

  [[nodiscard]] const std::string& name() const { return input_.name; }
  [[nodiscard]] std::size_t text_size() const { return input_.size; }  // 0 if unknown.

  // These describe the latest number, word or line.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] bool starts_line() const { return starts_line_; }
  [[noreturn]] void fail_here(const std::string& cause, const std::string& advice = "") const;

  [[noreturn]] void fail_at(std::size_t line, const std::string& cause,
                            const std::string& advice = "") const;
  [[noreturn]] void fail(const std::string& cause, const std::string& advice = "") const;

  // Throws unless the `text` that starts on this line is UTF-8, without a zero byte.
  void require_text(std::string_view text) const;

  // Whether a comma or a no-break space may have been meant as part of a number.
  [[nodiscard]] bool split_in_doubt() const { return split_in_doubt_; }

 private:
  static constexpr std::size_t longest_word = 100;

  // The space before the next word.
  struct Gap {
    std::size_t cell_ends = 0;  // On its last line.
    bool may_join = false;      // It is one character that some people write within a number.
  };

  // Inlined into `take_rows` with its error, it would take minutes to compile.
  [[gnu::noinline]] std::string_view read_more(std::size_t size);
  bool skip_line_end() {
    if (peek(2).empty() || !ends_line(unread_[0])) return false;
    unread_.remove_prefix(unread_[0] == '\r' && unread_.starts_with("\r\n") ? 2 : 1);
    ++line_;
    column_ = 1;
    line_has_number_ = false;
    return true;
  }
  void skip_gap();

  Input input_;
  std::size_t bytes_read_ = 0;
  bool has_ended_ = false;
  std::vector<char> buffer_;
  std::string_view unread_;
  std::string_view word_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;       // Of the unread text.
  std::size_t word_column_ = 0;  // 0 at the start of a line.
  bool starts_line_ = true;
  bool line_has_number_ = false;
  Gap gap_;
  bool split_in_doubt_ = false;
  std::optional<bool> three_decimals_;  // Whether the first number has them.
};

template <class Take>
void Scanner::take_plain(std::size_t count, Take take) {
  const std::string_view text = peek(longest_word);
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
[[gnu::flatten]] void Scanner::take_rows(std::size_t count, std::span<Decimal> row, Take take) {
  constexpr std::size_t longest_plain_row = 128;
  const std::string_view text = peek(2 * longest_plain_row);
  if (text.size() < longest_plain_row) return;
  const char* const last = text.data() + text.size() - longest_plain_row;
  const char* next = text.data();
  const char* line_start = nullptr;
  for (; count > 0 && next <= last && ends_line(*next); --count) {
    const char* const start = next + (next[0] == '\r' && next[1] == '\n' ? 2 : 1);
    // With a width that it knows, the compiler gives each column its own branches.
    const char* const end = row.size() == 2   ? read_plain_row(start, row.first<2>())
                            : row.size() == 3 ? read_plain_row(start, row.first<3>())
                                              : read_plain_row(start, row.first<4>());
    if (end == nullptr) break;
    ++line_;
    if (!take()) {
      --line_;
      break;
    }
    line_start = start;
    next = end;
  }
  if (line_start != nullptr) column_ = static_cast<std::size_t>(next - line_start) + 1;
  unread_.remove_prefix(static_cast<std::size_t>(next - text.data()));
}

}  // namespace magishow
