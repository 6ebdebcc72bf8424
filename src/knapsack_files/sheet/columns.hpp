// Each column's role, by the flags, the header and the first rows.
#pragma once

#include "knapsack_files/sheet/sample.hpp"

namespace magishow {

// A column that no flag names, but that changes what the numbers mean.
struct Qualifier {
  enum class Kind { count, unit, direction };

  std::size_t column;
  Kind kind;
};

struct Columns {
  std::array<std::size_t, 2> quantities{};  // The weight and the profit.
  std::size_t copies = no_column;
  std::size_t capacity = no_column;
  std::size_t name = no_column;   // For the output, by `Reading::naming`.
  std::size_t label = no_column;  // The words that best tell the rows apart.
  ColumnList spare{};             // Without a role, and not empty.
  ColumnList texts{};             // Those of them that hold mostly text.
  ColumnList shown{};             // By which a person finds a row.
  std::vector<Qualifier> qualifiers{};
  std::string weight_unit{};  // In the header.

  [[nodiscard]] bool holds_numbers(std::size_t column) const {
    return column == quantities[0] || column == quantities[1] || column == copies ||
           column == capacity;
  }
};

// Those in which most cells are numbers.
ColumnList columns_of_numbers(std::span<const SampleRow> rows, const Reading& reading);

// The column that --sheet adds.
bool may_be_take(const Header& header, std::size_t column);

// `given` has the columns of the quantities, or is empty. Throws Refusal unless each column that is
// needed is there, and only once.
Columns find_columns(const Header& header, const ColumnList& given, std::span<const SampleRow> rows,
                     const Reading& reading, const Scanner& scanner);

}  // namespace magishow
