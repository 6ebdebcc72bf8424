// Lays out a table for a terminal.
#pragma once

#include "system/files.hpp"

namespace magishow::report {

struct Row {
  std::vector<std::string> cells;
  std::string_view style{};  // The parameter of a terminal's "select graphic rendition".
};

// A column is aligned to the left or the right, by its < or >.
struct Layout {
  std::string alignments;
  std::vector<std::size_t> widths = std::vector<std::size_t>(alignments.size());
  std::size_t gap = 2;

  void widen_for(const Row& row);
  [[nodiscard]] std::string line_of(const Row& row) const;
};

std::string aligned(const std::string& alignments, const std::vector<Row>& rows);

}  // namespace magishow::report
