// The items taken, each with the weight and the profit of all its copies.
#pragma once

#include "inventory/choice.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow::report {

// A table, with the totals and the capacity left.
std::string packing_list(const Instance& instance, const inventory::Choice& choice);

// For a total: a table with what finds each row in its sheet. Requires `Naming::by_cells`.
std::string list_of_amounts(const Instance& instance, const inventory::Choice& choice);

inline constexpr std::string_view packing_csv_header = "line,name,copies,weight,profit\n";

// Rows for a spreadsheet. Requires the instance's lines.
std::string packing_csv(const Instance& instance, const inventory::Choice& choice);

}  // namespace magishow::report
