#include "report/packing_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "inventory/total.hpp"
#include "report/columns.hpp"
#include "report/csv.hpp"
#include "text/rows.hpp"

namespace magishow::report {
namespace {

using ListRow = std::vector<std::string>;

std::string capacity_left(Decimal capacity, const Decimal& weight) {
  // Long digits hold the capacity at so many more places.
  constexpr std::size_t most_more = 18;
  const std::size_t places = std::max(capacity.places, weight.places);
  if (places > capacity.places + most_more) capacity = {capacity.at(places), places};
  const auto scaled = [&](Decimal number) {
    return Wide{number.digits} * Decimal{1, number.places}.at(places);
  };
  // Computed weights may pass the capacity by a hair.
  return (capacity.digits == huge_number ? "at least " : "") +
         decimal_text(std::max<Wide>(scaled(capacity) - scaled(weight), 0), places);
}

// Calls `visit(index, row)`. An item without a name goes by its number.
void for_each_taken(const Instance& instance, const inventory::Counts& counts, auto visit) {
  const inventory::Scaled& scaled = instance.scaled;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    const Knapsack::Item item = scaled.item(i);
    const bool named = instance.item_names.size() > 0 && !instance.item_names[i].empty();
    visit(i, ListRow{named ? std::string(instance.item_names[i]) : std::to_string(i + 1),
                     std::to_string(counts[i]),
                     Decimal{item.weight * counts[i], scaled.places[Quantity::weight]}.text(),
                     Decimal{item.profit * counts[i], scaled.places[Quantity::profit]}.text()});
  }
}

}  // namespace

std::vector<std::string> cells_of(const Instance& instance, std::size_t item) {
  std::vector<std::string> cells;
  for (std::string_view rest = instance.grid ? instance.shown_cells[item] : ""; !rest.empty();) {
    const std::size_t end = rest.find(Instance::cell_end);
    cells.push_back(one_line(unbroken(unescaped(rest.substr(0, end)))));
    rest.remove_prefix(end + 1);
  }
  return cells;
}

std::string amount_text(const Instance& instance, std::int64_t whole) {
  const std::size_t places = instance.scaled.places[Quantity::weight];
  const std::size_t zeros = instance.has_cents && places < 2 ? 2 - places : 0;
  return decimal_text(Wide{whole} * powers_of_ten.at(zeros), places + zeros);
}

std::string packing_list(const Instance& instance, const inventory::Choice& choice) {
  const std::size_t text_columns = std::max<std::size_t>(instance.shown_headers.size(), 1);
  std::vector<Row> rows;
  const auto add = [&](ListRow cells, std::span<const std::string> numbers) {
    cells.resize(text_columns);
    cells.insert(cells.end(), numbers.begin(), numbers.end());
    rows.push_back({std::move(cells)});
  };
  ListRow headers;
  std::ranges::transform(instance.shown_headers, std::back_inserter(headers), one_line);
  add(text_columns == 1 ? ListRow{"item"} : headers, ListRow{"copies", "weight", "profit"});
  Wide copies = 0;
  for_each_taken(instance, choice.counts, [&](std::size_t index, const ListRow& row) {
    const ListRow cells = cells_of(instance, index);
    const bool is_unnamed = std::ranges::all_of(cells, [](auto& cell) { return cell.empty(); });
    add(is_unnamed ? ListRow{row[0]} : cells, std::span(row).subspan(1));
    copies += choice.counts[index];
  });
  add({"total"}, ListRow{decimal_text(copies, 0), choice.weight.text(), choice.profit.text()});
  return fmt::format("{}{}capacity left: {}\n",
                     instance.name.empty() ? "" : one_line(instance.name) + '\n',
                     aligned(std::string(text_columns, '<') + ">>>", rows),
                     capacity_left(instance.scaled.capacity, choice.weight));
}

std::string list_of_amounts(const Instance& instance, const inventory::Choice& choice) {
  const bool has_copies = instance.scaled.pieces.has_value();
  const std::size_t text_columns = 1 + instance.shown_headers.size();
  std::vector<Row> rows;
  const auto add = [&](const std::string& line, ListRow cells, const std::string& copies,
                       const std::string& amount) {
    cells.insert(cells.begin(), line);
    cells.resize(text_columns);
    if (has_copies) cells.push_back(copies);
    cells.push_back(amount);
    rows.push_back({std::move(cells)});
  };
  ListRow headers;
  std::ranges::transform(instance.shown_headers, std::back_inserter(headers), one_line);
  add("line", headers, "copies", "amount");
  Wide all_copies = 0;
  for (std::size_t i = 0; i < choice.counts.size(); ++i) {
    const std::int64_t copies = choice.counts[i];
    if (copies == 0) continue;
    add(std::to_string(instance.lines[i]), cells_of(instance, i), std::to_string(copies),
        amount_text(instance, instance.scaled.item(i).weight * copies));
    all_copies += copies;
  }
  add("total", {}, decimal_text(all_copies, 0), amount_text(instance, choice.profit.digits));
  return fmt::format("{}short of the total: {}\n",
                     aligned(std::string(text_columns, '<') + ">>", rows),
                     shortfall(instance.scaled, choice.profit).text());
}

std::string packing_csv(const Instance& instance, const inventory::Choice& choice) {
  std::string text;
  for_each_taken(instance, choice.counts, [&](std::size_t index, const ListRow& row) {
    text += fmt::format("{},{},{},{},{}\n", instance.lines[index], csv_cell(row[0]), row[1], row[2],
                        row[3]);
  });
  return text;
}

}  // namespace magishow::report
