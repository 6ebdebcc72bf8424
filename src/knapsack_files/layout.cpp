#include "knapsack_files/layout.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/amount.hpp"
#include "knapsack_files/counted.hpp"
#include "knapsack_files/labelled.hpp"
#include "knapsack_files/list.hpp"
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

class Teller {
 public:
  Teller(Input input, const Reading& reading) : scanner_(std::move(input)), reading_(reading) {}

  std::vector<Instance> read() {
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
        scanner_.skip_titles([&](std::string_view line) { return ends_titles(line); });
    if (named_ < 2 && starts_labelled(scanner_.peek_line()) && !reading_.names_a_column())
      return read_labelled(scanner_, reading_, title);
    std::vector<Instance> one;
    one.push_back(read_one(title));
    return one;
  }

  Instance read_one(std::string_view title) {
    const bool at_end = scanner_.peek_lines(1).empty();
    if (by_number() && !at_end) return read_list(scanner_, reading_, preamble_);
    if (named_ == 2 && !by_number()) {
      // One that starts with two numbers is not skipped as a title.
      if (preamble_.header.line == scanner_.line()) scanner_.take_line();
      return read_sheet(scanner_, reading_, preamble_);
    }
    if (has_header() && (named_ == 1 || reading_.names_a_column()))
      find_columns(preamble_.header, reading_, scanner_);  // It names the one that is missing.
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

  // Takes note of each line above the items. The header is the last that names the most columns.
  bool ends_titles(std::string_view line) {
    if (const auto text = capacity_in_title(line)) {
      preamble_.capacities.push_back({std::string(*text), scanner_.line()});
      return false;
    }
    if (starts_labelled(line)) return true;
    if (by_number() && !line.starts_with('#') && separator_of_row(line, reading_)) return true;
    Candidate found = as_header(line, reading_).value_or(Candidate());
    if (named_ == 2 && found.columns_named < 2 && !by_number()) return !words_of(line).empty();

    const bool has_numbers = std::ranges::any_of(
        found.header.names, [](const std::string& cell) { return parse_amount(cell).has_value(); });
    if (has_numbers && found.columns_named < 2) {
      has_rows_ = has_rows_ || (found.header.names.size() > 2 && is_title(line));
    } else if (!found.header.names.empty() && found.columns_named >= named_) {
      preamble_.header = std::move(found.header);
      preamble_.header.line = scanner_.line();
      named_ = found.columns_named;
    }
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
  int named_ = 0;          // How many of the two columns the header names.
  bool has_rows_ = false;  // Whether some titles look like items with names.
};

}  // namespace

std::vector<Instance> read_knapsacks(Input input, const Reading& reading) {
  return Teller(std::move(input), reading).read();
}

}  // namespace magishow
