#include "knapsack_files/reading.hpp"

namespace magishow {

std::optional<WrittenCapacity> parse_capacity(std::string_view text, char decimal_mark) {
  const bool may_be_thousands = text.size() > 4 && text[text.size() - 4] == ',';
  const bool is_plain = parse_decimal(text, may_be_thousands ? "." : ".,").has_value();
  const std::optional<CellNumber> number = parse_cell_number(text);
  if (!number || number->dash || !(is_plain || number->allows(decimal_mark))) return std::nullopt;
  WrittenCapacity capacity = {number->value,  {},           std::string(text),
                              number->unit(), number->mark, is_plain};
  if (number->doubtful && decimal_mark == 0) capacity.as_thousands = number->as_thousands();
  if (number->doubtful && decimal_mark == other_mark(number->mark))
    capacity.value = number->as_thousands();
  return capacity;
}

std::optional<LineRanges> LineRanges::parse(std::string_view text) {
  std::vector<std::pair<std::size_t, std::size_t>> given;
  for (const std::string_view word : words_of(text)) {
    const std::size_t dash = word.find('-');
    const std::int64_t first = parse_digits(word.substr(0, dash), false).value_or(0);
    const std::int64_t last = word.ends_with('-') && dash + 1 == word.size()
                                  ? huge_number
                                  : parse_digits(word.substr(dash + 1), false).value_or(0);
    if (first < 1 || last < first) return std::nullopt;
    given.emplace_back(first, last);
  }
  std::ranges::sort(given);
  LineRanges lines;
  for (const auto& [first, last] : given) {
    if (lines.ranges_.empty() || first > lines.last()) lines.ranges_.emplace_back(first, last);
    lines.ranges_.back().second = std::max(lines.last(), last);
  }
  return given.empty() ? std::nullopt : std::optional(lines);
}

bool LineRanges::holds(std::size_t line) const {
  const auto range =
      std::ranges::partition_point(ranges_, [&](auto& one) { return one.second < line; });
  return range != ranges_.end() && range->first <= line;
}

std::optional<std::size_t> column_number(const std::optional<std::string>& flag) {
  const std::int64_t number = flag ? parse_integer(*flag).value_or(0) : 0;
  if (number < 1) return std::nullopt;
  return number - 1;
}

}  // namespace magishow
