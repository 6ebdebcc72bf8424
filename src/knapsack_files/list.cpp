#include "knapsack_files/list.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "text/cell_number.hpp"

namespace magishow {
namespace {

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
std::vector<Decimal> take_head(Scanner& scanner, bool has_capacity, const Reading& reading) {
  std::vector<Decimal> head;
  while (head.size() < 2) {
    const std::vector<std::string_view> lines = scanner.peek_lines(2);
    if (lines.empty()) break;
    const std::vector<Decimal> numbers = numbers_of_head(lines[0], reading);
    const bool narrower = lines.size() == 2 && words_of(lines[1]).size() > 2 &&
                          numbers_of_head(lines[1], reading).empty();
    const bool is_head =
        numbers.size() == 1 || (numbers.size() == 2 && head.empty() && (narrower || !has_capacity));
    if (!is_head) break;
    head.insert(head.end(), numbers.begin(), numbers.end());
    scanner.words_ahead();  // Passes the blank lines.
    scanner.skip_line();
  }
  return head;
}

// Any text above the rows is a header if it has their shape, and otherwise a title.
bool is_header_for(const Header& header, std::string_view row, char separator) {
  Cells cells;
  split_row(row, separator, cells);
  return header.separator == separator && header.names.size() >= filled_width(cells) &&
         header.names.size() <= cells.size();
}

}  // namespace

std::optional<char> separator_of_row(std::string_view text, const Header& header,
                                     const Reading& reading) {
  const std::size_t weight = column_number(reading.weight_column).value_or(0);
  const std::size_t profit = column_number(reading.profit_column).value_or(0);
  const std::string above =
      fmt::format("{}", fmt::join(header.names, std::string(1, header.separator)));
  Cells cells;
  for (const char separator : cell_separators) {
    if (may_separate(separator, above, reading) &&
        !split_row(text, separator, cells).has_open_quote &&
        cells.size() > std::max(weight, profit) && (cells.size() > 1 || separator == ' ') &&
        (is_number(cells[weight]) || is_number(cells[profit])))
      return separator;
  }
  return std::nullopt;
}

Instance read_list(Scanner& scanner, const Reading& reading, Preamble preamble) {
  const std::size_t line = scanner.line();
  const bool has_capacity = reading.capacity || !preamble.capacities.empty();
  preamble.head = take_head(scanner, has_capacity, reading);
  const std::vector<std::string_view> rows = scanner.peek_lines(1);
  const std::string first_row(rows.empty() ? "" : rows[0]);
  // A quoted cell may run on below that line.
  const std::string_view ahead = scanner.peek(longest_row).substr(0, longest_row);
  const std::string_view text = ahead.substr(std::min(ahead.find(first_row), ahead.size()));
  const char separator = separator_of_row(text, preamble.header, reading).value_or(' ');
  if (!preamble.head.empty() || !is_header_for(preamble.header, text, separator))
    preamble.header = {.separator = separator, .line = line};
  if (preamble.head.empty() && preamble.header.names.empty())
    preamble.first_row = numbers_of_head(first_row, reading);
  return read_sheet(scanner, reading, preamble);
}

}  // namespace magishow
