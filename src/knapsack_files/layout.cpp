#include "knapsack_files/layout.hpp"

#include <fmt/format.h>

#include "knapsack_files/bare.hpp"
#include "knapsack_files/sheet/sheet.hpp"

namespace magishow {
namespace {

// Only a file that no reader takes is asked about, since a title may look like anything.
std::string_view foreign_format(const std::vector<std::string_view>& lines) {
  const auto is_assignment = [](std::string_view line) {
    return line.find(" = ") != std::string_view::npos && trimmed(line).ends_with(';');
  };
  const std::string_view start = lines.empty() ? "" : trimmed(lines[0]);
  if (start.starts_with('{') || (start.starts_with('[') && !has_letter(start.substr(1, 1))))
    return "JSON";
  return std::ranges::any_of(lines, is_assignment) ? "MiniZinc data" : "";
}

Instance read_bare_numbers(Scanner& scanner, const Reading& reading, const std::string& title) {
  if (scanner.peek_lines(1).empty()) {
    scanner.fail(
        fmt::format("{}; expected the number of items, or a header that names the columns "
                    "weight and profit",
                    title.empty() ? "the file is empty" : "it has no line of numbers"));
  }
  if (reading.decimal_mark == ',')
    scanner.fail("--decimal , is for sheets and lists; expected a header");
  if (std::optional<Instance> instance = read_two_lines(scanner, reading))
    return std::move(*instance);
  return read_counted(scanner, reading, title);
}

// A table with a header clears the suspicion of a `foreign` format.
std::vector<Instance> read_by_shape(Scanner& scanner, const Reading& reading,
                                    std::string_view& foreign) {
  std::vector<Instance> one;
  if (const std::optional<Table> table = find_table(scanner, reading)) {
    if (!table->header.names.empty() && table->header.separator != ' ') foreign = "";
    one.push_back(read_sheet(scanner, reading, *table));
    return one;
  }
  const std::string top(scanner.peek(1 << 16).substr(0, 1 << 16));
  const std::string title = scanner.skip_titles(starts_labelled);
  if (starts_labelled(scanner.peek_line())) return read_labelled(scanner, reading, title);
  try {
    one.push_back(read_bare_numbers(scanner, reading, title));
  } catch (const Refusal& refusal) {
    Scanner again(text_input("", top));
    const std::string advice = advice_on_columns(again, reading);
    // With a flag for the order, the file was meant as bare numbers.
    throw advice.empty() || reading.first ? refusal : refusal.advising(advice);
  }
  return one;
}

}  // namespace

std::vector<Instance> read_knapsacks(Input input, const Reading& reading) {
  Scanner scanner(std::move(input), reading.encoding);
  // The formats of Excel since 2007 and of LibreOffice are zip archives. The older one has a
  // signature of its own.
  if (const std::string_view start = scanner.peek(8);
      start.starts_with("PK\3\4") || start.starts_with("\xD0\xCF\x11"))
    scanner.fail("this is a workbook, which pack does not read", "save the sheet as CSV");
  std::string_view foreign = foreign_format(scanner.peek_lines(10, 1 << 13));
  try {
    return read_by_shape(scanner, reading, foreign);
  } catch (const Refusal&) {
    if (foreign.empty()) throw;
    scanner.fail(fmt::format("this is {}, which pack does not read", foreign),
                 "save it as CSV with the columns weight and profit");
  }
}

}  // namespace magishow
