#pragma once

#include <algorithm>
#include <array>

#include "text/encoding.hpp"

namespace magishow {

// Text as a cell of a CSV file. A spreadsheet would run text that starts like a formula, so that
// gets an apostrophe in front. One that expects another separator ignores the quotes, and starts a
// cell after each of its own, so those places count as starts too.
inline std::string csv_cell(std::string_view text) {
  constexpr std::string_view separators = ",;\t\n";
  // Some also take the full-width forms.
  constexpr std::array<std::string_view, 8> formula_starts = {
      "=", "+", "-", "@", "\uFF1D", "\uFF0B", "\uFF0D", "\uFF20"};
  const std::string plain = printable(text);
  std::string cell;
  for (std::size_t i = 0; i < plain.size(); cell += plain[i++]) {
    if (i > 0 && separators.find(plain[i - 1]) == std::string::npos) continue;
    const std::size_t start = plain.find_first_not_of(" \"", i);
    const auto is_next = [&](std::string_view sign) {
      return plain.compare(start, sign.size(), sign) == 0;
    };
    if (start != std::string::npos && std::ranges::any_of(formula_starts, is_next)) cell += '\'';
  }
  if (cell.find_first_of(",;\"\t\n") == std::string::npos) return cell;
  std::string quoted = "\"";
  for (const char c : cell) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace magishow
