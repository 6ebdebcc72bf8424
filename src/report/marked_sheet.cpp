#include "report/marked_sheet.hpp"

#include <algorithm>

#include "knapsack_files/sheet/rows.hpp"
#include "text/encoding.hpp"

namespace magishow::report {
namespace {

// A row that gets one more cell.
struct MarkedRow {
  std::size_t last_line;
  std::size_t cells;
  bool has_closing_bar;  // As in Markdown.
  std::string mark;
};

// The rows are found in the decoded text, whose lines are those of the bytes.
std::vector<MarkedRow> rows_to_mark(std::string_view bytes, const Instance& instance,
                                    const inventory::Counts& counts) {
  const Grid& grid = instance.grid.value();
  if (grid.header_line == 0 && instance.lines.empty()) return {};
  Scanner scanner(text_input(instance.file, bytes));
  const std::size_t first_line = grid.header_line > 0 ? grid.header_line : instance.lines[0];
  while (scanner.line() < first_line) scanner.skip_line();
  std::vector<MarkedRow> rows;
  RowReader reader(scanner, grid.separator);
  for (std::size_t item = 0; reader.next();) {
    const bool is_item = item < counts.size() && scanner.line() == instance.lines[item];
    const bool is_markdown = grid.separator == '|';
    const bool is_rule = is_markdown && scanner.line() == grid.header_line + 1 &&
                         is_blank(reader.cells) && !reader.text.empty();
    if (!is_item && !is_rule && scanner.line() != grid.header_line) continue;
    const bool is_closed = is_markdown && trimmed(reader.text).ends_with('|');
    std::string mark = is_rule ? "---" : "take";
    if (is_item) mark = std::to_string(counts[item++]);
    rows.push_back(
        {reader.last_line(), reader.cells.size() - (is_closed ? 1 : 0), is_closed, mark});
  }
  return rows;
}

// A short row is filled up first, so that its mark stands in the same column.
std::string ending_of(const MarkedRow& row, std::size_t width, char separator) {
  const std::size_t missing = separator == ' ' ? 0 : width - row.cells;
  if (row.has_closing_bar) return std::string(missing, '|') + ' ' + row.mark + " |";
  return std::string(missing + 1, separator) + row.mark;
}

// One column has no separator yet, so it gets one that splits none of its amounts.
char separator_for(std::string_view bytes, const Grid& grid, char decimal_mark) {
  if (grid.separator != one_column) return grid.separator;
  bool is_quoted = false;
  const bool has_bare_comma = std::ranges::any_of(bytes, [&](char c) {
    is_quoted ^= c == '"';
    return c == ',' && !is_quoted;
  });
  return has_bare_comma || decimal_mark == ',' ? ';' : ',';
}

}  // namespace

std::string marked_sheet(std::string_view bytes, const Instance& instance,
                         const inventory::Counts& counts, char decimal_mark) {
  const std::vector<MarkedRow> rows = rows_to_mark(bytes, instance, counts);
  const char separator = separator_for(bytes, instance.grid.value(), decimal_mark);
  std::size_t width = 0;
  for (const MarkedRow& row : rows) width = std::max(width, row.cells);

  const CodeUnits units = CodeUnits::of(bytes);
  std::string marked;
  std::size_t copied = 0;
  std::size_t place = 0;
  std::size_t line = 1;
  for (const MarkedRow& row : rows) {
    for (; place < bytes.size(); place += units.size) {
      const char c = units.ascii_at(bytes, place);
      if (ends_line(c) && line == row.last_line) break;
      if (c == '\n' || (c == '\r' && units.ascii_at(bytes, place + units.size) != '\n')) ++line;
    }
    marked += bytes.substr(copied, place - copied);
    marked += units.encoded(ending_of(row, width, separator));
    copied = std::min(place, bytes.size());
  }
  return marked += bytes.substr(copied);
}

}  // namespace magishow::report
