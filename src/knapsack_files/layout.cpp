#include "knapsack_files/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/counted.hpp"
#include "knapsack_files/labelled.hpp"
#include "knapsack_files/list.hpp"
#include "knapsack_files/sheet/amount.hpp"
#include "knapsack_files/two_lines.hpp"

namespace magishow {
namespace {

// Only a file that no reader takes is asked about, since a title may look like anything.
std::string_view foreign_format(const std::vector<std::string_view>& lines) {
  const auto is_assignment = [](std::string_view line) {
    const std::size_t equals = line.find('=');
    if (equals == std::string_view::npos || words_of(line.substr(0, equals)).size() > 1)
      return false;
    return trimmed(line).ends_with(';') || trimmed(line.substr(equals + 1)).starts_with('[');
  };
  if (lines.empty()) return "";
  if (trimmed(lines[0]).starts_with('{') || trimmed(lines[0]).starts_with('[')) return "JSON";
  return std::ranges::any_of(lines, is_assignment) ? "MiniZinc data" : "";
}

class LayoutDetector {
 public:
  LayoutDetector(Input input, const Reading& reading)
      : scanner_(std::move(input)), reading_(reading) {}

  std::vector<Instance> read() {
    // The formats of Excel since 2007 and of LibreOffice are zip archives; the older one is not.
    if (const std::string_view start = scanner_.peek(4);
        start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11\xE0")) {
      scanner_.fail(
          "this is a workbook, which pack does not read; expected text, so save the sheet as CSV");
    }
    const std::string_view foreign = foreign_format(scanner_.peek_lines(10, 1 << 13));
    try {
      return read_by_shape();
    } catch (const InvalidShow& error) {
      if (foreign.empty()) throw InvalidShow(error.what() + advice());
      scanner_.fail(
          fmt::format("this is {}, which pack does not read; expected a sheet, so save "
                      "it as CSV with the columns weight and profit",
                      foreign));
    }
  }

 private:
  std::vector<Instance> read_by_shape() {
    const std::string title =
        scanner_.skip_titles([&](std::string_view line) { return ends_titles(std::string(line)); });
    if (named_ < 2 && starts_labelled(scanner_.peek_line()) && !reading_.names_a_column())
      return read_labelled(scanner_, reading_, title);
    std::vector<Instance> one;
    one.push_back(read_one(title));
    return one;
  }

  Instance read_one(std::string_view title) {
    // A header may have lines that are not skipped as titles.
    while (named_ == 2 && scanner_.line() <= header_end_ && !scanner_.peek(1).empty())
      scanner_.skip_line();
    const bool at_end = scanner_.peek_lines(1).empty();
    if (by_number() && !at_end) return read_list(scanner_, reading_, preamble_);
    if (named_ == 2 && !by_number()) return read_sheet(scanner_, reading_, preamble_);
    // This names the column that is missing.
    if (std::vector<std::string> notes; has_header() && (named_ == 1 || reading_.names_a_column()))
      find_columns(preamble_.header, reading_, scanner_, notes);
    if (reading_.names_a_column()) {
      scanner_.fail_at(scanner_.line(),
                       "found no such columns; expected a header with their names, or rows that "
                       "have the numbers given to both --weight and --profit");
    }
    if (at_end) {
      scanner_.fail(
          fmt::format("{}; expected the number of items, or a header that names the "
                      "columns weight and profit",
                      title.empty() ? "the file is empty" : "it has no line of numbers"));
    }
    refuse_numbers_above_a_header();
    if (const std::optional<TwoLines> shape = find_two_lines(scanner_, reading_))
      return read_two_lines(scanner_, reading_, *shape);
    return read_counted(scanner_, reading_, title);
  }

  // Text that holds the whole row which starts with `line`. It lasts until the scanner moves.
  std::string_view row_at(const std::string& line) {
    constexpr std::size_t latest_line = 1000;  // So that many stray quotes take no quadratic time.
    const bool may_go_on =
        line.size() == Scanner::longest_peek || std::ranges::count(line, '"') % 2 != 0;
    if (!may_go_on || scanner_.line() > latest_line || !is_title(line)) return line;
    return scanner_.peek(longest_row)
        .substr(0, line.size() == Scanner::longest_peek ? longest_row : 4 * Scanner::longest_peek);
  }

  // Takes note of each line above the items. The header is the last that names the most columns.
  bool ends_titles(const std::string& line) {
    const std::size_t number = scanner_.line();
    if (number <= header_end_) return false;
    const std::string_view row = row_at(line);
    Candidate found = as_header(row, reading_).value_or(Candidate());
    if (named_ == 2 && found.columns_named < 2 && !by_number()) return !words_of(line).empty();
    // An item may be called Budget.
    const std::optional<Stated> capacity = capacity_in_line(line, number);
    const bool is_row = by_number() && !line.starts_with('#') && separator_of_row(row, reading_);
    if (capacity && (!is_row || is_number(capacity->text))) {
      preamble_.capacities.push_back(*capacity);
      return false;
    }
    if (is_row || starts_labelled(line)) return true;

    const bool has_numbers = std::ranges::any_of(found.header.names, is_number);
    if (has_numbers && found.columns_named < 2) {
      has_rows_ = has_rows_ || (found.header.names.size() > 2 && is_title(line));
    } else if (!found.header.names.empty() && found.columns_named >= named_) {
      preamble_.header = std::move(found.header);
      preamble_.header.line = number;
      named_ = found.columns_named;
      header_end_ = number + found.breaks_within;
    }
    if (auto stated = number_in_line(line, number); stated && is_title(line))
      preamble_.other_numbers.push_back(std::move(*stated));
    return false;
  }

  void refuse_numbers_above_a_header() {
    for (const std::string_view line : scanner_.peek_lines(3)) {
      if (as_header(line, reading_).value_or(Candidate()).columns_named < 2) continue;
      scanner_.fail_at(scanner_.line(),
                       "bare numbers stand above the header; expected a line like 'Capacity: 11', "
                       "or else none and --capacity C");
    }
  }

  [[nodiscard]] std::string advice() const {
    const Header& header = preamble_.header;
    if (has_header() && (named_ > 0 || reading_.names_a_column()))
      return ". Its headers are " + header.listed();
    if (has_header() && (header.separator != ' ' || has_rows_)) {
      return fmt::format(". If {} are headers, choose among them with --weight and --profit",
                         header.listed());
    }
    if (reading_.names_a_column() || (!has_rows_ && !reading_.capacity)) return "";
    return ". For a list with no header and no count, give the columns' numbers, as in --weight 1 "
           "--profit 2";
  }

  [[nodiscard]] bool has_header() const { return !preamble_.header.names.empty(); }

  [[nodiscard]] bool by_number() const {
    return column_number(reading_.weight_column) && column_number(reading_.profit_column) &&
           (!reading_.copies_column || column_number(reading_.copies_column));
  }

  Scanner scanner_;
  const Reading& reading_;
  Preamble preamble_;
  int named_ = 0;               // How many of the two columns the header names.
  std::size_t header_end_ = 0;  // Its last line.
  bool has_rows_ = false;       // Whether some titles look like items with names.
};

}  // namespace

std::vector<Instance> read_knapsacks(Input input, const Reading& reading) {
  return LayoutDetector(std::move(input), reading).read();
}

}  // namespace magishow
