// A knapsack in a spreadsheet's file: a header that names the columns, and a row for each item.
#pragma once

#include "text/instance.hpp"

namespace magishow {

// Whether the line names a column of weights and one of profits, or is a header that lacks one.
bool is_header(std::string_view line);

// The scanner stands before the header. Throws InvalidShow.
Instance read_sheet(Scanner& scanner, const Reading& reading);

}  // namespace magishow
