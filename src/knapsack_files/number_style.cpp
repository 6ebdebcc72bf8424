#include "knapsack_files/number_style.hpp"

#include <fmt/format.h>

#include "text/encoding.hpp"

namespace magishow {

std::string NumberStyle::add(std::size_t item, const Amount& amount, std::string_view cell,
                             std::size_t line) {
  // Nothing is the same in any unit.
  if (!unit_ && amount.value.digits != 0) unit_ = amount.unit;
  if (unit_ && amount.value.digits != 0 && !is_same_unit(amount.unit, *unit_)) {
    return fmt::format("has another unit than the cells above, which have {}; expected one unit",
                       unit_->empty() ? "none" : quoted_name(*unit_));
  }
  has_groups_ = has_groups_ || amount.grouped;
  has_whole_ = has_whole_ || amount.mark == 0;
  if (amount.mark != 0) latest_mark_ = amount.mark;
  Doubt& doubt = doubts[slot(amount.mark)];
  if (amount.doubtful && !proves(amount.mark)) {
    if (doubt.items.empty()) doubt = {amount.mark, {}, std::string(cell), line};
    doubt.items.push_back(item);
  } else if (amount.mark != 0) {
    proven_[slot(amount.mark)] = true;
    doubt.items.clear();
  }
  latest_is_proven_ = latest_mark_ != 0 && proves(latest_mark_);
  // Between semicolons and without groups, 1.5 beside 2,5 can mean only one thing.
  if (proves('.') && proves(',') && (has_groups_ || separator_ != ';'))
    return "has another decimal mark than the cells above; expected one number style";
  return "";
}

NumberStyle::Verdict NumberStyle::meaning_of(char mark, bool is_money,
                                             const NumberStyle& neighbour) const {
  using enum Meaning;
  // Semicolons are chosen where the comma is the decimal mark.
  const bool usual = (mark == ',') == (separator_ == ';');
  if (proves(mark)) return {decimals};
  if (proves(other_mark(mark))) return {thousands};
  if (!doubts[slot(other_mark(mark))].items.empty()) return {unknown};
  if (neighbour.proves(mark) && !is_money) return {decimals};
  if (is_money && !usual && !neighbour.proves(mark)) return {thousands};
  if (neighbour.proves(other_mark(mark)))
    return {mark == ',' && usual && !is_money ? decimals : thousands, !is_money};
  if (is_money) return {unknown};
  if (usual) return {decimals, separator_ != ',' && separator_ != ';'};
  if (mark == '.' && !has_whole_ && !neighbour.has_whole_) return {decimals, true};
  return {unknown};
}

}  // namespace magishow
