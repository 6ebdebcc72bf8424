// The third stage of a sheet: rows of cells to items, with a record of all that became no item.
#pragma once

#include "knapsack_files/sheet/columns.hpp"
#include "knapsack_files/sheet/labels.hpp"
#include "knapsack_files/sheet/number_style.hpp"

namespace magishow {

inline constexpr std::int64_t copies_missing = -1;  // Only a total may lack them.

struct ItemRow {
  Label label;
  bool after_break;  // An empty row or a heading stands above it.
};

// A column that has no role.
struct SpareColumn {
  std::size_t column;
  std::size_t filled = 0;  // Of its first cells, and how many of those are numbers.
  std::size_t numbers = 0;
  bool counts_rows = true;
  std::int64_t first_number = 0;
  std::int64_t last_number = 0;
  std::size_t last_line = 0;
};

// What the rows hold beside the items themselves, which go to an InstanceBuilder.
struct Body {
  std::vector<ItemRow> rows{};  // One for each item.
  std::array<NumberStyle, 2> styles;
  std::vector<Stated> capacities{};
  std::vector<SpareColumn> spare_columns{};
  std::vector<std::size_t> passed_over{};  // The lines of rows that hold text but no item.
};

// Reads every row that is left. Throws InvalidShow.
Body read_items(Scanner& scanner, const Header& header, const Columns& columns,
                const Reading& reading, InstanceBuilder& builder);

// Whether a doubtful mark sets thousands apart. It notes an assumption, and refuses to guess.
bool means_thousands(NumberStyle::Verdict verdict, std::string_view example, std::size_t line,
                     const Scanner& scanner, std::vector<std::string>& notes);

}  // namespace magishow
