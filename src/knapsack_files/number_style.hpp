// A column keeps one unit and one way to write numbers, which tells what 1,500 means in it.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "knapsack_files/amount.hpp"

namespace magishow {

class NumberStyle {
 public:
  // The cells with one mark that could be read two ways.
  struct Doubt {
    char mark;
    std::vector<std::size_t> items{};
    std::string example{};
    std::size_t line = 0;
  };

  enum class Meaning { decimals, thousands, unknown };
  struct Verdict {
    Meaning meaning;
    bool assumed = false;
  };

  explicit NumberStyle(char separator) : separator_(separator) {}

  // Returns how the cell differs from those above it, or nothing.
  std::string add(std::size_t item, const Amount& amount, std::string_view cell, std::size_t line);

  // The same for a number from `take_rows`, if it shows nothing new.
  [[nodiscard]] bool takes_plain(const Decimal& number) const {
    return latest_is_proven_ || number.places == 0 || is_doubtful(number);
  }
  void add_plain(std::size_t item, const Decimal& number) {
    has_whole_ |= number.places == 0;
    if (!latest_is_proven_ && number.places > 0) doubts[slot(latest_mark_)].items.push_back(item);
  }

  // Of a doubtful `mark`, beside the other column of numbers.
  [[nodiscard]] Verdict meaning_of(char mark, bool is_money, const NumberStyle& neighbour) const;

  [[nodiscard]] char latest_mark() const { return latest_mark_; }
  [[nodiscard]] const std::optional<std::string>& unit() const { return unit_; }

  std::array<Doubt, 2> doubts = {{{'.'}, {','}}};

 private:
  static std::size_t slot(char mark) { return mark == '.' ? 0 : 1; }
  static bool is_doubtful(const Decimal& number) {
    return number.places == 3 && number.digits >= 1'000 && number.digits < 1'000'000;
  }
  [[nodiscard]] bool proves(char mark) const { return proven_[slot(mark)]; }

  char separator_;
  std::optional<std::string> unit_;
  std::array<bool, 2> proven_{};  // Which marks have stood for decimals beyond doubt.
  char latest_mark_ = 0;          // 0 before the first.
  bool latest_is_proven_ = false;
  bool has_groups_ = false;
  bool has_whole_ = false;
};

}  // namespace magishow
