// The first rows of a file, and the separator that explains them.
#pragma once

#include "knapsack_files/sheet/header.hpp"

namespace magishow {

struct SampleRow {
  Cells cells;
  std::string_view text;
  std::size_t line;
  std::size_t next_line;

  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < cells.size() ? cells[column] : std::string_view();
  }

  // In each of those columns. For none, in any cell.
  [[nodiscard]] bool has_numbers(const ColumnList& columns) const;
};

// The rows that are neither blank nor mere comments. They last until the scanner moves.
struct Sample {
  char separator;
  std::vector<SampleRow> rows{};

  // The row above the first with numbers, or null.
  [[nodiscard]] const SampleRow* row_above(const ColumnList& columns) const;

  // Not if its header shows that a comma is a part of a number, or of the header itself.
  [[nodiscard]] bool may_be_split(const ColumnList& columns, const Reading& reading) const;
};

// The scanner stands at the start of the file.
Sample sample_of(Scanner& scanner, char separator);

// By the rows that have numbers in the `columns`, where no header is known. Throws Refusal if a row
// like 310,40 may be one amount or two cells.
Sample likeliest_sample(Scanner& scanner, const ColumnList& columns, const Reading& reading);

}  // namespace magishow
