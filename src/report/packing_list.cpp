#include "report/packing_list.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text/encoding.hpp"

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

std::string capacity_left(const Instance& instance, Decimal weight) {
  Decimal capacity = instance.capacity;
  if (capacity.places > most_places) capacity = {capacity.at(most_places), most_places};
  const std::size_t places = std::max(capacity.places, weight.places);
  const auto scaled = [&](Decimal number) {
    return LongDigits{number.digits} * Decimal{1, number.places}.at(places);
  };
  return (capacity.digits == huge_number ? "at least " : "") +
         decimal_text(scaled(capacity) - scaled(weight), places);
}

}  // namespace

std::string packing_list(const Instance& instance, std::span<const std::int64_t> counts) {
  const auto row_for = [&](std::string name, LongDigits copies, Knapsack::Item sum) {
    return ListRow{std::move(name), decimal_text(copies, 0),
                   decimal_text(sum.weight, instance.weight_places),
                   decimal_text(sum.profit, instance.profit_places)};
  };
  std::vector<ListRow> rows = {{"item", "copies", "weight", "profit"}};
  LongDigits copies = 0;
  Knapsack::Item total = {0, 0};
  for (std::size_t i = 0; i < counts.size(); ++i) {
    if (counts[i] == 0) continue;
    const Knapsack::Item& item = instance.knapsack.items[i];
    const Knapsack::Item sum = {item.weight * counts[i], item.profit * counts[i]};
    const bool named = !instance.item_names.empty() && !instance.item_names[i].empty();
    rows.push_back(
        row_for(named ? one_line(instance.item_names[i]) : std::to_string(i + 1), counts[i], sum));
    copies += counts[i];
    total = {total.weight + sum.weight, total.profit + sum.profit};
  }
  rows.push_back(row_for("total", copies, total));
  return fmt::format("{}{}capacity left: {}\n",
                     instance.name.empty() ? "" : one_line(instance.name) + '\n', aligned(rows),
                     capacity_left(instance, {total.weight, instance.weight_places}));
}

}  // namespace magishow::report
