// The cells of a sheet's row.
#pragma once

#include <string_view>
#include <vector>

namespace magishow {

using Cells = std::vector<std::string_view>;

// In the order in which they are tried. The space stands for any run of spaces, and the bar for a
// Markdown table.
inline constexpr std::string_view cell_separators = "\t;,| ";

std::string_view trimmed(std::string_view text);

// Drops each cell's quotes and padding. Returns false if a quoted cell is still open.
bool split_cells(std::string_view line, char separator, Cells& cells);

// The number of cells, without the empty ones at the end.
std::size_t filled_width(const Cells& cells);

// Whether the row is only a line of dashes or a fence, as in Markdown.
bool is_ruling(const Cells& cells);

}  // namespace magishow
