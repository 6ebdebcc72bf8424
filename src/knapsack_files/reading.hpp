// What the command line says about a file.
#pragma once

#include "inventory/inventory.hpp"
#include "text/cell_number.hpp"

namespace magishow {

using inventory::Quantity;

// After a flag or in a sheet. 1,500 has two readings, unless --decimal chooses one.
struct WrittenCapacity {
  Decimal value{};
  std::optional<Decimal> as_thousands{};  // The other reading, while it is open.
  std::string text{};
  std::string unit{};
  char mark = 0;
  bool is_plain = true;  // Bare digits, as any layout takes them. 1,500 is not plain.
};

// A `decimal_mark` of 0 stands for either, and a plain number may always have either.
std::optional<WrittenCapacity> parse_capacity(std::string_view text, char decimal_mark = 0);

// For a flag's value: with a fourth place, three cannot be taken for a group of thousands.
inline std::string unmistakable(const Decimal& number) {
  return number.text() + (number.places == 3 ? "0" : "");
}

// The lines that --rows gives, as in "2-40,43" or "2-".
class LineRanges {
 public:
  static std::optional<LineRanges> parse(std::string_view text);

  [[nodiscard]] bool holds(std::size_t line) const;
  [[nodiscard]] std::size_t first() const { return ranges_.front().first; }
  [[nodiscard]] std::size_t last() const { return ranges_.back().second; }

 private:
  std::vector<std::pair<std::size_t, std::size_t>> ranges_;  // In order, and apart.
};

// A column called name or item may hold numbers, and another column text.
enum class Naming { none, by_header, by_text };

// From 0, if the flag gives a column by its number.
std::optional<std::size_t> column_number(const std::optional<std::string>& flag);

// A column is a header's name, or a number from 1.
struct Reading {
  std::optional<WrittenCapacity> capacity{};  // Overrides the file's.
  std::optional<Quantity> first{};            // Where no column is named.
  std::optional<std::string> weight_column{};
  std::optional<std::string> profit_column{};
  std::optional<std::string> copies_column{};
  std::optional<std::string> name_column{};
  std::optional<LineRanges> rows{};  // With them, no row or column is doubted.
  std::string encoding{};
  bool unlimited = false;
  Naming naming = Naming::none;
  bool wants_lines = false;
  bool wants_cells = false;  // Those by which a person finds a row.
  bool is_total = false;     // The capacity is a total that the weights are to add up to.
  char decimal_mark = 0;

  [[nodiscard]] const char* capacity_flag() const { return is_total ? "--total" : "--capacity"; }

  [[nodiscard]] bool needs_a_sheet() const {
    return is_total || weight_column || profit_column || copies_column || name_column || rows;
  }
};

}  // namespace magishow
