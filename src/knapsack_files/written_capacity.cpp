#include "knapsack_files/written_capacity.hpp"

namespace magishow {
namespace {

bool is_plain(std::string_view text) {
  const bool may_be_thousands = text.size() > 4 && text[text.size() - 4] == ',';
  return parse_decimal(text, may_be_thousands ? "." : ".,").has_value();
}

}  // namespace

WrittenCapacity written_capacity(std::string_view text, const CellNumber& number,
                                 char decimal_mark) {
  WrittenCapacity capacity = {.value = number.value,
                              .text = std::string(text),
                              .unit = number.unit(),
                              .mark = number.mark,
                              .is_plain = is_plain(text)};
  if (number.doubtful && decimal_mark == 0) capacity.as_thousands = number.as_thousands();
  if (number.doubtful && decimal_mark == other_mark(number.mark))
    capacity.value = number.as_thousands();
  return capacity;
}

std::optional<WrittenCapacity> parse_capacity(std::string_view text, char decimal_mark) {
  const std::optional<CellNumber> number = parse_cell_number(text);
  if (!number || number->dash || !(is_plain(text) || number->allows(decimal_mark)))
    return std::nullopt;
  return written_capacity(text, *number, decimal_mark);
}

}  // namespace magishow
