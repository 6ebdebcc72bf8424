// A column keeps one unit and one way to write numbers, which tells what 1,500 means in it.
#pragma once

#include <array>
#include <string>
#include <vector>

#include "knapsack_files/sheet/amount.hpp"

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

  explicit NumberStyle(char separator) : separator_(separator) {}

  // Returns whether the cell keeps the style of those above it. If not, `difference` tells how.
  [[gnu::always_inline]] bool add(std::size_t item, const Amount& amount, std::string_view cell,
                                  std::size_t line) {
    has_groups_ |= amount.grouped;
    has_whole_ |= amount.mark == 0 && !amount.dash;
    if (amount.doubtful && !proves(amount.mark)) {
      add_doubtful(item, amount, cell, line);
    } else if (amount.mark != 0) {
      proven_[slot(amount.mark)] = true;
      doubts[slot(amount.mark)].items.clear();
    }
    const bool all_are_bare = !amount.has_unit() && unit_ && unit_->empty();
    return !mixes_marks() && (all_are_bare || keeps_unit(amount));
  }
  [[nodiscard]] std::string difference() const;

  // Of a doubtful `mark`, beside the other column of numbers.
  [[nodiscard]] Verdict meaning_of(char mark, bool is_money, const NumberStyle& neighbour) const;

  [[nodiscard]] std::string unit() const { return unit_.value_or(""); }

  std::array<Doubt, 2> doubts = {{{'.'}, {','}}};

 private:
  static std::size_t slot(char mark) { return mark == '.' ? 0 : 1; }
  [[nodiscard]] bool proves(char mark) const { return proven_[slot(mark)]; }

  // Between semicolons and without groups, 1.5 beside 2,5 can mean only one thing.
  [[nodiscard]] bool mixes_marks() const {
    return proves('.') && proves(',') && (has_groups_ || separator_ != ';');
  }

  bool keeps_unit(const Amount& amount);
  void add_doubtful(std::size_t item, const Amount& amount, std::string_view cell,
                    std::size_t line);

  char separator_;
  std::optional<std::string> unit_;
  std::array<bool, 2> proven_{};  // Which marks have stood for decimals beyond doubt.
  bool has_groups_ = false;
  bool has_whole_ = false;
  bool has_padded_ = false;  // A doubtful number that ends in 0.
};

}  // namespace magishow
