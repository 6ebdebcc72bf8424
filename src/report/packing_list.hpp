// The items taken, each with the weight and the profit of all its copies.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// The cells by which a person finds that item's row. Requires `Reading::wants_cells`, as the two
// tables do for a sheet.
std::vector<std::string> cells_of(const Instance& instance, std::size_t item);

// A whole amount or sum of a total, as its sheet writes it.
std::string amount_text(const Instance& instance, std::int64_t whole);

// A table, with the totals and the capacity left.
std::string packing_list(const Instance& instance, const inventory::Choice& choice);

// For a total: a table with what finds each row in its sheet.
std::string list_of_amounts(const Instance& instance, const inventory::Choice& choice);

inline constexpr std::string_view packing_csv_header = "line,name,copies,weight,profit\n";

// Rows for a spreadsheet. Requires the instance's lines.
std::string packing_csv(const Instance& instance, const inventory::Choice& choice);

}  // namespace magishow::report
