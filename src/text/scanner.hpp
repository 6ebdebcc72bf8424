// Splits a stream of text into numbers, words or lines, and knows the line and the column of each.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "system/files.hpp"
#include "text/plain.hpp"

namespace magishow {

class Scanner {
 public:
  explicit Scanner(Input input);

  // Skips the lines above the numbers, or above one for which `is_start` holds. Returns the last
  // that was a title.
  std::string skip_titles(const std::function<bool(std::string_view line)>& is_start = {});

  // What these four return lasts until the next call of any kind.
  std::optional<std::string_view> next_word();
  std::string_view peek_line();                 // The start of what is left of this line.
  std::optional<std::string_view> take_line();  // The next whole line.

  // The next lines that have words, up to `count`, as far as they lie within `most_bytes`.
  std::vector<std::string_view> peek_lines(std::size_t count, std::size_t most_bytes = 1 << 28);

  // These count the words on the rest of this line, and on the first line that has any left. They
  // are exact for short lines.
  std::size_t words_left_on_line();
  std::size_t words_ahead();

  // Finds nothing at the end of the text. Throws InvalidShow for anything but a number.
  std::optional<std::int64_t> next();

  // Takes numbers for as long as they are short and stand one space apart, which is the bulk of
  // any large file. Hands at most `count` to `take`; each is within the limit on ends.
  template <class Take>
  void take_plain(std::size_t count, Take take);

  // The same for lines of plain `fields`, one of the `separators` apart; text knows only the first.
  // It starts at the end of a line, and stops before a row that `take` refuses.
  template <class Take>
  void take_rows(std::size_t count, std::span<Field> fields, std::string_view separators,
                 Take take);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t text_size() const { return text_size_; }  // 0 if unknown.

  // These describe the latest number, word or line.
  [[nodiscard]] std::size_t line() const { return line_; }
  [[nodiscard]] std::string_view word() const { return word_; }
  [[nodiscard]] bool starts_line() const { return starts_line_; }
  [[noreturn]] void fail_here(std::string_view cause) const;

  [[noreturn]] void fail_at(std::size_t line, std::string_view cause) const;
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
  std::size_t column_ = 1;       // Of the unread text.
  std::size_t word_column_ = 1;  // 0 after a whole line.
  bool starts_line_ = true;
  bool line_has_number_ = false;
  bool line_taken_ = false;
  Gap gap_;
  bool split_in_doubt_ = false;
  std::optional<bool> three_decimals_;  // Whether the first number has them.
};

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
[[gnu::flatten]] void Scanner::take_rows(std::size_t count, std::span<Field> fields,
                                         std::string_view separators, Take take) {
  const std::string_view text = ahead(longest_word);
  if (text.size() < longest_word || fields.size() > PlainRows::most_fields) return;
  const PlainRows rows(separators, &text.back() - PlainRows::look_ahead);
  const char* next = text.data();
  const char* line_start = nullptr;
  for (; count > 0 && ends_line(*next); --count) {
    const char* const start = next + (next[0] == '\r' && next[1] == '\n' ? 2 : 1);
    const char* const end = rows.read(start, fields);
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
