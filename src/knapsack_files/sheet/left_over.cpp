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
  if (spare.all_whole && header.may_be_take(spare.column)) return false;
  return spare.numbers > 0 && 2 * spare.numbers >= spare.filled && !only_counts;
}

std::string advice_on_copies(std::span<const SpareColumn> columns, const Header& header) {
  constexpr std::int64_t most_without_a_word = 99;
  const auto is_called_stock = [&](const SpareColumn& spare) {
    return spare.all_whole && header.may_hold_copies(spare.column);
  };
  auto stock = std::ranges::find_if(columns, is_called_stock);
  if (stock == columns.end()) {
    stock = std::ranges::find_if(columns, [](const SpareColumn& spare) {
      return spare.all_whole && spare.largest <= most_without_a_word;
    });
  }
  if (stock == columns.end()) return "";
  return fmt::format("; --copies {} reads how many there are of each item",
                     header.flag_for(stock->column));
}

// A cell of the header's row that has a number, and nothing below it, heads no column.
void add_numbers_beside(const Header& header, const Body& body, std::vector<Stated>& unused) {
  for (const SpareColumn& spare : body.spare_columns) {
    if (spare.filled == 0 && spare.column < header.names.size() &&
        has_digit(header.names[spare.column]))
      unused.push_back({.text = header.names[spare.column], .line = header.line});
  }
}

}  // namespace

std::string lines_text(std::span<const std::size_t> lines) {
  return (lines.size() == 1 ? "line " : "lines ") +
         listed(lines.size(), [&](std::size_t i) { return std::to_string(lines[i]); });
}

std::string note_on_left_over(const Preamble& preamble, const Body& body, const Capacity& capacity,
                              const Reading& reading) {
  const Header& header = preamble.header;
  std::vector<SpareColumn> columns = body.spare_columns;
  std::erase_if(columns, [&](const SpareColumn& spare) {
    return reading.is_total || !is_left_over(spare, header);
  });
  std::vector<Stated> unused = preamble.other_numbers;
  add_numbers_beside(header, body, unused);
  unused.insert(unused.end(), capacity.overruled.begin(), capacity.overruled.end());

  std::string note;
  const auto add = [&](const std::string& part) {
    note += (note.empty() ? "did not use " : ", nor ") + part;
  };
  if (!columns.empty())
    add(listed(columns.size(), [&](std::size_t i) { return header.name_of(columns[i].column); }));
  if (!unused.empty()) {
    add(listed(unused.size(), [&](std::size_t i) {
      return fmt::format("line {} ({})", unused[i].line, quoted_name(unused[i].whole()));
    }));
  }
  if (!body.passed_over.empty()) {
    add(lines_text(body.passed_over) +
        (reading.is_total ? ", without an amount" : ", without a weight and a profit"));
  }
  return reading.copies_column || reading.unlimited ? note
                                                    : note + advice_on_copies(columns, header);
}

std::string note_on_comments(const Body& body) {
  std::vector<std::size_t> lines;
  for (std::size_t i = 0; i < body.rows.size(); ++i) {
    if (body.rows[i].is_like_a_comment) lines.push_back(body.builder.instance.lines[i]);
  }
  if (lines.empty() || (lines.size() > 1 && lines.size() == body.rows.size())) return "";
  return fmt::format("assumed an item on {}, despite the #; if that is a comment, remove it",
                     lines_text(lines));
}

std::string note_on_footers(const Body& body) {
  std::vector<std::size_t> lines;
  for (std::size_t i = 1; i < body.rows.size(); ++i) {
    if (body.rows[i].after_empty_row) lines.push_back(body.builder.instance.lines[i]);
  }
  const bool is_double_spaced = lines.size() > 1 && lines.size() + 1 == body.rows.size();
  if (lines.empty() || is_double_spaced) return "";
  return fmt::format(
      "assumed that the items go on below an empty row, on {}; if that is a footer or another "
      "table, remove it",
      lines_text(lines));
}

}  // namespace magishow
