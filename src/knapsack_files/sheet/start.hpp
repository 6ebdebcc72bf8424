// A table starts at the line that holds its columns' names, or else where its numbers do.
#pragma once

#include "knapsack_files/sheet/columns.hpp"

namespace magishow {

struct Start {
  Sample sample;
  Header header;
  std::size_t first = 0;  // The sample's first row below the header and the titles.

  [[nodiscard]] std::span<const SampleRow> rows() const {
    return std::span(sample.rows).subspan(first);
  }
};

// A column for each quantity that the header has.
ColumnList columns_named(const Header& header, const Reading& reading);

std::optional<Start> start_by_names(Scanner& scanner, const Reading& reading);
Start start_by_numbers(Sample sample, const ColumnList& columns, const Reading& reading);

// Whatever the columns are called. Also gives those of numbers that have no other role.
std::pair<Start, ColumnList> start_by_any_numbers(Scanner& scanner, const Reading& reading);

}  // namespace magishow
