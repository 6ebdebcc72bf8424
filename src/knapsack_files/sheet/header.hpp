// A row as a header, and the columns that its names and the flags mean.
#pragma once

#include "knapsack_files/reading.hpp"
#include "text/rows.hpp"

namespace magishow {

inline constexpr std::size_t no_column = std::string_view::npos;
using ColumnList = std::vector<std::size_t>;

struct Header {
  char separator = ',';
  std::vector<std::string> names{};  // Empty in a list without a header.
  std::size_t line = 0;
  std::size_t cells = 0;  // With the empty ones at the end.

  [[nodiscard]] ColumnList chosen_by(const std::optional<std::string>& flag) const;

  // Those that its flag gives, or else those with a usual name that no flag has claimed.
  [[nodiscard]] ColumnList columns_for(Quantity quantity, const Reading& reading) const;

  // The first that is called name or item.
  [[nodiscard]] std::size_t column_of_names() const;

  [[nodiscard]] std::string_view name_at(std::size_t column) const {
    return column < names.size() ? names[column] : std::string_view();
  }

  // For a message.
  [[nodiscard]] std::string name_of(std::size_t column) const;
  [[nodiscard]] std::string listed() const;

  // A value that chooses the column, and that any shell leaves as it is.
  [[nodiscard]] std::string flag_for(std::size_t column) const;
};

// Its names are each on one line, and without the empty ones at the end.
Header header_of(const Cells& cells, char separator, std::size_t line);

inline constexpr std::array<std::string_view, 2> usual_names = {"weight cost size", "profit value"};

// A label in lower case, without its unit, spaces and punctuation: "maxweight" for "Max weight
// (kg)".
std::string squeezed(std::string_view label);

// What stands in brackets, or a known unit after the last word.
std::string unit_in_label(std::string_view label);

}  // namespace magishow
