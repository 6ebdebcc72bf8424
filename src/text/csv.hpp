#pragma once

#include "text/encoding.hpp"

namespace magishow {

// Text as a cell of a CSV file. A spreadsheet would run text that starts like a formula, so that
// gets an apostrophe in front.
inline std::string csv_cell(std::string_view text) {
  std::string cell = printable(text);
  const std::size_t start = cell.find_first_not_of(" \t\n");
  if (start != std::string::npos && std::string_view("=+-@").find(cell[start]) != std::string::npos)
    cell.insert(0, "'");
  if (cell.find_first_of(",;\"\t\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace magishow
