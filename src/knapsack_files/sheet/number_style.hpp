// A column keeps one unit and one way to write numbers, which tells what 1,500 means in it.
#pragma once

#include <array>

#include "knapsack_files/doubt.hpp"
#include "text/cell_number.hpp"

namespace magishow {

class NumberStyle {
 public:
  // The cells with one mark that could be read two ways.
  struct OpenCells {
    char mark;
    std::vector<std::uint32_t> items{};
    std::string example{};
    std::size_t line = 0;
  };

  enum class Meaning { decimals, thousands, unknown };

  // `decimal_mark` is the one that the user has given, or 0.
  NumberStyle(char separator, char decimal_mark) : separator_(separator), given_(decimal_mark) {}

  // Returns whether the cell keeps the style of those above it. If not, `difference` tells how.
  bool add(std::size_t item, const CellNumber& number, std::string_view cell, std::size_t line);
  [[nodiscard]] std::string difference() const;

  // Of a `mark` before three digits, beside the other column of numbers.
  [[nodiscard]] Meaning meaning_of(char mark, bool is_money, const NumberStyle& neighbour) const;

  // Where that is unknown. --decimal would refuse a cell with the other mark, and then the
  // `otherwise` for decimals or for thousands is advised.
  [[nodiscard]] Doubt doubt_on(const OpenCells& cells, const NumberStyle& neighbour,
                               const std::array<std::string, 2>& otherwise) const;

  [[nodiscard]] std::string unit() const { return unit_.value_or(""); }

  std::array<OpenCells, 2> open_cells = {{{'.'}, {','}}};

 private:
  static std::size_t slot(char mark) { return mark == '.' ? 0 : 1; }
  [[nodiscard]] bool proves(char mark) const { return proven_[slot(mark)]; }
  [[nodiscard]] bool mixes_marks() const;
  bool keeps_unit(const CellNumber& number);

  char separator_;
  char given_;
  std::optional<std::string> unit_;
  bool has_sign_in_front_ = false;  // The unit is a currency, and stands before the digits.
  std::array<bool, 2> proven_{};    // Which marks have stood for decimals beyond doubt.
  bool has_groups_ = false;
};

}  // namespace magishow
