// No reader can know all that a sheet means. This one leaves out the totals that arithmetic
// confirms, and doubts what else gives a sign. docs/layouts.md tells what it cannot know.
#include "knapsack_files/sheet/sheet.hpp"

#include "knapsack_files/sheet/stages.hpp"

namespace magishow {
namespace {

void sift_rows(Body& body, const Table& table, const Reading& reading) {
  Instance& instance = body.builder.instance;
  // Where most rows have no name, that says nothing of a row.
  if (2 * std::ranges::count(body.rows, Label::empty, &ItemRow::label) > std::ssize(body.rows)) {
    for (ItemRow& row : body.rows) row.label = std::max(row.label, Label::name);
  }
  Sums sums = find_sums(body, table, reading);
  Lines totals;
  for (const std::size_t index : sums.totals) totals.push_back(instance.lines[index]);
  if (!totals.empty()) instance.notes.push_back("left out the totals on " + lines_text(totals));
  body.remove(sums.totals);
  instance.chance_sums = std::move(sums.by_chance);
  instance.doubts = doubts_on(body, table, sums.doubtful, reading);
}

void require_copies(const Body& body, const Scanner& scanner) {
  const std::vector<std::int64_t>& copies = body.builder.items.copies;
  const auto missing = std::ranges::find(copies, copies_missing);
  if (missing == copies.end()) return;
  scanner.fail_at(body.builder.instance.lines[static_cast<std::size_t>(missing - copies.begin())],
                  "the cell for the copies is empty; expected their number");
}

Grid grid_of(const Table& table) {
  const Header& header = table.header;
  Grid grid = {header.separator, header.names.empty() ? 0 : header.line};
  const std::size_t last = header.names.size() - 1;
  if (!header.names.empty() && may_be_take(header, last) && !table.columns.holds_numbers(last) &&
      last != table.columns.label)
    grid.take_column = last;
  return grid;
}

}  // namespace

Instance read_sheet(Scanner& scanner, const Reading& reading, const Table& table) {
  Body body = read_items(scanner, table, reading);
  if (!reading.rows) sift_rows(body, table, reading);
  require_copies(body, scanner);
  const Decimal capacity = settle_capacity(table, body, reading, scanner);
  Instance instance = body.builder.finish_with(capacity);
  instance.grid = grid_of(table);
  for (const std::size_t column : table.columns.shown)
    instance.shown_headers.emplace_back(table.header.name_at(column));
  return instance;
}

}  // namespace magishow
