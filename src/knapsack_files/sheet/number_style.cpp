#include "knapsack_files/sheet/number_style.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/encoding.hpp"

namespace magishow {

bool NumberStyle::keeps_unit(const Amount& amount) {
  // Nothing is the same in any unit. But a letter before a 0 may be a slip for a digit, and what
  // follows a dash may be any remark.
  const bool is_zero = amount.value.digits == 0 && std::ranges::none_of(amount.before, is_letter);
  if (amount.dash ? !amount.has_unit() : is_zero) return true;
  if (!unit_) unit_ = amount.unit();
  return is_same_unit(amount.unit(), *unit_);
}

void NumberStyle::add_doubtful(std::size_t item, const Amount& amount, std::string_view cell,
                               std::size_t line) {
  Doubt& doubt = doubts[slot(amount.mark)];
  if (doubt.items.empty()) doubt = {amount.mark, {}, std::string(cell), line};
  doubt.items.push_back(static_cast<std::uint32_t>(item));
  has_padded_ = has_padded_ || amount.value.places < 3;
}

std::string NumberStyle::difference() const {
  if (mixes_marks())
    return "has another decimal mark than the cells above; expected one number style";
  return fmt::format("has another unit than the cells above, which have {}; expected one unit",
                     unit().empty() ? "none" : quoted_name(unit()));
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
  // A sheet that pads 1.500 to three decimals would pad 2 as well.
  if (usual)
    return {decimals, (separator_ != ',' && separator_ != ';') || (has_padded_ && has_whole_)};
  if (mark == '.' && !has_whole_ && !neighbour.has_whole_) return {decimals, true};
  return {unknown};
}

}  // namespace magishow
