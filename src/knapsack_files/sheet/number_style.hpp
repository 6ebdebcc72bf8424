// A column keeps one unit and one way to write numbers, which tells what 1,500 means in it.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "text/cell_number.hpp"

namespace magishow {

class NumberStyle {
 public:
  // The cells with one mark that could be read two ways.
  struct Doubt {
    char mark;
    std::vector<std::uint32_t> items{};
    std::string example{};
    std::size_t line = 0;
  };

  enum class Meaning { decimals, thousands, unknown };
  struct Verdict {
    Meaning meaning;
    bool assumed = false;
  };

  // `decimal_mark` is the one that the user has given, or 0.
  NumberStyle(char separator, char decimal_mark) : separator_(separator), given_(decimal_mark) {}

  // Returns whether the cell keeps the style of those above it. If not, `difference` tells how.
  bool add(std::size_t item, const CellNumber& number, std::string_view cell, std::size_t line);
  [[nodiscard]] std::string difference() const;

  // Of a doubtful `mark`, beside the other column of numbers.
  [[nodiscard]] Verdict meaning_of(char mark, bool is_money, const NumberStyle& neighbour) const;

  [[nodiscard]] std::string unit() const { return unit_.value_or(""); }

  std::array<Doubt, 2> doubts = {{{'.'}, {','}}};

 private:
  static std::size_t slot(char mark) { return mark == '.' ? 0 : 1; }
  [[nodiscard]] bool proves(char mark) const { return proven_[slot(mark)]; }

  // Semicolons are chosen where the comma is the decimal mark.
  [[nodiscard]] bool is_usual(char mark) const { return (mark == ',') == (separator_ == ';'); }

  [[nodiscard]] bool mixes_marks() const;
  bool keeps_unit(const CellNumber& number);

  // The rules for a doubtful mark. Each finds nothing where it does not apply.
  [[nodiscard]] std::optional<Verdict> by_flag(char mark) const;
  [[nodiscard]] std::optional<Verdict> by_own_column(char mark) const;
  [[nodiscard]] Verdict for_money(char mark, const NumberStyle& neighbour) const;
  [[nodiscard]] std::optional<Verdict> by_other_column(char mark,
                                                       const NumberStyle& neighbour) const;
  [[nodiscard]] Verdict by_custom(char mark, const NumberStyle& neighbour) const;

  char separator_;
  char given_;
  std::optional<std::string> unit_;
  bool has_sign_in_front_ = false;  // The unit is a currency, and stands before the digits.
  std::array<bool, 2> proven_{};    // Which marks have stood for decimals beyond doubt.
  bool has_groups_ = false;
  bool has_whole_ = false;
  bool has_padded_ = false;  // A doubtful number that ends in 0.
};

}  // namespace magishow
