// Rows whose columns the flags give by number, below no header, and perhaps below a count.
#pragma once

#include "knapsack_files/sheet/sheet.hpp"

namespace magishow {

// The separator with which the first row of `text` has a number in a column that the flags give.
// `header` is the row above, if there is one.
std::optional<char> separator_of_row(std::string_view text, const Header& header,
                                     const Reading& reading);

Instance read_list(Scanner& scanner, const Reading& reading, Preamble preamble);

}  // namespace magishow
