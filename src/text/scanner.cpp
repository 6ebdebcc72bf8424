#include "text/scanner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>

namespace magishow {
namespace {

constexpr std::size_t title_sample = 1000;    // The start of a line tells whether it is a title.
constexpr std::size_t max_titles = 1U << 20;  // Bytes. Endless text must not hang the reader.

constexpr const char* binary_file = "a zero byte, as in a binary file; expected plain text";

std::string_view first_line(std::string_view text) {
  return {text.begin(), std::ranges::find_if(text, ends_line)};
}

bool has_word(std::string_view line) {
  while (!line.empty() && first_word(line).empty())
    line.remove_prefix(std::max<std::size_t>(space_length(line), 1));
  return !line.empty();
}

}  // namespace

Scanner::Scanner(Input input, const std::string& encoding)
    : input_(decoded(std::move(input), encoding)),
      buffer_(std::clamp<std::size_t>(input_.size, 1U << 14, 1U << 16)) {}

std::string_view Scanner::read_more(std::size_t size) {
  if (has_ended_) return unread_;
  std::size_t filled = unread_.size();
  if (filled > 0) std::memmove(buffer_.data(), unread_.data(), filled);
  buffer_.resize(std::max(buffer_.size(), size));
  while (filled < size && !has_ended_) {
    const std::size_t count = input_.source(std::span(buffer_).subspan(filled));
    has_ended_ = count == 0;
    filled += count;
    bytes_read_ += count;
  }
  if (text_size() == 0 && bytes_read_ > longest_stream)
    fail("the text goes on past 1 GiB; expected its end, or a file in place of a pipe");
  return unread_ = {buffer_.data(), filled};
}

std::string_view Scanner::peek_line() {
  return first_line(peek(longest_peek).substr(0, longest_peek));
}

std::vector<std::string_view> Scanner::peek_lines(std::size_t count, std::size_t most_bytes) {
  for (std::size_t size = longest_peek;; size *= 2) {
    std::string_view text = peek(size).substr(0, size);
    const bool is_all =
        text.size() < size || size >= most_bytes || text.find('\0') != std::string_view::npos;
    std::vector<std::string_view> lines;
    while (lines.size() < count && !text.empty()) {
      const std::string_view line = first_line(text);
      if (has_word(line)) lines.push_back(line);
      text.remove_prefix(std::min(line.size() + 1, text.size()));
    }
    if (is_all || !text.empty()) return lines;
  }
}

void Scanner::skip_line() { skip_lines(first_line(peek(max_titles)).size(), 0); }

std::size_t Scanner::words_left_on_line() {
  return words_of(first_line(peek(title_sample).substr(0, title_sample))).size();
}

std::size_t Scanner::words_ahead() {
  skip_gap();
  return words_left_on_line();
}

std::string Scanner::skip_titles(const std::function<bool(std::string_view line)>& is_start) {
  std::string title;
  for (std::size_t skipped = 0; !peek(title_sample).empty();) {
    if (is_start && is_start(peek_line())) break;
    const std::string_view line = first_line(unread_.substr(0, title_sample));
    const bool is_text = is_title(line);
    // A line longer than the sample may still have numbers after its spaces.
    const bool blank = line.size() < title_sample &&
                       line.find_first_of("0123456789") == std::string_view::npos &&
                       line.find('\0') == std::string_view::npos;
    if (!is_text && !blank) break;
    if (is_text) title = line;
    do {
      if (++skipped > max_titles) fail("no numbers in the first megabyte; expected some");
      if (skip_line_end()) break;
      unread_.remove_prefix(1);
    } while (!peek(1).empty());
  }
  return title;
}

void Scanner::skip_gap() {
  for (std::size_t skipped = 0; !peek(longest_word).empty(); ++skipped) {
    if (skipped > longest_gap)
      fail_at(line_, "over 64 MiB without a number; expected one, or the end");
    const std::size_t space = space_length(unread_);
    if (skip_line_end()) {
      gap_ = {};
    } else if (space > 0 || ends_cell(unread_[0])) {
      gap_.may_join =
          skipped == 0 && line_has_number_ && std::strchr(" \t;", unread_[0]) == nullptr;
      gap_.cell_ends += space > 0 ? 0 : 1;
      unread_.remove_prefix(std::max<std::size_t>(space, 1));
      ++column_;
    } else {
      break;
    }
  }
}

std::optional<std::string_view> Scanner::next_word() {
  skip_gap();
  const Gap gap = std::exchange(gap_, {});
  word_column_ = column_;
  if (unread_.empty()) return std::nullopt;
  word_ = first_word(unread_.substr(0, longest_word));
  starts_line_ = !std::exchange(line_has_number_, true);

  if (gap.cell_ends > (starts_line_ ? 0 : 1)) {
    fail_here("an empty cell comes before " + in_quotes(word_) +
              "; expected a number in each cell");
  }
  if (word_.find('\0') != std::string_view::npos) fail_here(binary_file);
  if (word_.size() == longest_word) fail_here(in_quotes(word_) + " is too long; expected a number");
  if (gap.may_join && is_digit(word_[0])) {
    if (word_.size() == 3 && word_[0] == '0' && parse_integer(word_)) {
      fail_here(in_quotes(word_) + " follows a thousands separator; expected 1000, not 1,000");
    }
    split_in_doubt_ = true;
  }
  unread_.remove_prefix(word_.size());
  column_ += word_.size() - (word_.starts_with("\u2212") ? 2 : 0);
  return word_;
}

std::optional<std::int64_t> Scanner::next() {
  if (!next_word()) return std::nullopt;
  const std::optional<std::int64_t> value = parse_typed_integer(word_);
  if (!value) {
    fail_here(fmt::format("{} {}; expected a whole number in plain digits", in_quotes(word_),
                          why_no_integer(word_)));
  }
  // If N has three decimals, the count of numbers confirms that they are decimals.
  if (!three_decimals_) three_decimals_ = word_.ends_with(".000");
  if (!*three_decimals_ && may_be_thousands(word_)) {
    fail_here(in_quotes(word_) + " may have a thousands separator; expected 1000 or 1, not 1.000");
  }
  return value;
}

void Scanner::require_text(std::string_view text) const {
  const std::size_t end = std::min(utf8_prefix(text), text.find('\0'));
  if (end == text.size()) return;
  std::size_t line = line_;
  for (std::size_t i = 0; i < end; ++i) line += ends_line(text[i]) && text.substr(i, 2) != "\r\n";
  if (text[end] == '\0') fail_at(line, binary_file, "if it is UTF-16, use --encoding utf-16le");
  fail_at(line, "the text is not UTF-8",
          "name its code page, such as --encoding cp1252 in the West, cp1251 for Cyrillic or "
          "cp932 for Japanese");
}

void Scanner::fail_here(const std::string& cause, const std::string& advice) const {
  throw Refusal({name(), line_, word_column_}, cause, advice);
}

void Scanner::fail_at(std::size_t line, const std::string& cause, const std::string& advice) const {
  throw Refusal({name(), line}, cause, advice);
}

void Scanner::fail(const std::string& cause, const std::string& advice) const {
  throw Refusal({name()}, cause, advice);
}

}  // namespace magishow
