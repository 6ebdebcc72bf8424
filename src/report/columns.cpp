#include "report/columns.hpp"

#include <fmt/format.h>

#include "text/encoding.hpp"

namespace magishow::report {

void Layout::widen_for(const Row& row) {
  for (std::size_t column = 0; column < row.cells.size(); ++column)
    widths[column] = std::max(widths[column], width_of(row.cells[column]));
}

std::string Layout::line_of(const Row& row) const {
  std::string line;
  for (std::size_t column = 0; column < row.cells.size(); ++column) {
    const std::string& cell = row.cells[column];
    const std::string padding(widths[column] - std::min(widths[column], width_of(cell)), ' ');
    (line += alignments[column] == '<' ? cell + padding : padding + cell).append(gap, ' ');
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return row.style.empty() ? line + '\n' : fmt::format("\x1b[{}m{}\x1b[0m\n", row.style, line);
}

std::string aligned(const std::string& alignments, const std::vector<Row>& rows) {
  Layout layout = {alignments};
  for (const Row& row : rows) layout.widen_for(row);
  std::string text;
  for (const Row& row : rows) text += layout.line_of(row);
  return text;
}

}  // namespace magishow::report
