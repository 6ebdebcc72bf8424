#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/sheet/checks.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

// Stock of 1, 2, 3 looks like a count of the rows, so there its header may speak for it.
bool is_left_over(const SpareColumn& spare, const Header& header) {
  constexpr std::size_t too_many_for_chance = 5;
  const bool only_counts =
      spare.counts_rows && !header.may_hold_copies(spare.column) &&
      (spare.first_number == 0 || spare.first_number == 1 || spare.numbers >= too_many_for_chance);
  return spare.numbers > 0 && 2 * spare.numbers >= spare.filled && !only_counts;
}

}  // namespace

std::string lines_text(std::span<const std::size_t> lines) {
  return (lines.size() == 1 ? "line " : "lines ") +
         listed(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); });
}

void check_left_over(const Body& body, const Header& header, std::span<const Stated> unused,
                     const Reading& reading, std::vector<std::string>& notes) {
  std::vector<std::size_t> columns;
  for (const SpareColumn& spare : body.spare_columns) {
    if (is_left_over(spare, header)) columns.push_back(spare.column);
  }
  std::string note;
  const auto add = [&](const std::string& part) {
    note += (note.empty() ? "did not use " : ", nor ") + part;
  };
  if (!columns.empty())
    add("the numbers in " +
        listed(columns.size(), [&](std::size_t i) { return header.name_of(columns[i]); }));
  if (!unused.empty()) {
    add(listed(unused.size(), [&](std::size_t i) {
      return fmt::format("line {} ({})", unused[i].line, quoted_name(unused[i].whole()));
    }));
  }
  if (!body.passed_over.empty())
    add(lines_text(body.passed_over) + ", without a weight and a profit");
  if (note.empty()) return;

  if (!columns.empty() || !unused.empty()) note += "; assumed no second limit";
  if (!columns.empty() && !reading.copies_column) {
    const auto stock = std::ranges::find_if(
        columns, [&](std::size_t column) { return header.may_hold_copies(column); });
    note += fmt::format(", and {} of each item (--copies {} reads how many there are)",
                        reading.unlimited ? "any number" : "one",
                        stock == columns.end() ? "COLUMN" : header.name_of(*stock));
  }
  notes.push_back(note);
}

}  // namespace magishow
