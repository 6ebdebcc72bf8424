#include "knapsack_files/sheet/number_style.hpp"

#include <fmt/format.h>

namespace magishow {

bool NumberStyle::add(std::size_t item, const CellNumber& number, std::string_view cell,
                      std::size_t line) {
  has_groups_ |= number.grouped;
  OpenCells& open = open_cells[slot(number.mark)];
  if (number.doubtful && !proves(number.mark)) {
    if (open.items.empty()) open = {number.mark, {}, std::string(cell), line};
    open.items.push_back(static_cast<std::uint32_t>(item));
  } else if (number.mark != 0) {
    proven_[slot(number.mark)] = true;
    open.items.clear();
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
               : "has another decimal mark than the cells above; expected one number style";
  }
  return fmt::format("has another unit than the cells above, which have {}; expected one unit",
                     unit().empty() ? "none" : quoted_name(unit()));
}

// In the order of the table in docs/layouts.md.
NumberStyle::Meaning NumberStyle::meaning_of(char mark, bool is_money,
                                             const NumberStyle& neighbour) const {
  using enum Meaning;
  const char other = other_mark(mark);
  if (given_ != 0) return mark == given_ ? decimals : thousands;
  if (proves(mark)) return decimals;
  if (proves(other)) return thousands;
  if (!open_cells[slot(other)].items.empty()) return unknown;
  // Semicolons are chosen where the comma is the decimal mark. Money seldom has three decimals.
  const bool is_usual = (mark == ',') == (separator_ == ';');
  if (is_money)
    return neighbour.proves(other) || (!is_usual && !neighbour.proves(mark)) ? thousands : unknown;
  if (neighbour.proves(mark)) return decimals;
  return is_usual && ends_cell(separator_) && !neighbour.proves(other) ? decimals : unknown;
}

Doubt NumberStyle::doubt_on(const OpenCells& cells, const NumberStyle& neighbour,
                            const std::array<std::string, 2>& otherwise) const {
  const auto remedy = [&](char decimal_mark, const std::string& edit) {
    const char other = other_mark(decimal_mark);
    return proves(other) || neighbour.proves(other) ? edit
                                                    : fmt::format("use --decimal {}", decimal_mark);
  };
  return {cells.line,
          quoted_name(cells.example) + " may have a decimal mark or a thousands separator",
          {{{remedy(cells.mark, otherwise[0]), "it is a decimal mark"},
            {remedy(other_mark(cells.mark), otherwise[1]), "it groups thousands"}}}};
}

}  // namespace magishow
