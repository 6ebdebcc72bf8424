#include "report/packing_list.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "inventory/total.hpp"
#include "text/csv.hpp"
#include "text/width.hpp"

namespace magishow::report {
namespace {

using ListRow = std::vector<std::string>;

// The first columns are text, and the others are numbers.
std::string aligned(const std::vector<ListRow>& rows, std::size_t text_columns) {
  std::vector<std::size_t> widths(rows[0].size());
  for (const ListRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  }
  std::string text;
  for (const ListRow& row : rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - width_of(row[i]), ' ');
      text += i < text_columns ? row[i] + padding : padding + row[i];
      text += i + 1 < row.size() ? "  " : "\n";
    }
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
    row[0] = one_line(unbroken(row[0]));
    rows.push_back(std::move(row));
    copies += choice.counts[index];
  });
  rows.push_back({"total", decimal_text(copies, 0), choice.weight.text(), choice.profit.text()});
  return fmt::format("{}{}capacity left: {}\n",
                     instance.name.empty() ? "" : one_line(instance.name) + '\n', aligned(rows, 1),
                     capacity_left(instance.scaled.capacity, choice.weight));
}

std::string list_of_amounts(const Instance& instance, const inventory::Choice& choice) {
  const bool has_copies = instance.scaled.pieces.has_value();
  const std::size_t text_columns = 1 + instance.name_headers.size();
  std::vector<ListRow> rows;
  const auto add = [&](ListRow row, const std::string& copies, const std::string& amount) {
    row.resize(text_columns);
    if (has_copies) row.push_back(copies);
    row.push_back(amount);
    rows.push_back(std::move(row));
  };
  ListRow headers = {"line"};
  std::ranges::transform(instance.name_headers, std::back_inserter(headers), one_line);
  add(headers, "copies", "amount");
  Wide all_copies = 0;
  for (std::size_t i = 0; i < choice.counts.size(); ++i) {
    const std::int64_t copies = choice.counts[i];
    if (copies == 0) continue;
    ListRow row = {std::to_string(instance.lines[i])};
    for (std::string_view cells = instance.item_names[i]; !cells.empty();) {
      row.emplace_back(cells.substr(0, cells.find('\t')));
      cells.remove_prefix(row.back().size() + 1);
    }
    add(row, std::to_string(copies), instance.amount_text(instance.scaled.item(i).weight * copies));
    all_copies += copies;
  }
  add({"total"}, decimal_text(all_copies, 0), instance.amount_text(choice.profit.digits));
  return fmt::format("{}short of the total: {}\n", aligned(rows, text_columns),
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
