// The second stage of a sheet: rows of cells to items, with a record of what may be no item.
#pragma once

#include "knapsack_files/instance.hpp"
#include "knapsack_files/sheet/labels.hpp"
#include "knapsack_files/sheet/number_style.hpp"
#include "knapsack_files/sheet/table.hpp"

namespace magishow {

inline constexpr std::int64_t copies_missing = -1;  // Only a total may lack them.

struct ItemRow {
  Label label;
  bool after_break : 1;      // An empty row or a heading stands between it and the item above.
  bool after_empty_row : 1;  // One of those is an empty row.
  bool is_like_a_comment : 1;
  bool has_bare_dash : 1;
};

// The cells of a qualifier's column. Each item has the place of its own among the `words`.
struct QualifierCells {
  Qualifier qualifier;
  std::vector<std::string> words = {""};
  std::vector<std::uint8_t> kinds{};
  bool are_counts = true;  // --copies could read them all.

  void add(std::string_view cell);
};

// All that the rows hold.
struct Body {
  InstanceBuilder builder;
  std::array<NumberStyle, 2> styles;
  std::vector<ItemRow> rows{};  // One for each item.
  Names names{};                // The same, with the totals that were removed.
  std::vector<QualifierCells> qualifiers{};
  std::vector<Limit> capacities{};
  std::string weight_unit{};
  Lines no_items{};  // In order, the lines that --rows would have to leave out.
  std::optional<Limit> text_for_amount{};  // The first, such as n/a, and its line.

  // The indexes must be in order.
  void remove(std::span<const std::size_t> indexes);
};

// Reads every row of the table. Throws Refusal.
Body read_items(Scanner& scanner, const Table& table, const Reading& reading);

}  // namespace magishow
