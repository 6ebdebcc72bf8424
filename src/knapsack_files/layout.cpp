#include "knapsack_files/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/amounts.hpp"
#include "knapsack_files/counted.hpp"
#include "knapsack_files/labelled.hpp"
#include "knapsack_files/sheet/sheet.hpp"
#include "knapsack_files/two_lines.hpp"

namespace magishow {
namespace {

// Its first bracket closes at the end of the line, or later. That of a cell like [id] closes
// sooner.
bool starts_json(std::string_view line) {
  if (!line.starts_with('{') && !line.starts_with('[')) return false;
  if (line[0] == '[' && line.size() > 1 && is_letter(line[1])) return false;
  std::ptrdiff_t open = 0;
  for (const char c : line.substr(0, line.size() - 1)) {
    open += int{c == '[' || c == '{'} - int{c == ']' || c == '}'};
    if (open == 0) return false;
  }
  return true;
}

// Only a file that no reader takes is asked about, since a title may look like anything.
std::string_view foreign_format(const std::vector<std::string_view>& lines) {
  const auto is_assignment = [](std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || words_of(line.substr(0, equals)).size() > 1)
      return false;
    return trimmed(line).ends_with(';') || trimmed(line.substr(equals + 1)).starts_with('[');
  };
  if (lines.empty()) return "";
  if (starts_json(trimmed(lines[0]))) return "JSON";
  return std::ranges::any_of(lines, is_assignment) ? "MiniZinc data" : "";
}

void refuse_numbers_above_a_header(Scanner& scanner, const Reading& reading) {
  for (const std::string_view line : scanner.peek_lines(3)) {
    if (as_header(line, reading).value_or(Candidate()).columns_named < 2) continue;
    scanner.fail_at(scanner.line(),
                    "bare numbers stand above the header; expected a line like 'Capacity: 11', "
                    "or else none and --capacity C");
  }
}

// For a file that was meant as a sheet or a list, but is not taken for one.
std::string advice_on_columns(const Preamble& preamble, const Reading& reading,
                              bool is_one_column) {
  const Header& header = preamble.header;
  if (!header.names.empty() && (header.separator != ' ' || preamble.has_item_like)) {
    return fmt::format("If {} are headers, choose among them with --weight and --profit",
                       header.listed());
  }
  if (!preamble.has_item_like && !reading.capacity) return "";
  return is_one_column ? "For one column of amounts, give --total"
                       : "For a list with no header and no count, give the columns' numbers, as in "
                         "--weight 1 --profit 2";
}

Instance read_bare_numbers(Scanner& scanner, const Reading& reading, const Preamble& preamble) {
  refuse_numbers_above_a_header(scanner, reading);
  if (reading.decimal_mark == ',') {
    scanner.fail(
        "--decimal , is for sheets and lists; expected a header, or the columns' numbers "
        "with --weight and --profit");
  }
  const std::vector<std::string_view> lines = scanner.peek_lines(3);
  const bool has_lines = !lines.empty();
  const auto is_one_word = [](std::string_view line) { return words_of(line).size() == 1; };
  const std::string advice =
      advice_on_columns(preamble, reading, has_lines && std::ranges::all_of(lines, is_one_word));
  if (const std::optional<TwoLines> shape =
          has_lines ? find_two_lines(scanner, reading) : std::nullopt)
    return read_two_lines(scanner, reading, *shape);
  try {
    if (has_lines) return read_counted(scanner, reading, preamble.title);
    scanner.fail(
        fmt::format("{}; expected the number of items, or a header that names the "
                    "columns weight and profit",
                    preamble.title.empty() ? "the file is empty" : "it has no line of numbers"));
  } catch (const InvalidShow& error) {
    if (advice.empty()) throw;
    throw InvalidShow(with_advice(error.what(), advice));
  }
}

Instance read_below(Preamble& preamble, Scanner& scanner, const Reading& reading) {
  const Header& header = preamble.header;
  if (reading.has_column_numbers() && !scanner.peek_lines(1).empty()) {
    read_head_of_list(scanner, reading, preamble);
    return read_sheet(scanner, reading, preamble);
  }
  if (preamble.columns_named == 2 && !reading.has_column_numbers())
    return read_sheet(scanner, reading, preamble);
  // This names the column that is missing.
  if (!header.names.empty() && (preamble.columns_named == 1 || reading.names_a_column()))
    find_columns(header, reading, scanner);
  if (reading.names_a_column()) {
    scanner.fail_at(scanner.line(),
                    "found no such columns; expected a header with their names, or rows that "
                    "have the numbers given to both --weight and --profit");
  }
  return read_bare_numbers(scanner, reading, preamble);
}

// A header that names both columns clears the suspicion of a `foreign` format.
std::vector<Instance> read_by_shape(Scanner& scanner, const Reading& reading,
                                    std::string_view& foreign) {
  std::vector<Instance> one;
  const bool pays_its_weight =
      reading.capacity && reading.weight_column && reading.weight_column == reading.profit_column;
  if (reading.is_total || (pays_its_weight && is_one_column(scanner, reading))) {
    one.push_back(read_amounts(scanner, reading));
    return one;
  }
  Preamble preamble = read_preamble(scanner, reading);
  if (preamble.columns_named == 2 && preamble.header.separator != ' ') foreign = "";
  if (preamble.columns_named < 2 && starts_labelled(scanner.peek_line()) &&
      !reading.names_a_column())
    return read_labelled(scanner, reading, preamble.title);
  one.push_back(read_below(preamble, scanner, reading));
  return one;
}

}  // namespace

std::vector<Instance> read_knapsacks(Input input, const Reading& reading) {
  Scanner scanner(std::move(input));
  // The formats of Excel since 2007 and of LibreOffice are zip archives. The older one has a
  // signature of its own, which reads like this in Windows-1252.
  if (const std::string_view start = scanner.peek(8);
      start.starts_with("PK\3\4") || start.starts_with("\u00D0\u00CF\x11")) {
    scanner.fail(
        "this is a workbook, which pack does not read; expected text, so save the sheet as CSV");
  }
  std::string_view foreign = foreign_format(scanner.peek_lines(10, 1 << 13));
  try {
    return read_by_shape(scanner, reading, foreign);
  } catch (const InvalidShow&) {
    if (foreign.empty()) throw;
    scanner.fail(
        fmt::format("this is {}, which pack does not read; expected a sheet, so save "
                    "it as CSV with the columns weight and profit",
                    foreign));
  }
}

}  // namespace magishow
