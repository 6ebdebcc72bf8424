#include "report/packing_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "inventory/total.hpp"
#include "text/csv.hpp"
#include "text/width.hpp"

namespace magishow::report {
namespace {

using ListRow = std::array<std::string, 4>;

// The first column is text, and the others are numbers.
std::string aligned(const std::vector<ListRow>& rows) {
  std::array<std::size_t, 4> widths{};
  for (const ListRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const ListRow& row : rows) {
    text += row[0] + std::string(widths[0] - width_of(row[0]), ' ');
    for (std::size_t i = 1; i < row.size(); ++i) text += fmt::format("  {:>{}}", row[i], widths[i]);
    text += '\n';
  }
  return text;
}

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

std::string packing_list(const Instance& instance, const inventory::Choice& choice) {
  std::vector<ListRow> rows = {{"item", "copies", "weight", "profit"}};
  Wide copies = 0;
  for_each_taken(instance, choice.counts, [&](std::size_t index, ListRow row) {
    row[0] = one_line(row[0]);
    rows.push_back(std::move(row));
    copies += choice.counts[index];
  });
  rows.push_back({"total", decimal_text(copies, 0), choice.weight.text(), choice.profit.text()});
  const inventory::Scaled& scaled = instance.scaled;
  return fmt::format(
      "{}{}{}\n", instance.name.empty() ? "" : one_line(instance.name) + '\n', aligned(rows),
      scaled.target ? "short of the total: " + shortfall(scaled, choice.profit).text()
                    : "capacity left: " + capacity_left(scaled.capacity, choice.weight));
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
