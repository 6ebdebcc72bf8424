#include "knapsack_files/sheet/start.hpp"

#include "knapsack_files/sheet/limits.hpp"

namespace magishow {
namespace {

// A title may hold the names too, so the header is the last such row above the numbers. Returns
// whether numbers follow.
bool find_named_header(Start& start, const Reading& reading) {
  ColumnList columns;
  for (std::size_t next = 1; const SampleRow& row : start.sample.rows) {
    if (!columns.empty() && row.has_numbers(columns))
      return start.sample.may_be_split(columns, reading);
    if (has_letter(row.text) && (!reading.rows || row.line < reading.rows->first())) {
      Header header = header_of(row.cells, start.sample.separator, row.line);
      if (ColumnList named = columns_named(header, reading); named.size() == 2) {
        start.header = std::move(header);
        start.first = next;
        columns = std::move(named);
      }
    }
    ++next;
  }
  return false;
}

std::size_t filled_cells(const SampleRow& row) {
  return row.cells.size() - static_cast<std::size_t>(std::ranges::count(row.cells, ""));
}

// It has a number in one of the columns, or only a slip of the pen keeps it from that.
bool is_like_a_row(const SampleRow& row, const ColumnList& columns) {
  const auto holds_number = [&](std::size_t column) { return is_number(row.cell(column)); };
  const bool starts_as_a_date = row.cells.size() > 2 && has_digit(row.cells[0]) &&
                                !has_letter(row.cells[0]) && !row.cell(columns[0]).empty();
  return std::ranges::any_of(columns, holds_number) || starts_as_a_date ||
         (has_digit(row.text) && !has_letter(row.text));
}

}  // namespace

ColumnList columns_named(const Header& header, const Reading& reading) {
  ColumnList named;
  for (const Quantity quantity : inventory::quantities) {
    const ColumnList found = header.columns_for(quantity, reading);
    if (!found.empty() && has_letter(header.name_at(found[0]))) named.push_back(found[0]);
  }
  return named;
}

std::optional<Start> start_by_names(Scanner& scanner, const Reading& reading) {
  std::optional<Start> without_numbers;
  for (const char separator : cell_separators) {
    Start start = {sample_of(scanner, separator), {}};
    if (find_named_header(start, reading)) return start;
    // Any title is words with spaces between them.
    if (!without_numbers && start.first > 0 && (separator != ' ' || start.rows().size() <= 1))
      without_numbers = std::move(start);
  }
  return without_numbers;
}

// The header has text in the columns, and more cells filled than any row above it. Of equals, the
// first after a gap counts, so that a first amount like n/a is not taken for one.
Start start_by_numbers(Sample sample, const ColumnList& columns, const Reading& reading) {
  const char separator = sample.separator;
  Start start = {std::move(sample), {separator}};
  const std::vector<SampleRow>& rows = start.sample.rows;
  std::optional<std::size_t> first;
  const SampleRow* header = nullptr;
  std::size_t most_filled = 0;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const SampleRow& row = rows[i];
    const auto limit = limit_in(row.text, row.line);
    if (limit && is_number(limit->text)) continue;
    if (!first && i > 0 && rows[i - 1].next_line < row.line) most_filled = 0;
    const auto has_text = [&](std::size_t column) { return !row.cell(column).empty(); };
    if (reading.rows ? row.line >= reading.rows->first() : is_like_a_row(row, columns)) {
      // Only the rows' shape tells a header from a title, where spaces split it.
      if (header != nullptr && (separator != ' ' || header->cells.size() == row.cells.size())) {
        start.header = header_of(header->cells, separator, header->line);
        first = header - rows.data() + 1;
      }
      first = first.value_or(i);
      header = nullptr;
    } else if (!std::ranges::all_of(columns, has_text)) {
      continue;
    } else if (separator == ' ' ? !first : filled_cells(row) > most_filled) {
      header = &row;
    }
    most_filled = std::max(most_filled, filled_cells(row));
  }
  start.first = first.value_or(rows.size());
  return start;
}

std::pair<Start, ColumnList> start_by_any_numbers(Scanner& scanner, const Reading& reading) {
  Sample sample = likeliest_sample(scanner, {}, reading);
  const ColumnList numbers = columns_of_numbers(sample.rows, reading);
  Start start =
      start_by_numbers(std::move(sample), {numbers.empty() ? 0 : numbers.back()}, reading);
  ColumnList below = columns_of_numbers(start.rows(), reading);
  const auto has_other_role = [&](std::size_t column) {
    return std::ranges::count(start.header.chosen_by(reading.copies_column), column) > 0 ||
           std::ranges::count(start.header.chosen_by(reading.name_column), column) > 0 ||
           may_be_take(start.header, column);
  };
  if (!std::ranges::all_of(below, has_other_role)) std::erase_if(below, has_other_role);
  return {std::move(start), below};
}

}  // namespace magishow
