#include "text/rows.hpp"

#include <fmt/format.h>

namespace magishow {
namespace {

std::string_view inside(std::string_view cell, std::string_view wrapper) {
  const bool wrapped =
      cell.size() >= 2 * wrapper.size() && cell.starts_with(wrapper) && cell.ends_with(wrapper);
  return wrapped ? trimmed(cell.substr(wrapper.size(), cell.size() - 2 * wrapper.size())) : cell;
}

std::string_view up_to(std::string_view text, char stop) { return text.substr(0, text.find(stop)); }

class RowSplitter {
 public:
  RowSplitter(std::string_view text, char separator)
      : start_(text.data()), next_(start_), end_(start_ + text.size()), separator_(separator) {}

  RowSpan split(Cells& cells) {
    cells.clear();
    skip_padding();
    if (separator_ == '|' && at('|')) skip_separator();
    do {
      const char* const first = next_;
      while (at('"')) {
        if (!skip_quoted()) return {length(), breaks_, !at('\0')};
      }
      const bool is_quoted = next_ != first;
      skip_to_separator();
      std::string_view cell = trimmed({first, next_});
      if (is_quoted && cell.ends_with('"')) cell = trimmed(cell.substr(1, cell.size() - 2));
      if (separator_ == '|') cell = inside(inside(cell, "**"), "`");
      cells.emplace_back(cell.data(), cell.size());
    } while (!at_end() && skip_separator());
    return {length(), breaks_};
  }

 private:
  [[nodiscard]] std::size_t length() const { return static_cast<std::size_t>(next_ - start_); }
  [[nodiscard]] std::string_view rest() const { return {next_, end_}; }
  [[nodiscard]] std::size_t line_length() const {
    return up_to(up_to(up_to(rest(), '\n'), '\r'), '\0').size();
  }
  [[nodiscard]] bool at(char c) const { return next_ != end_ && *next_ == c; }
  [[nodiscard]] bool at_end() const { return next_ == end_ || ends_line(*next_) || *next_ == 0; }

  void skip_padding() {
    while (const std::size_t space = space_length(rest())) {
      if (separator_ == '\t' && at('\t')) return;
      next_ += space;
    }
  }

  // Returns whether a cell follows, which spaces at the end of a row do not announce.
  bool skip_separator() {
    next_ += separator_ == ' ' ? 0 : 1;
    skip_padding();
    return separator_ != ' ' || !at_end();
  }

  // Returns whether the closing quote was found.
  bool skip_quoted() {
    for (++next_; next_ != end_ && !at('"') && !at('\0'); ++next_) {
      if (ends_line(*next_) && !rest().starts_with("\r\n")) ++breaks_;
    }
    const bool is_closed = at('"');
    next_ += is_closed ? 1 : 0;
    return is_closed;
  }

  void skip_to_separator() {
    if (line_end_ < next_) line_end_ = next_ + line_length();
    if (separator_ != ' ') next_ += up_to({next_, line_end_}, separator_).size();
    while (separator_ == ' ' && next_ != line_end_ && space_length(rest()) == 0) ++next_;
  }

  const char* start_;
  const char* next_;
  const char* end_;
  const char* line_end_ = start_ + line_length();  // Of the line that `next_` was last on.
  char separator_;
  std::size_t breaks_ = 0;
};

}  // namespace

RowSpan split_row(std::string_view text, char separator, Cells& cells) {
  return RowSplitter(text, separator).split(cells);
}

std::optional<char> stated_separator(std::string_view line) {
  constexpr std::string_view start = "sep=";
  line = inside(line, "\"");
  if (line.size() != start.size() + 1 || lower_case(line.substr(0, start.size())) != start ||
      cell_separators.find(line.back()) == std::string_view::npos)
    return std::nullopt;
  return line.back();
}

std::string unescaped(std::string_view cell) {
  std::string text;
  for (std::size_t i = 0; i < cell.size(); ++i) {
    if (cell.substr(i).starts_with("\"\"") || cell.substr(i).starts_with("\r\n")) ++i;
    text += ends_line(cell[i]) ? '\n' : cell[i];
  }
  return text;
}

std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

bool is_blank(const Cells& cells) {
  return std::ranges::all_of(cells, [](std::string_view cell) {
    return std::ranges::all_of(cell, [](char c) { return c == '-' || c == ':' || c == '`'; });
  });
}

bool RowReader::next() {
  if (std::exchange(has_started_, true)) scanner_.skip_lines(text.size(), breaks_within_);
  if (scanner_.text_size() == 0 && (bytes_read_ += text.size() + 1) > longest_piped_sheet) {
    scanner_.fail("the sheet goes on past 256 MiB; expected its end, or a file in place of a pipe");
  }
  // A row that reaches the end of what has been read may go on.
  for (std::size_t size = 1 << 10;; size *= 2) {
    const std::string_view ahead = scanner_.peek(size).substr(0, size);
    if (ahead.empty()) return false;
    const RowSpan row = split_row(ahead, separator_, cells);
    text = ahead.substr(0, row.length);
    breaks_within_ = row.breaks_within;
    const bool ends_in_zero = row.length < ahead.size() && ahead[row.length] == 0;
    if (ends_in_zero || (row.length < size && !is_ascii(text)))
      scanner_.require_text(ahead.substr(0, row.length + ends_in_zero));
    if (row.length < size && !row.has_open_quote) return true;
    if (row.has_open_quote && (row.length < size || size == longest_row))
      scanner_.fail_here("a quoted cell never ends; expected a closing quote");
    if (size == longest_row)
      scanner_.fail_here(fmt::format("the row is too long; expected under {} bytes", longest_row));
  }
}

}  // namespace magishow
