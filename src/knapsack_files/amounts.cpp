#include "knapsack_files/amounts.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/sheet/sheet.hpp"
#include "text/cell_number.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

struct SampleRow {
  Cells cells;
  std::string_view text;
  std::size_t line;
  std::size_t breaks_within;
};

// The first rows that are not blank, as one separator splits them. They last until the scanner
// moves.
struct Sample {
  char separator;
  std::vector<SampleRow> rows{};

  [[nodiscard]] std::ptrdiff_t count(auto test) const { return std::ranges::count_if(rows, test); }
};

Sample sample_of(Scanner& scanner, char separator) {
  constexpr std::size_t most_rows = 200;
  std::string_view text = scanner.peek(longest_row).substr(0, longest_row);
  Sample sample = {separator};
  for (std::size_t line = scanner.line(); !text.empty() && sample.rows.size() < most_rows;) {
    Cells cells;
    const RowSpan row = split_row(text, separator, cells);
    if (row.has_open_quote) break;
    if (!is_blank(cells) && !text.starts_with("# ") &&
        !stated_separator(text.substr(0, row.length)))
      sample.rows.push_back({cells, text.substr(0, row.length), line, row.breaks_within});
    line += row.breaks_within + 1;
    text.remove_prefix(row.length);
    if (text.starts_with('\0')) scanner.fail_at(line - 1, binary_file);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return sample;
}

std::ptrdiff_t numbers_in(const SampleRow& row) {
  return std::ranges::count_if(row.cells, is_number);
}

bool has_number(const SampleRow& row) { return numbers_in(row) > 0; }

// Whether the row is one amount, with the decimal mark that the flag gives. What follows a tab is
// another cell, and no unit.
bool is_amount(const SampleRow& row, char decimal_mark) {
  const std::optional<CellNumber> amount = parse_cell_number(row.cells[0]);
  return amount && is_number(row.cells[0]) && amount->allows(decimal_mark) &&
         row.cells[0].find('\t') == std::string_view::npos;
}

// Of the rows in which it finds a number, it must split most. Spaces come last, as text has them.
std::optional<Sample> split_sample(Scanner& scanner, const Reading& reading) {
  for (const char separator : cell_separators) {
    Sample sample = sample_of(scanner, separator);
    const auto is_split = [](const SampleRow& row) {
      return row.cells.size() > 1 && has_number(row);
    };
    const auto is_unsplit = [](const SampleRow& row) {
      return row.cells.size() == 1 && has_digit(row.text);
    };
    if (sample.count(is_split) <= sample.count(is_unsplit)) continue;
    const auto first = std::ranges::find_if(sample.rows, has_number);
    const std::string_view header = first == sample.rows.begin() ? "" : first[-1].text;
    if (may_separate(separator, header, reading)) return sample;
  }
  return std::nullopt;
}

enum class Shape { one_column, columns, either };

// A row like 310,40 or 1 500 is one amount, or two. The header, a flag or the other rows may tell.
Shape shape_of(const Sample& whole, const std::optional<Sample>& split, const Reading& reading) {
  const auto is_whole = [&](const SampleRow& row) { return is_amount(row, reading.decimal_mark); };
  if (!split) return Shape::one_column;
  const auto first = std::ranges::find_if(split->rows, has_number);
  const bool has_header = first != split->rows.begin();
  const bool is_header_split = has_header && first[-1].cells.size() == first->cells.size() &&
                               first->cells.size() > 1 && split->separator != ' ';
  if (whole.count(is_whole) < split->count(has_number) ||
      (is_header_split && reading.decimal_mark != ',') ||
      column_number(reading.weight_column).value_or(0) > 0)
    return Shape::columns;
  const bool is_always_two = split->count(has_number) ==
                             split->count([](const SampleRow& row) { return numbers_in(row) > 1; });
  const bool is_told = reading.decimal_mark != 0 || (has_header && first[-1].cells.size() == 1);
  return is_always_two && !is_told ? Shape::either : Shape::one_column;
}

Sample choose_sample(Scanner& scanner, const Reading& reading) {
  std::optional<Sample> split = split_sample(scanner, reading);
  Sample whole = sample_of(scanner, one_column);
  const Shape shape = shape_of(whole, split, reading);
  if (shape == Shape::either) {
    const SampleRow& row = *std::ranges::find_if(whole.rows, has_number);
    scanner.fail_at(row.line,
                    fmt::format("{} may be one amount or several cells; expected --decimal , or "
                                "--decimal . for one amount, or else {}",
                                quoted_name(row.text),
                                whole.count(has_number) == 1 ? "each amount on its own line"
                                                             : "a header above the columns"));
  }
  return split && shape == Shape::columns ? std::move(*split) : std::move(whole);
}

bool has_number_at(const SampleRow& row, std::size_t column) {
  return column < row.cells.size() && is_number(row.cells[column]);
}

// Those in which most cells are numbers. One cell may be the header.
std::vector<std::size_t> columns_of_numbers(const Sample& sample) {
  std::size_t width = 0;
  for (const SampleRow& row : sample.rows) width = std::max(width, row.cells.size());
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < width; ++column) {
    const auto numbers = sample.count([&](auto& row) { return has_number_at(row, column); });
    const auto filled = sample.count([&](const SampleRow& row) {
      return has_number(row) && column < row.cells.size() && !row.cells[column].empty();
    });
    if (numbers > 0 && 2 * numbers >= filled) columns.push_back(column);
  }
  return columns;
}

// Of the rows just above the first number in the `column`, the header is the highest that is wide
// enough for one. The others are then read as rows, so that an amount like n/a is not lost.
Header header_above(const Sample& sample, std::size_t column) {
  const auto first =
      std::ranges::find_if(sample.rows, [&](auto& row) { return has_number_at(row, column); });
  if (first == sample.rows.end()) return {sample.separator};
  Header header = {.separator = sample.separator, .line = first->line};
  for (auto row = first; row != sample.rows.begin(); --row) {
    const SampleRow& above = row[-1];
    const bool is_adjacent = row == first || above.line + above.breaks_within + 1 == row->line;
    const bool is_wide_enough = sample.separator == ' ' ? above.cells.size() == first->cells.size()
                                                        : above.cells.size() > column;
    if (!is_adjacent || !is_wide_enough) break;
    if (!has_number(above) && !above.cells[column].empty())
      header = header_of(above.cells, sample.separator, above.line);
  }
  return header;
}

// Whether a flag, or an earlier run with --sheet, has given the column another meaning.
bool has_other_role(std::size_t column, const Header& header, const Reading& reading) {
  const auto is_chosen_by = [&](const std::optional<std::string>& flag) {
    return std::ranges::count(header.chosen_by(flag), column) > 0;
  };
  return is_chosen_by(reading.copies_column) || is_chosen_by(reading.name_column) ||
         header.may_be_take(column);
}

// The one that --weight names or gives by number, or else the only one of numbers.
std::pair<Header, std::string> find_column(const Sample& sample, const Reading& reading,
                                           const Scanner& scanner) {
  if (const std::optional<std::size_t> column = column_number(reading.weight_column))
    return {header_above(sample, *column), *reading.weight_column};
  for (const SampleRow& row : sample.rows) {
    const Header header = header_of(row.cells, sample.separator, row.line);
    if (!header.chosen_by(reading.weight_column).empty())
      return {header, reading.weight_column.value_or("")};
  }
  std::vector<std::size_t> columns = columns_of_numbers(sample);
  if (columns.empty()) scanner.fail("found no column of numbers; expected an amount in each row");
  const Header header = header_above(sample, columns[0]);
  const auto is_taken = [&](std::size_t column) { return has_other_role(column, header, reading); };
  if (!std::ranges::all_of(columns, is_taken)) std::erase_if(columns, is_taken);
  const std::string names =
      listed(columns.size(), [&](std::size_t i) { return header.name_of(columns[i]); });
  if (reading.weight_column) {
    scanner.fail(fmt::format("found no column called {}; expected --weight to choose among {}",
                             quoted_name(*reading.weight_column), names));
  }
  if (columns.size() > 1 && header.names.empty() && sample.count(has_number) == 1)
    scanner.fail("found several numbers on one line; expected each amount on its own line");
  if (columns.size() > 1) {
    scanner.fail(fmt::format(
        "found numbers in {}; expected one amount in each row, so choose with --weight", names));
  }
  return {header, std::to_string(columns[0] + 1)};
}

}  // namespace

bool is_one_column(Scanner& scanner, const Reading& reading) {
  const std::optional<Sample> split = split_sample(scanner, reading);
  return shape_of(sample_of(scanner, one_column), split, reading) == Shape::one_column;
}

Instance read_amounts(Scanner& scanner, const Reading& reading) {
  const Sample sample = choose_sample(scanner, reading);
  const auto [header, column] = find_column(sample, reading, scanner);
  if (header.line == 0)
    scanner.fail(fmt::format("column {} holds no numbers; expected the amounts there", column));

  Preamble preamble = {header};
  std::size_t first_line = header.line;
  for (const SampleRow& row : sample.rows) {
    const bool is_header = row.line == header.line && !header.names.empty();
    if (row.line < header.line || is_header)
      preamble.keep_numbers(row.cells, row.text, row.line, is_header);
    if (is_header) first_line += row.breaks_within + 1;
    if (row.line == header.line && !is_header && !reading.is_total)
      preamble.first_row = {parse_decimal(row.cells[0]).value_or(Decimal{-1})};
  }
  while (scanner.line() < first_line && !scanner.peek(1).empty()) scanner.skip_line();

  Reading own = reading;
  own.weight_column = own.profit_column = column;
  return read_sheet(scanner, own, preamble);
}

}  // namespace magishow
