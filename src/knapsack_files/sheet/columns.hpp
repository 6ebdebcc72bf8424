// The first stage of a sheet: a row as a header, and each column's role.
#pragma once

#include "knapsack_files/instance.hpp"
#include "text/rows.hpp"

namespace magishow {

inline constexpr std::size_t no_column = std::string_view::npos;

struct Header {
  char separator = ',';
  std::vector<std::string> names{};  // Empty in a list without a header.
  std::size_t line = 0;
  std::size_t cells = 0;  // With the empty ones at the end.

  [[nodiscard]] bool may_hold_copies(std::size_t column) const;
  [[nodiscard]] bool may_be_take(std::size_t column) const;  // The column that --sheet adds.

  // The columns that a flag's value means.
  [[nodiscard]] std::vector<std::size_t> chosen_by(const std::optional<std::string>& flag) const;

  // For a message.
  [[nodiscard]] std::string name_of(std::size_t column) const;
  [[nodiscard]] std::string flag_for(std::size_t column) const;  // The value that chooses it.
  [[nodiscard]] std::string listed() const;
};

// Its names are each on one line, and without the empty ones at the end.
Header header_of(const Cells& cells, char separator, std::size_t line);

// A decimal comma separates no cells, unless the row of the `header` shows that commas do.
bool may_separate(char separator, std::string_view header, const Reading& reading);

// A row as a header, with the separator that suits it best.
struct Candidate {
  Header header{};
  int columns_named = 0;  // Of the weight and the profit.
  std::size_t breaks_within = 0;
};

// Looks at the first row of `text`. Finds nothing in a comment, or in a row of one cell.
std::optional<Candidate> as_header(std::string_view text, const Reading& reading);

// As "Budget" or "max weight (kg)", in a header or before a number.
bool is_word_for_capacity(std::string_view text);

// What stands in brackets, or a known unit after the last word.
std::string unit_in_label(std::string_view label);

struct Columns {
  std::array<std::size_t, 2> quantities{};  // The weight and the profit.
  std::size_t copies = no_column;
  std::size_t capacity = no_column;
  std::size_t name = no_column;
  std::string weight_unit{};  // In the header.
  Notes notes{};

  [[nodiscard]] bool holds_numbers(std::size_t column) const {
    return column == quantities[0] || column == quantities[1] || column == copies ||
           column == capacity;
  }
};

// Throws InvalidShow unless each column that is needed is there, and only once.
Columns find_columns(const Header& header, const Reading& reading, const Scanner& scanner);

}  // namespace magishow
