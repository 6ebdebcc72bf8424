#include "knapsack_files/sheet/table.hpp"

#include <fmt/format.h>

#include "knapsack_files/sheet/start.hpp"

namespace magishow {
namespace {

using inventory::quantities;

// Flags for the quantities that the header leaves open. Ids mostly stand first, so they get the
// last of the `numbers`, or for a total the first with a fraction.
std::string example_flags(const Start& start, ColumnList numbers, const Reading& reading) {
  const auto has_fraction = [&](std::size_t column) {
    return std::ranges::any_of(start.rows(), [&](const SampleRow& row) {
      return parse_cell_number(row.cell(column)).value_or(CellNumber()).has_cents;
    });
  };
  if (reading.is_total) {
    const auto amounts = std::ranges::find_if(numbers, has_fraction);
    return "--weight " +
           start.header.flag_for(amounts == numbers.end() ? numbers.back() : *amounts);
  }
  std::array<ColumnList, 2> chosen;
  for (const Quantity quantity : quantities) {
    chosen.at(quantity) = start.header.columns_for(quantity, reading);
    if (!chosen.at(quantity).empty()) std::erase(numbers, chosen.at(quantity)[0]);
  }
  for (ColumnList* const open : {&chosen[Quantity::profit], &chosen[Quantity::weight]}) {
    if (!open->empty()) continue;
    if (numbers.empty()) return "";
    open->push_back(numbers.back());
    numbers.pop_back();
  }
  return fmt::format("--weight {} --profit {}", start.header.flag_for(chosen[Quantity::weight][0]),
                     start.header.flag_for(chosen[Quantity::profit][0]));
}

std::string advice_for(const Start& start, const ColumnList& numbers, const Reading& reading) {
  const std::string flags = numbers.empty() ? "" : example_flags(start, numbers, reading);
  if (!flags.empty())
    return fmt::format("choose the column{}, as in {}", reading.is_total ? "" : "s", flags);
  return numbers.size() == 1 ? "for one column of amounts, give --total" : "";
}

// Throws unless the file may be bare numbers.
void refuse_missing_names(Scanner& scanner, const Reading& reading) {
  const auto [start, numbers] = start_by_any_numbers(scanner, reading);
  const Header& header = start.header;
  if (!reading.needs_a_sheet() &&
      (header.separator == ' ' || columns_named(header, reading).empty()))
    return;
  const bool lacks_weight =
      reading.is_total || header.columns_for(Quantity::weight, reading).empty();
  const std::optional<std::string>& flag =
      lacks_weight ? reading.weight_column : reading.profit_column;
  const std::string name = flag           ? quoted_name(*flag)
                           : lacks_weight ? "weight, cost or size"
                                          : "profit or value";
  scanner.fail_at(header.line,
                  fmt::format("found no column called {}{}", name,
                              header.names.empty() ? "" : " among " + header.listed()),
                  numbers.empty() ? "put a header with that name above the numbers"
                                  : advice_for(start, numbers, reading));
}

// The only column of numbers.
std::pair<Start, ColumnList> start_of_amounts(Scanner& scanner, const Reading& reading) {
  const auto [start, numbers] = start_by_any_numbers(scanner, reading);
  if (numbers.empty()) scanner.fail("found no column of numbers; expected an amount in each row");
  if (numbers.size() == 1) return {start_by_numbers(start.sample, numbers, reading), numbers};
  if (start.sample.rows.size() == 1)
    scanner.fail("found several numbers on one line", "put each amount on a line of its own");
  std::vector<std::string> names;
  for (const std::size_t column : numbers) names.push_back(start.header.name_of(column));
  scanner.fail("found numbers in " + listed(names.size(), [&](std::size_t i) { return names[i]; }),
               advice_for(start, numbers, reading));
}

// The numbers of a line that could be a count, a capacity, or both.
std::vector<Decimal> numbers_of_head(std::string_view line, const Reading& reading) {
  std::vector<Decimal> numbers;
  std::string text(line);
  if (reading.decimal_mark == ',') {
    if (text.find('.') != std::string::npos) return {};
    std::ranges::replace(text, ',', '.');
  }
  for (const std::string_view word : words_of(text)) {
    const Decimal number = parse_decimal(word).value_or(Decimal{-1});
    if (number.digits < 0 || number.digits >= huge_number || numbers.size() == 2) return {};
    numbers.push_back(number);
  }
  return numbers;
}

// A first line that looks like the rows is one, unless the capacity has to come from it.
void take_head(Start& start, Table& table, const Reading& reading) {
  const bool has_capacity = reading.capacity || !table.limits.empty() ||
                            std::ranges::any_of(start.header.names, is_word_for_capacity);
  for (; table.head.size() < 2 && !start.rows().empty(); ++start.first) {
    const std::span<const SampleRow> rows = start.rows();
    const std::vector<Decimal> numbers = numbers_of_head(rows[0].text, reading);
    const bool is_narrower = rows.size() > 1 && filled_width(rows[1].cells) > 2;
    if (numbers.size() != 1 &&
        !(numbers.size() == 2 && table.head.empty() && (is_narrower || !has_capacity))) {
      if (table.head.empty() && table.header.names.empty()) table.first_row = numbers;
      return;
    }
    if (table.head.empty())
      table.header = {.separator = start.sample.separator, .line = rows[0].line};
    table.head.insert(table.head.end(), numbers.begin(), numbers.end());
    table.first_line = rows[0].next_line;
  }
}

std::vector<Limit> limits_above(const Start& start) {
  std::vector<Limit> limits;
  const Header& header = start.header;
  for (const SampleRow& row : start.sample.rows) {
    if (row.line >= header.line) break;
    if (std::optional<Limit> limit = limit_in(row.text, row.line)) limits.push_back(*limit);
  }
  for (std::size_t column = 1; column < header.names.size(); ++column) {
    if (is_number(header.names[column]) && is_word_for_a_limit(header.names[column - 1]))
      limits.push_back({header.names[column - 1], header.names[column], header.line});
  }
  return limits;
}

// `columns` is empty where the header names them.
Table table_at(Start start, const ColumnList& columns, Scanner& scanner, const Reading& reading) {
  const bool has_header = !start.header.names.empty();
  if (!has_header && start.rows().empty()) {
    scanner.fail(fmt::format("found no row with a number in {}; expected one for each item",
                             start.header.name_of(columns.at(0))));
  }
  if (!has_header) start.header.line = start.rows()[0].line;
  Table table = {start.header,
                 has_header ? start.sample.rows[start.first - 1].next_line : start.header.line};
  if (!reading.is_total) table.limits = limits_above(start);
  for (const SampleRow& row : start.sample.rows) {
    if (columns.empty() || row.line >= start.header.line) break;
    const bool is_like_an_item =
        has_header ? row.has_numbers(columns) : row.cells.size() > 1 && is_number(row.cells.back());
    if (is_like_an_item && !limit_in(row.text, row.line)) table.stray_line = row.line;
  }
  if (columns.size() == 2 && columns[0] != columns[1] && !reading.rows)
    take_head(start, table, reading);
  table.columns = find_columns(table.header, columns, start.rows(), reading, scanner);
  return table;
}

// With the columns' numbers, any text above the rows is a title unless it has their shape.
Start start_of_list(const ColumnList& columns, Scanner& scanner, const Reading& reading) {
  Start start = start_by_numbers(likeliest_sample(scanner, columns, reading), columns, reading);
  const bool names_others = (reading.copies_column && !column_number(reading.copies_column)) ||
                            (reading.name_column && !column_number(reading.name_column));
  if (start.header.names.empty() || names_others) return start;
  if (reading.rows || start.header.cells < filled_width(start.rows()[0].cells))
    start.header = {start.sample.separator};
  return start;
}

}  // namespace

std::optional<Table> find_table(Scanner& scanner, const Reading& reading) {
  // The last character of what is looked at may be cut.
  const std::string_view top = scanner.peek(longest_row).substr(0, longest_row);
  scanner.require_text(top.size() < longest_row ? top
                                                : top.substr(0, top.find_last_of("\r\n ,;\t") + 1));
  const std::optional<std::size_t> weight = column_number(reading.weight_column);
  const std::optional<std::size_t> profit =
      reading.is_total ? weight : column_number(reading.profit_column);
  if (weight && profit) {
    const ColumnList columns = {*weight, *profit};
    return table_at(start_of_list(columns, scanner, reading), columns, scanner, reading);
  }
  if (reading.is_total && !reading.weight_column) {
    auto [start, columns] = start_of_amounts(scanner, reading);
    return table_at(std::move(start), columns, scanner, reading);
  }
  if (!reading.needs_a_sheet() && !has_letter(top)) return std::nullopt;
  if (std::optional<Start> start = start_by_names(scanner, reading))
    return table_at(std::move(*start), {}, scanner, reading);
  refuse_missing_names(scanner, reading);
  return std::nullopt;
}

std::string advice_on_columns(Scanner& scanner, const Reading& reading) {
  const auto [start, numbers] = start_by_any_numbers(scanner, reading);
  const bool has_names =
      std::ranges::any_of(start.rows(), [](auto& row) { return has_letter(row.text); });
  const bool is_like_a_sheet = reading.capacity || has_names ||
                               (!start.header.names.empty() && start.sample.separator != ' ');
  return is_like_a_sheet ? advice_for(start, numbers, reading) : "";
}

}  // namespace magishow
