// Bytes to rows of cells. One parser serves a header, the items, and the sheet that goes back out.
#pragma once

#include <vector>

#include "text/scanner.hpp"

namespace magishow {

using Cells = std::vector<std::string_view>;

inline constexpr char one_column = '\n';  // A separator that splits nothing.

// In the order in which they are tried. The bar stands for a Markdown table, and the space for any
// run of spaces. It comes last, as text and numbers hold spaces too.
inline constexpr std::string_view cell_separators = "\t;,|\n ";

inline constexpr std::size_t longest_row = 1 << 20;          // Bytes.
inline constexpr std::size_t longest_piped_sheet = 1 << 28;  // So that an endless one ends soon.

struct RowSpan {
  std::size_t length = 0;  // Up to its line end, a zero byte or the end of the text.
  std::size_t breaks_within = 0;
  bool has_open_quote = false;
};

// Splits the first row of `text`, and drops each cell's quotes and padding. A quoted cell may run
// over several lines.
RowSpan split_row(std::string_view text, char separator, Cells& cells);

// That of Excel's first line `sep=;`, which is no row.
std::optional<char> stated_separator(std::string_view line);

// What a cell holds, where a quote stands for two and a line ends in a line feed alone.
std::string unescaped(std::string_view cell);

// The number of cells, without the empty ones at the end.
std::size_t filled_width(const Cells& cells);

// Whether the row is empty, or only a line of dashes or a fence, as in Markdown.
bool is_blank(const Cells& cells);

// While a row is the latest, the scanner stands at its start.
class RowReader {
 public:
  RowReader(Scanner& scanner, char separator) : scanner_(scanner), separator_(separator) {}

  // Returns false at the end of the text.
  bool next();

  [[nodiscard]] std::size_t last_line() const { return scanner_.line() + breaks_within_; }

  // These last until the next row.
  Cells cells;
  std::string_view text;

 private:
  Scanner& scanner_;
  char separator_;
  std::size_t bytes_read_ = 0;
  bool has_started_ = false;
  std::size_t breaks_within_ = 0;
};

}  // namespace magishow
