// No reader can know all that a sheet means. This one guesses little, names each doubt with the
// flag or the edit that settles it, and checks what arithmetic can. docs/layouts.md tells what it
// cannot.
#include "knapsack_files/sheet/sheet.hpp"

#include "knapsack_files/sheet/checks.hpp"

namespace magishow {

Instance read_sheet(Scanner& scanner, const Reading& reading, const Preamble& preamble) {
  const Header& header = preamble.header;
  const Columns columns = find_columns(header, reading, scanner);
  Body body = read_items(scanner, header, columns, reading);
  Totals totals = find_totals(body, scanner);
  // Round amounts often sum up their neighbours by chance, so there only the answer's rows matter.
  if (reading.is_total) body.builder.instance.possible_totals = std::exchange(totals.possible, {});
  totals.notes.push_back(note_on_possible_totals(totals.possible));
  body.remove(totals.left_out);
  const Capacity capacity = settle_capacity(preamble, body, reading, scanner);
  const Notes doubts = {note_on_footers(body), note_on_comments(body),
                        note_on_left_over(preamble, body, capacity, reading),
                        note_on_scale(capacity, body, reading, scanner)};

  Instance instance = body.builder.finish_with(capacity.value);
  Notes notes = columns.notes;
  for (const Notes& more : {body.notes, totals.notes, capacity.notes, doubts, instance.notes})
    notes.insert(notes.end(), more.begin(), more.end());
  std::erase(notes, "");
  instance.notes = std::move(notes);
  Grid grid = {header.separator, header.names.empty() ? 0 : header.line};
  const std::size_t last = header.names.size() - 1;
  if (!header.names.empty() && header.may_be_take(last) && !columns.holds_numbers(last) &&
      last != columns.name)
    grid.take_column = last;
  instance.grid = grid;
  return instance;
}

}  // namespace magishow
