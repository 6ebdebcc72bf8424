// The reader accounts for every number. A word may improve a reading, but is never what prevents a
// silent misreading. docs/layouts.md tells the rules.
#include "knapsack_files/sheet/sheet.hpp"

#include "knapsack_files/sheet/checks.hpp"

namespace magishow {

Instance read_sheet(Scanner& scanner, const Reading& reading, Preamble preamble,
                    const CountCheck& check_count) {
  const Header& header = preamble.header;
  std::vector<Stated> capacities = std::move(preamble.capacities);
  std::vector<Stated> unused = std::move(preamble.other_numbers);
  std::erase_if(unused, [line = header.line](const Stated& stated) { return stated.line == line; });
  InstanceBuilder builder(scanner, reading, max_items);
  std::vector<std::string>& notes = builder.instance.notes;

  const Columns columns = find_columns(header, reading, scanner, notes);
  builder.labels = {header.name_of(columns.amounts[0]), header.name_of(columns.amounts[1])};
  builder.keeps_lines = true;

  const Body body = read_items(scanner, header, columns, reading, builder);
  const std::string cell_unit = body.styles[Quantity::weight].unit();
  const std::string weight_unit = cell_unit.empty() ? columns.weight_unit : cell_unit;

  check_sums(body, scanner, builder);

  capacities.insert(capacities.end(), body.capacities.begin(), body.capacities.end());
  Capacity capacity =
      settle_capacity(capacities, body, weight_unit, reading, scanner, unused, notes);
  if (const auto beside_count = check_count ? check_count(builder) : std::nullopt;
      beside_count && !reading.capacity)
    capacity = {beside_count, header.line};
  check_left_over(body, header, unused, reading, notes);

  std::vector<std::int64_t> copies = builder.items.copies;
  if (reading.unlimited) copies.assign(builder.size(), inventory::unlimited);
  Instance instance = builder.finish(capacity.value, header.line);
  check_scale(capacity, weight_unit, copies, scanner, instance);
  return instance;
}

}  // namespace magishow
