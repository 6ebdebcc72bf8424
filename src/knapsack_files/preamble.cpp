#include "knapsack_files/preamble.hpp"

#include <fmt/ranges.h>

#include <algorithm>

#include "knapsack_files/labelled.hpp"
#include "text/cell_number.hpp"

namespace magishow {
namespace {

constexpr std::string_view punctuation = ":=,;|\t\"#";  // Between a label and its number.

std::string_view without_punctuation(std::string_view text) {
  const auto is_edge = [](char c) {
    return c == ' ' || punctuation.find(c) != std::string_view::npos;
  };
  while (!text.empty() && is_edge(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_edge(text.back())) text.remove_suffix(1);
  return text;
}

// Finds nothing unless the line states some number.
std::optional<Stated> number_in_line(std::string_view text, std::size_t line) {
  text = without_punctuation(text);
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(punctuation, start), text.size());
    const std::string_view field = trimmed(text.substr(start, end - start));
    const std::optional<CellNumber> number = parse_cell_number(field);
    if (!number || number->dash) continue;
    // Among words, a number must stand apart from them, and a year is a part of the title.
    const auto digit =
        static_cast<std::size_t>(std::ranges::find_if(field, is_digit) - field.begin());
    const bool is_year =
        number->value.places == 0 && number->value.digits / 100 == 20 && !number->grouped;
    const bool stands_apart = digit == 0 || !is_letter(field[digit - 1]);
    if ((start > 0 && is_number(field)) || (stands_apart && !is_year))
      return Stated{.text = std::string(text), .line = line};
  }
  return std::nullopt;
}

// The separator with which the first row of `text` has a number in a column that the flags give.
// `header` is the row above, if there is one.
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

struct PreambleLine {
  enum class Kind { title, item_like_title, capacity, header, row };

  Kind kind;
  Candidate header{};
  std::optional<Stated> stated{};  // The capacity, or a number in a title.
};

// The `whole_row` starts with the line's `text`. The header is the last line that
// names the most columns.
PreambleLine classify(std::string_view text, std::string_view whole_row, std::size_t number,
                      const Preamble& preamble, const Reading& reading) {
  using enum PreambleLine::Kind;
  const Candidate found = as_header(whole_row, reading).value_or(Candidate());
  if (preamble.columns_named == 2 && found.columns_named < 2 && !reading.has_column_numbers())
    return {words_of(text).empty() ? title : row};
  const bool is_row = reading.has_column_numbers() && !text.starts_with('#') &&
                      separator_of_row(whole_row, preamble.header, reading);
  // An item may be called Budget.
  if (auto stated = capacity_in_line(text, number); stated && (!is_row || is_number(stated->text)))
    return {.kind = capacity, .stated = stated};
  if (is_row || starts_labelled(text)) return {row};

  const std::vector<std::string>& cells = found.header.names;
  const std::optional<Stated> stated = is_title(text) ? number_in_line(text, number) : std::nullopt;
  if (std::ranges::any_of(cells, is_number) && found.columns_named < 2)
    return {.kind = cells.size() > 2 && is_title(text) ? item_like_title : title, .stated = stated};
  const bool is_header = !cells.empty() && found.columns_named >= preamble.columns_named;
  return {.kind = is_header ? header : title, .header = found, .stated = stated};
}

// Text that holds the whole row which starts with `line`. It lasts until the scanner moves.
std::string_view row_at(const std::string& line, Scanner& scanner) {
  constexpr std::size_t latest_line = 1000;  // So that many stray quotes take no quadratic time.
  const bool is_cut = line.size() == Scanner::longest_peek;
  const bool may_go_on = is_cut || std::ranges::count(line, '"') % 2 != 0;
  if (!may_go_on || scanner.line() > latest_line || !is_title(line)) return line;
  return scanner.peek(longest_row).substr(0, is_cut ? longest_row : 4 * Scanner::longest_peek);
}

void add(const PreambleLine& line, std::size_t number, Preamble& preamble) {
  if (line.stated) {
    (line.kind == PreambleLine::Kind::capacity ? preamble.capacities : preamble.other_numbers)
        .push_back(*line.stated);
  }
  if (line.kind == PreambleLine::Kind::item_like_title) preamble.has_item_like = true;
  if (line.kind != PreambleLine::Kind::header) return;
  preamble.header = line.header.header;
  preamble.header.line = number;
  preamble.columns_named = line.header.columns_named;
  preamble.header_end = number + line.header.breaks_within;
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

std::optional<Stated> capacity_in_line(std::string_view text, std::size_t line) {
  text = without_punctuation(text);
  // A unit in brackets may have digits, as ($000) has.
  const std::size_t bracket = text.find_first_of("([");
  const std::size_t closing = text.find_first_of(")]", bracket);
  const std::size_t stop =
      std::min(text.find_first_of(punctuation), text.find_first_of("0123456789"));
  const std::size_t start = bracket < stop && closing < text.size() ? closing : 0;
  std::size_t end = text.find_first_of(punctuation, start);
  if (end > text.find_first_of("0123456789", start)) {
    // Without punctuation, "Budget 2025" is more likely a title.
    if (!lower_case(text).starts_with("capacity ")) return std::nullopt;
    end = start > 0 ? start + 1 : text.find(' ');
  }
  if (end >= text.size() || !has_digit(text.substr(end)) ||
      !is_word_for_capacity(text.substr(0, end)))
    return std::nullopt;
  return Stated{std::string(trimmed(text.substr(0, end))),
                std::string(without_punctuation(text.substr(end))), line};
}

void Preamble::keep_numbers(const Cells& cells, std::string_view text, std::size_t line,
                            bool is_header) {
  const auto may_be_amount = [](std::string_view cell) {
    return has_digit(cell) && (!is_title(cell) || std::ranges::none_of(cell, is_letter));
  };
  if (std::ranges::any_of(cells, may_be_amount)) {
    other_numbers.push_back({.text = std::string(text), .line = line});
  } else if (auto stated = number_in_line(text, line); stated && !is_header) {
    other_numbers.push_back(std::move(*stated));
  }
}

Preamble read_preamble(Scanner& scanner, const Reading& reading) {
  Preamble preamble;
  preamble.title = scanner.skip_titles([&](std::string_view start) {
    const std::size_t number = scanner.line();
    if (number <= preamble.header_end) return false;
    const std::string text(start);
    const PreambleLine line = classify(text, row_at(text, scanner), number, preamble, reading);
    add(line, number, preamble);
    return line.kind == PreambleLine::Kind::row;
  });
  // A header may have lines that are not skipped as titles.
  while (preamble.columns_named == 2 && scanner.line() <= preamble.header_end &&
         !scanner.peek(1).empty())
    scanner.skip_line();
  const std::size_t header_line = preamble.header.line;
  std::erase_if(preamble.other_numbers, [&](auto& stated) { return stated.line == header_line; });
  return preamble;
}

void read_head_of_list(Scanner& scanner, const Reading& reading, Preamble& preamble) {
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
}

HeadMeaning meaning_of_head(std::span<const Decimal> numbers, std::size_t items) {
  HeadMeaning head;
  for (const Decimal& number : numbers) {
    if (!head.has_count && number == Decimal{static_cast<std::int64_t>(items)}) {
      head.has_count = true;
      head.is_swapped = head.capacity.has_value();
    } else if (!head.capacity) {
      head.capacity = number;
    }
  }
  return head;
}

}  // namespace magishow
