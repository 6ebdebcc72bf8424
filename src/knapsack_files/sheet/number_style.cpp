#include "knapsack_files/sheet/number_style.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/encoding.hpp"

namespace magishow {

bool NumberStyle::add(std::size_t item, const CellNumber& number, std::string_view cell,
                      std::size_t line) {
  has_groups_ |= number.grouped;
  has_whole_ |= number.mark == 0 && !number.dash;
  Doubt& doubt = doubts[slot(number.mark)];
  if (number.doubtful && !proves(number.mark)) {
    if (doubt.items.empty()) doubt = {number.mark, {}, std::string(cell), line};
    doubt.items.push_back(static_cast<std::uint32_t>(item));
    has_padded_ |= number.value.places < 3;
  } else if (number.mark != 0) {
    proven_[slot(number.mark)] = true;
    doubt.items.clear();
  }
  return !mixes_marks() && keeps_unit(number);
}

// Between semicolons and without groups, 1.5 beside 2,5 can mean only one thing.
bool NumberStyle::mixes_marks() const {
  if (given_ != 0) return proves(other_mark(given_));
  return proves('.') && proves(',') && (has_groups_ || separator_ != ';');
}

bool NumberStyle::keeps_unit(const CellNumber& number) {
  // Accountants write the currency's sign before only some cells of a column.
  if (!number.has_unit() && unit_ && (unit_->empty() || has_sign_in_front_)) return true;
  // A zero needs no unit. But a letter before a 0 may be a slip for a digit, and what
  // follows a dash may be any remark.
  const bool is_zero = number.value.digits == 0 && std::ranges::none_of(number.before, is_letter);
  if (number.dash ? !number.has_unit() : is_zero) return true;
  if (!unit_ || unit_->empty()) {
    has_sign_in_front_ = number.after.empty() && is_currency(number.before);
    if (!unit_ || has_sign_in_front_) unit_ = number.unit();
  }
  return is_same_unit(number.unit(), *unit_);
}

std::string NumberStyle::difference() const {
  if (mixes_marks()) {
    return given_ != 0
               ? fmt::format("has another decimal mark than --decimal gives; expected '{}'", given_)
               : "has another decimal mark than the cells above; expected one number "
                 "style, whose mark --decimal can give";
  }
  return fmt::format("has another unit than the cells above, which have {}; expected one unit",
                     unit().empty() ? "none" : quoted_name(unit()));
}

// In the order of the table in docs/layouts.md.
NumberStyle::Verdict NumberStyle::meaning_of(char mark, bool is_money,
                                             const NumberStyle& neighbour) const {
  if (const auto verdict = by_flag(mark)) return *verdict;
  if (const auto verdict = by_own_column(mark)) return *verdict;
  if (is_money) return for_money(mark, neighbour);
  if (const auto verdict = by_other_column(mark, neighbour)) return *verdict;
  return by_custom(mark, neighbour);
}

std::optional<NumberStyle::Verdict> NumberStyle::by_flag(char mark) const {
  if (given_ == 0) return std::nullopt;
  return Verdict{mark == given_ ? Meaning::decimals : Meaning::thousands};
}

std::optional<NumberStyle::Verdict> NumberStyle::by_own_column(char mark) const {
  if (proves(mark)) return Verdict{Meaning::decimals};
  if (proves(other_mark(mark))) return Verdict{Meaning::thousands};
  if (!doubts[slot(other_mark(mark))].items.empty()) return Verdict{Meaning::unknown};
  return std::nullopt;
}

// Money seldom has three decimals, so it is never read with them on a guess.
NumberStyle::Verdict NumberStyle::for_money(char mark, const NumberStyle& neighbour) const {
  const bool is_no_decimal_mark =
      neighbour.proves(other_mark(mark)) || (!is_usual(mark) && !neighbour.proves(mark));
  return {is_no_decimal_mark ? Meaning::thousands : Meaning::unknown};
}

std::optional<NumberStyle::Verdict> NumberStyle::by_other_column(
    char mark, const NumberStyle& neighbour) const {
  if (neighbour.proves(mark)) return Verdict{Meaning::decimals};
  if (!neighbour.proves(other_mark(mark))) return std::nullopt;
  const bool is_comma_between_semicolons = mark == ',' && is_usual(mark);
  return Verdict{.meaning = is_comma_between_semicolons ? Meaning::decimals : Meaning::thousands,
                 .assumed = true};
}

NumberStyle::Verdict NumberStyle::by_custom(char mark, const NumberStyle& neighbour) const {
  const bool separator_tells = separator_ == ',' || separator_ == ';';
  // A sheet that pads 1.500 to three decimals would pad 2 as well.
  const bool is_padded_unevenly = has_padded_ && has_whole_;
  if (is_usual(mark))
    return {.meaning = Meaning::decimals, .assumed = !separator_tells || is_padded_unevenly};
  const bool all_have_points = mark == '.' && !has_whole_ && !neighbour.has_whole_;
  return {.meaning = all_have_points ? Meaning::decimals : Meaning::unknown, .assumed = true};
}

}  // namespace magishow
