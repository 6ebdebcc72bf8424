#include "report/notes.hpp"

#include <fmt/format.h>

#include "inventory/total.hpp"
#include "report/packing_list.hpp"

namespace magishow::report {
namespace {

// As in "3 rows: line 4 (Alder, 2 x 12.50) and line 9 (refund, -3.00)".
std::string rows_text(const Instance& instance, const inventory::Counts& counts) {
  std::vector<std::size_t> rows;
  Wide length = 0;
  for (std::size_t row = 0; row < counts.size(); ++row) {
    if (counts[row] > 0) rows.push_back(row);
    length += counts[row];
  }
  if (rows.empty()) return "no rows";
  const auto named = [&](std::size_t i) {
    const std::size_t row = rows[i];
    std::string cells;
    for (const std::string& cell : cells_of(instance, row))
      cells += cell.empty() ? "" : shortened(cell) + ", ";
    return fmt::format("line {} ({}{}{})", instance.lines[row], cells,
                       counts[row] > 1 ? fmt::format("{} x ", counts[row]) : "",
                       amount_text(instance, instance.scaled.item(row).weight));
  };
  return length == 1
             ? named(0)
             : fmt::format("{} rows: {}", decimal_text(length, 0), listed(rows.size(), named));
}

std::string note_on_miss(const Instance& instance, const inventory::Match& match,
                         const Decimal& miss) {
  const inventory::Choice& choice = match.choice;
  std::string note = fmt::format(
      "{} to {}; this one has {}, which is {} too {}",
      match.is_ruled_out ? "no set adds up" : "found no set that adds up",
      instance.scaled.target.value().total.text(), amount_text(instance, choice.profit.digits),
      Decimal{std::abs(miss.digits), miss.places}.text(), miss.digits > 0 ? "little" : "much");
  if (!match.above || miss.digits < 0) return note;
  return note + fmt::format(". The nearest above{} is {}, from {}",
                            match.is_lead_proven ? "" : " that was found",
                            amount_text(instance, match.above->sum.digits),
                            rows_text(instance, match.above->counts));
}

std::string note_on_open_questions(const inventory::Match& match, bool is_miss) {
  std::string open = match.is_fewest ? "" : "a set of fewer rows";
  if (!match.is_lead_proven) {
    open += open.empty() ? "" : ", or ";
    if (is_miss) {
      open += "a nearer sum above the total";
    } else {
      open += match.other ? "another set that is shorter than the one named"
                          : "another set that matches";
    }
  }
  return open.empty() ? "" : "could not rule out " + open;
}

}  // namespace

std::string note_on_chance_sum(const Instance& instance, const inventory::Counts& counts) {
  for (const Sum& sum : instance.chance_sums) {
    if (counts[instance.item_on(sum.line)] == 0) continue;
    for (std::size_t part = instance.item_on(sum.first);
         part < counts.size() && instance.lines[part] <= sum.last; ++part) {
      if (counts[part] == 0 || instance.lines[part] == sum.line) continue;
      return fmt::format("line {} holds the sum of lines {} to {}, and is taken with line {}",
                         sum.line, sum.first, sum.last, instance.lines[part]);
    }
  }
  return "";
}

Notes notes_on_match(const Instance& instance, const inventory::Match& match) {
  Notes notes;
  const Decimal miss = shortfall(instance.scaled, match.choice.profit);
  if (miss.digits != 0) notes.push_back(note_on_miss(instance, match, miss));
  if (match.other)
    notes.push_back("another set matches too, " + rows_text(instance, match.other->counts));
  // The note on the limit has said that not even the sum is proven.
  if (match.choice.status == Status::optimal)
    notes.push_back(note_on_open_questions(match, miss.digits != 0));
  std::erase(notes, "");
  return notes;
}

}  // namespace magishow::report
