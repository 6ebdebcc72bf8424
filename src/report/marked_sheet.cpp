#include "report/marked_sheet.hpp"

#include <algorithm>

#include "system/unicode.hpp"
#include "text/rows.hpp"

namespace magishow::report {
namespace {

constexpr std::size_t no_item = std::string_view::npos;

struct SheetRow {
  const RowReader& reader;
  std::size_t item;  // `no_item` for the header, and for the rule below it in Markdown.
  bool is_rule;
  bool has_closing_bar;

  [[nodiscard]] std::size_t width() const {
    return reader.cells.size() - (has_closing_bar ? 1 : 0);
  }

  // What stands in the row after that cell.
  [[nodiscard]] std::string_view after(std::size_t column) const {
    const std::string_view cell = reader.cells[column];
    return {cell.data() + cell.size(), reader.text.data() + reader.text.size()};
  }
};

// Calls `visit` with each row that gets a cell for take.
void for_each_row(std::string_view text, const Instance& instance, auto visit) {
  const Grid& grid = instance.grid.value();
  if (grid.header_line == 0 && instance.lines.empty()) return;
  Scanner scanner(text_input(instance.file, text));
  const std::size_t first_line = grid.header_line > 0 ? grid.header_line : instance.lines[0];
  while (scanner.line() < first_line) scanner.skip_line();
  RowReader reader(scanner, grid.separator);
  for (std::size_t item = 0; reader.next();) {
    const bool is_item = item < instance.lines.size() && scanner.line() == instance.lines[item];
    const bool is_markdown = grid.separator == '|';
    const bool is_rule = is_markdown && scanner.line() == grid.header_line + 1 &&
                         is_blank(reader.cells) && reader.text.find('-') != std::string_view::npos;
    if (!is_item && !is_rule && scanner.line() != grid.header_line) continue;
    visit(SheetRow{reader, is_item ? item++ : no_item, is_rule,
                   is_markdown && trimmed(reader.text).ends_with('|')});
  }
}

// That of an earlier run, if it holds only counts. Otherwise the first that is past every cell with
// something in it, and past the end of at least half the rows: one row may have many empty cells.
std::size_t column_for_take(std::string_view text, const Instance& instance) {
  const std::size_t earlier = instance.grid.value().take_column.value_or(0);
  bool renews = instance.grid.value().take_column.has_value();
  std::size_t filled = 0;
  std::vector<std::uint32_t> widths;
  for_each_row(text, instance, [&](const SheetRow& row) {
    const Cells& cells = row.reader.cells;
    filled = std::max(filled, filled_width(cells));
    widths.push_back(static_cast<std::uint32_t>(row.width()));
    if (renews && earlier < row.width() && row.item != no_item)
      renews = std::ranges::all_of(cells[earlier], is_digit);
  });
  if (renews || widths.empty()) return earlier;
  const auto middle = widths.begin() + (std::ssize(widths) - 1) / 2;
  std::ranges::nth_element(widths, middle);
  return std::max<std::size_t>(filled, *middle);
}

// A change at the end of a row.
struct Edit {
  std::string added{};
  std::size_t removed = 0;
  std::size_t before_end = 0;
};

Edit edit_of(const SheetRow& row, const std::string& take, std::size_t column, char separator) {
  if (column < row.width()) {
    const std::string_view cell = row.reader.cells[column];
    if (row.item == no_item && !cell.empty()) return {};
    return {take, cell.size(), row.after(column).size()};
  }
  // A short row is filled up first, so that its new cell stands in the same column.
  const std::size_t missing = separator == ' ' ? 0 : column - row.width();
  if (row.has_closing_bar) return {std::string(missing, '|') + ' ' + take + " |"};
  return {std::string(missing + 1, separator) + take};
}

// One column has no separator yet, so it gets one that splits none of its amounts.
char separator_for(std::string_view text, const Instance& instance, char decimal_mark) {
  if (const char own = instance.grid.value().separator; own != one_column) return own;
  Scanner scanner(text_input(instance.file, text));
  if (const std::optional<char> stated = stated_separator(scanner.peek_line())) return *stated;
  bool is_quoted = false;
  const bool has_bare_comma = std::ranges::any_of(text, [&](char c) {
    is_quoted ^= c == '"';
    return c == ',' && !is_quoted;
  });
  return has_bare_comma || decimal_mark == ',' ? ';' : ',';
}

std::string marked_text(std::string_view text, const Instance& instance,
                        const inventory::Counts& counts, char decimal_mark) {
  const std::size_t column = column_for_take(text, instance);
  const char separator = separator_for(text, instance, decimal_mark);
  // A count of 19 digits may follow a row of two bytes.
  const std::size_t longest = 12 * text.size() + (1 << 20);
  std::string marked;
  std::size_t copied = 0;
  std::size_t place = 0;
  std::size_t line = 1;
  for_each_row(text, instance, [&](const SheetRow& row) {
    for (; place < text.size(); ++place) {
      if (!ends_line(text[place])) continue;
      if (line == row.reader.last_line()) break;
      if (text.substr(place, 2) != "\r\n") ++line;
    }
    std::string take = row.is_rule ? "---" : std::string(take_header);
    if (row.item != no_item) take = std::to_string(counts[row.item]);
    const Edit edit = edit_of(row, take, column, separator);
    const std::size_t end = place - edit.before_end;
    marked += text.substr(copied, end - edit.removed - copied);
    marked += edit.added;
    copied = end;
    if (marked.size() > longest) {
      throw Refusal(
          {instance.file},
          "its rows are far shorter than its header, so --sheet would add mostly empty cells",
          "use --csv in its place");
    }
  });
  return marked += text.substr(copied);
}

}  // namespace

std::string marked_sheet(std::string_view bytes, const Instance& instance,
                         const inventory::Counts& counts, const Reading& reading) {
  const std::string encoding = encoding_of(bytes, reading.encoding);
  if (encoding.empty()) return marked_text(bytes, instance, counts, reading.decimal_mark);
  const std::string text = to_utf8(bytes, encoding).value();
  const std::optional<std::string> marked =
      from_utf8(marked_text(text, instance, counts, reading.decimal_mark), encoding);
  if (marked) return *marked;
  throw Refusal({instance.file}, "the system cannot write it back in " + encoding,
                "use --csv in place of --sheet");
}

}  // namespace magishow::report
