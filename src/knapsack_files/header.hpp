// What a sheet's words mean: its header, a capacity above that, and a total below the items.
#pragma once

#include "knapsack_files/cells.hpp"
#include "knapsack_files/instance.hpp"

namespace magishow {

inline constexpr std::size_t no_column = std::string_view::npos;

struct Header {
  char separator = ',';
  std::vector<std::string> names{};  // Empty in a list without a header.
  std::size_t line = 0;

  // For a message.
  [[nodiscard]] std::string name_of(std::size_t column) const;
  [[nodiscard]] std::string listed() const;
};

// A line as a header, with the separator that suits it best.
struct Candidate {
  Header header{};
  int columns_named = 0;  // Of the weight and the profit.
};

// Finds nothing in a comment, or in a line of one cell.
std::optional<Candidate> as_header(std::string_view line, const Reading& reading);

// From 0, if the flag gives a column by its number.
std::optional<std::size_t> column_number(const std::optional<std::string>& flag);

struct Columns {
  std::size_t weight = no_column;
  std::size_t profit = no_column;
  std::size_t copies = no_column;
  std::size_t capacity = no_column;
  std::size_t name = no_column;
  std::size_t stock = no_column;  // One that looks like copies, but that no flag names.
  std::string weight_unit{};
  std::vector<std::string> notes{};

  [[nodiscard]] bool holds_numbers(std::size_t column) const {
    return column == weight || column == profit || column == copies || column == capacity;
  }
};

// Throws InvalidShow unless each column that is needed is there, and only once.
Columns find_columns(const Header& header, const Reading& reading, const Scanner& scanner);

// The value's text, in a line like "Capacity: 11".
std::optional<std::string_view> capacity_in_title(std::string_view line);

// Whether a name says nothing but that it is one: "Total", "Grand total:", "Sum".
bool is_word_for_total(std::string_view name);

}  // namespace magishow
