#include "knapsack_files/list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/counted_rows.hpp"
#include "knapsack_files/sheet/amount.hpp"

namespace magishow {
namespace {

// The numbers of a line that could be a count, a capacity, or both.
std::vector<std::string> numbers_of_head(std::string_view line) {
  const std::vector<std::string_view> words = words_of(line);
  const auto is_plain = [](std::string_view word) {
    const Decimal number = parse_decimal(word).value_or(Decimal{-1});
    return number.digits >= 0 && number.digits < huge_number;
  };
  if (words.size() > 2 || !std::ranges::all_of(words, is_plain)) return {};
  return {words.begin(), words.end()};
}

// A first line that looks like the rows is one, unless the capacity has to come from it.
std::vector<std::string> take_head(Scanner& scanner, bool has_capacity) {
  std::vector<std::string> head;
  while (head.size() < 2) {
    const std::vector<std::string_view> lines = scanner.peek_lines(2);
    if (lines.empty()) break;
    const std::vector<std::string> numbers = numbers_of_head(lines[0]);
    const bool narrower = lines.size() == 2 && words_of(lines[1]).size() > 2;
    const bool is_head =
        numbers.size() == 1 || (numbers.size() == 2 && head.empty() && (narrower || !has_capacity));
    if (!is_head) break;
    head.insert(head.end(), numbers.begin(), numbers.end());
    scanner.words_ahead();  // Passes the blank lines.
    scanner.skip_line();
  }
  return head;
}

std::optional<Decimal> capacity_in_head(const std::vector<std::string>& head, std::size_t line,
                                        InstanceBuilder& builder, const Scanner& scanner) {
  const std::size_t items = builder.size();
  const bool usual = as_count(head.front()) == items;
  if (!usual && as_count(head.back()) != items) {
    scanner.fail_at(line, fmt::format("{} items follow; expected that count here, or else an item "
                                      "and --capacity C",
                                      items));
  }
  if (head.size() == 1) return std::nullopt;
  if (!usual) {
    builder.instance.notes.push_back(fmt::format(
        "assumed that line {} holds the capacity and the count; if it is an item, add --capacity",
        line));
  }
  return parse_decimal(head[usual ? 1 : 0]);
}

void doubt_first_row(std::string_view row, std::size_t line, InstanceBuilder& builder) {
  const auto counts_the_rest = [&](const std::string& word) {
    return as_count(word) == builder.size() - 1;
  };
  if (std::ranges::none_of(numbers_of_head(row), counts_the_rest)) return;
  builder.instance.notes.push_back(
      fmt::format("assumed that line {} is an item; if it holds the count and the capacity, leave "
                  "out --capacity",
                  line));
}

// Any text above the rows is a header if it has their shape, and otherwise a title.
bool is_header_for(const Header& header, std::string_view row, char separator) {
  Cells cells;
  split_row(row, separator, cells);
  return header.separator == separator && header.names.size() >= filled_width(cells) &&
         header.names.size() <= cells.size();
}

}  // namespace

std::optional<char> separator_of_row(std::string_view text, const Reading& reading) {
  const std::size_t weight = column_number(reading.weight_column).value_or(0);
  const std::size_t profit = column_number(reading.profit_column).value_or(0);
  Cells cells;
  for (const char separator : cell_separators) {
    if (!split_row(text, separator, cells).has_open_quote &&
        cells.size() > std::max(weight, profit) && (cells.size() > 1 || separator == ' ') &&
        (is_number(cells[weight]) || is_number(cells[profit])))
      return separator;
  }
  return std::nullopt;
}

Instance read_list(Scanner& scanner, const Reading& reading, Preamble preamble) {
  const std::size_t line = scanner.line();
  const bool has_capacity = reading.capacity || !preamble.capacities.empty();
  const std::vector<std::string> head = take_head(scanner, has_capacity);
  const std::vector<std::string_view> rows = scanner.peek_lines(1);
  const std::string first_row(rows.empty() ? "" : rows[0]);
  // A quoted cell may run on below that line.
  const std::string_view ahead = scanner.peek(longest_row).substr(0, longest_row);
  const std::string_view text = ahead.substr(std::min(ahead.find(first_row), ahead.size()));
  const char separator = separator_of_row(text, reading).value_or(' ');
  if (!head.empty() || !is_header_for(preamble.header, text, separator))
    preamble.header = {.separator = separator, .line = line};

  const bool has_header = !preamble.header.names.empty();
  const auto check_count = [&](InstanceBuilder& builder) {
    if (head.empty() && !has_header) doubt_first_row(first_row, line, builder);
    return head.empty() ? std::nullopt : capacity_in_head(head, line, builder, scanner);
  };
  return read_sheet(scanner, reading, std::move(preamble), check_count);
}

}  // namespace magishow
