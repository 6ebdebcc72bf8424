// The second stage of a sheet: rows of cells to items, with a record of all that became no item.
#pragma once

#include "knapsack_files/preamble.hpp"
#include "knapsack_files/sheet/labels.hpp"
#include "knapsack_files/sheet/number_style.hpp"

namespace magishow {

inline constexpr std::int64_t copies_missing = -1;  // Only a total may lack them.

struct ItemRow {
  Label label;
  bool after_break;      // An empty row or a heading stands between it and the item above.
  bool after_empty_row;  // One of those is an empty row.
  bool is_like_a_comment;
};

// A column that has no role.
struct SpareColumn {
  std::size_t column;
  std::size_t filled = 0;  // Of its first cells, and how many of those are numbers.
  std::size_t numbers = 0;
  bool all_whole = true;
  std::int64_t largest = 0;
  bool counts_rows = true;
  std::int64_t first_number = 0;
  std::int64_t last_number = 0;
  std::size_t last_line = 0;
};

// All that the rows hold.
struct Body {
  InstanceBuilder builder;
  std::array<NumberStyle, 2> styles;
  std::vector<ItemRow> rows{};  // One for each item.
  bool has_names = false;
  std::string weight_unit{};
  std::vector<Stated> capacities{};
  std::size_t capacity_among_items = 0;  // The line of one that stands right below an item.
  std::vector<SpareColumn> spare_columns{};
  std::vector<std::size_t> passed_over{};  // The lines of rows that hold text but no item.
  Notes notes{};

  // The indexes must be in order.
  void remove(std::span<const std::size_t> indexes);
};

// Reads every row that is left. Throws InvalidShow.
Body read_items(Scanner& scanner, const Header& header, const Columns& columns,
                const Reading& reading);

// Whether the doubtful mark of an `example` from `source` sets thousands apart. It notes an
// assumption, and refuses to guess.
bool means_thousands(NumberStyle::Verdict verdict, std::string_view example,
                     const std::string& source, const Scanner& scanner, Notes& notes);

}  // namespace magishow
