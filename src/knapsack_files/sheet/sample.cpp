#include "knapsack_files/sheet/sample.hpp"

#include <fmt/format.h>

#include "knapsack_files/doubt.hpp"
#include "knapsack_files/sheet/limits.hpp"

namespace magishow {
namespace {

// Some exports put a tab beside a long id, to keep it text. That tab splits no cells.
bool is_cut_beside_a_separator(std::string_view cell) {
  return !cell.empty() && (ends_cell(cell.front()) || ends_cell(cell.back()));
}

// What the rows of a table have in common under a separator, or nothing for a row that it does not
// explain. Any text may have spaces or a number in it, so there the rows must be alike.
std::optional<std::string> shape_of(const SampleRow& row, char separator, const ColumnList& columns,
                                    const Reading& reading) {
  if (!row.has_numbers(columns)) return std::nullopt;
  if (separator == one_column) {
    const CellNumber amount = parse_cell_number(row.cells[0]).value();
    if (!amount.allows(reading.decimal_mark)) return std::nullopt;
    return is_known_unit(amount.after) ? "" : std::string(amount.after);
  }
  if (row.cells.size() < 2 ||
      (separator == '\t' && std::ranges::any_of(row.cells, is_cut_beside_a_separator)))
    return std::nullopt;
  return separator == ' ' ? std::to_string(row.cells.size()) : "";
}

// The most rows of one shape that follow each other. A preamble is seldom as regular as a table.
std::size_t longest_run(const Sample& sample, const ColumnList& columns, const Reading& reading) {
  if (!sample.may_be_split(columns, reading)) return 0;
  std::size_t longest = 0;
  std::size_t run = 0;
  std::optional<std::string> last;
  for (const SampleRow& row : sample.rows) {
    if (!has_digit(row.text)) continue;
    const std::optional<std::string> shape = shape_of(row, sample.separator, columns, reading);
    run = shape == last ? run + 1 : 1;
    if (shape) longest = std::max(longest, run);
    last = shape;
  }
  return longest;
}

bool keeps_commas_in_numbers(const Sample& sample, const ColumnList& columns) {
  const auto is_kept = [](std::string_view cell) {
    return cell.find(',') == std::string_view::npos || is_number(cell);
  };
  return std::ranges::all_of(sample.rows, [&](const SampleRow& row) {
    return !row.has_numbers(columns) || std::ranges::all_of(row.cells, is_kept);
  });
}

// The `whole` sample explains the same rows as `split` does, with longer numbers. A flag, a title
// that is not split, or a row that is not, speaks for it.
void doubt_split(const Sample& split, const Sample& whole, const ColumnList& columns,
                 const Reading& reading, const Scanner& scanner) {
  const auto has_numbers = [&](const SampleRow& row) { return row.has_numbers(columns); };
  const auto is_one_number = [&](const SampleRow& row) {
    return has_numbers(row) &&
           (whole.separator == one_column ? std::ranges::count_if(row.cells, is_number) < 2
                                          : row.cells.size() < 2);
  };
  const SampleRow* const above = split.row_above(columns);
  if (reading.decimal_mark != 0 || (above != nullptr && above->cells.size() == 1) ||
      std::ranges::any_of(split.rows, is_one_number))
    return;
  const SampleRow& row = *std::ranges::find_if(whole.rows, has_numbers);
  const CellNumber number = parse_cell_number(row.cells[0]).value_or(CellNumber());
  Doubt doubt = {row.line, quoted_name(row.text) + " may have one number or several cells", {}};
  if (split.separator == ',') {
    const bool is_then_two =
        whole.separator == one_column && !number.allows('.') && columns.empty();
    doubt.ways = {{{"use --decimal ,", "a comma is a decimal mark"},
                   {is_then_two ? "use --decimal . --weight 2" : "use --decimal .", "it is not"}}};
  } else {
    doubt.ways = {{{fmt::format("use --decimal {}", number.mark == ',' ? ',' : '.'), "it is one"},
                   {"use --weight 2", "the second is the amount"}}};
  }
  doubt.refuse(scanner.name());
}

}  // namespace

bool SampleRow::has_numbers(const ColumnList& columns) const {
  if (columns.empty()) return std::ranges::any_of(cells, is_number);
  return std::ranges::all_of(columns, [&](std::size_t column) { return is_number(cell(column)); });
}

const SampleRow* Sample::row_above(const ColumnList& columns) const {
  const auto first =
      std::ranges::find_if(rows, [&](auto& row) { return row.has_numbers(columns); });
  return first == rows.begin() || first == rows.end() ? nullptr : &first[-1];
}

bool Sample::may_be_split(const ColumnList& columns, const Reading& reading) const {
  if (separator != ',') return true;
  const SampleRow* const above = row_above(columns);
  if (above == nullptr || above->cells.size() == 1) return reading.decimal_mark != ',';
  const bool is_like_prose = above->text.substr(above->text.find(',')).starts_with(", ");
  return !is_like_prose || (reading.decimal_mark != ',' &&
                            !(above->cells.size() == 2 && is_known_unit(above->cells[1])));
}

Sample sample_of(Scanner& scanner, char separator) {
  constexpr std::size_t most_rows = 2000;
  std::string_view text = scanner.peek(longest_row).substr(0, longest_row);
  Sample sample = {separator};
  for (std::size_t line = 1; !text.empty() && sample.rows.size() < most_rows;) {
    Cells cells;
    RowSpan span = split_row(text, separator, cells);
    // A title may have a stray quote.
    if (span.has_open_quote) {
      span = {std::min(text.find_first_of("\r\n"), text.size())};
      cells = {text.substr(0, span.length)};
    }
    const SampleRow row = {cells, text.substr(0, span.length), line, line + span.breaks_within + 1};
    const bool is_comment = text.starts_with("# ") && !limit_in(row.text, line);
    if (!is_blank(cells) && !is_comment && !stated_separator(row.text)) sample.rows.push_back(row);
    line = row.next_line;
    text.remove_prefix(span.length);
    text.remove_prefix(text.starts_with("\r\n") ? 2 : std::min<std::size_t>(text.size(), 1));
  }
  return sample;
}

Sample likeliest_sample(Scanner& scanner, const ColumnList& columns, const Reading& reading) {
  std::vector<Sample> samples;
  std::vector<std::size_t> runs;
  for (const char separator : cell_separators)
    runs.push_back(
        longest_run(samples.emplace_back(sample_of(scanner, separator)), columns, reading));
  const std::size_t commas = cell_separators.find(',');
  const std::size_t whole = cell_separators.find(one_column);
  const std::size_t spaces = cell_separators.find(' ');
  const std::size_t longest = std::ranges::max(runs);
  if (longest == 0) return samples[whole];
  std::size_t chosen = 0;
  while (2 * runs[chosen] <= longest) ++chosen;
  // For a knapsack, this sample only serves an advice on its two columns.
  if (!reading.is_total && columns.empty()) return samples[chosen];

  const SampleRow* const header = samples[commas].row_above(columns);
  if (chosen == commas && (header == nullptr || header->cells.size() == 1 ||
                           header[1].cells.size() != header->cells.size())) {
    for (const std::size_t rival : {whole, spaces}) {
      if (runs[rival] < runs[commas] || !keeps_commas_in_numbers(samples[rival], columns) ||
          (rival == spaces && reading.decimal_mark == '.'))
        continue;
      doubt_split(samples[commas], samples[rival], columns, reading, scanner);
      return samples[rival];
    }
  }
  if (chosen == whole && runs[spaces] >= runs[whole])
    doubt_split(samples[spaces], samples[whole], columns, reading, scanner);
  return samples[chosen];
}

}  // namespace magishow
