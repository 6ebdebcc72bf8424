#include "knapsack_files/counted_rows.hpp"

#include <fmt/format.h>

namespace magishow {

std::string_view next_word_for(Scanner& scanner, std::string_view what) {
  const std::optional<std::string_view> word = scanner.next_word();
  if (!word) scanner.fail_here(fmt::format("the text ends; expected {}", what));
  return *word;
}

std::optional<std::size_t> as_count(std::string_view word) {
  const std::int64_t count = parse_typed_integer(word).value_or(-1);
  if (count < 0 || count > max_items) return std::nullopt;
  return count;
}

void fail_for_count(const Scanner& scanner, std::size_t line, std::string_view word) {
  scanner.fail_at(line, fmt::format("found {}; expected the number of items, from 0 to {}, or a "
                                    "header that names the columns",
                                    in_quotes(word), max_items));
}

Doubt order_doubt(std::size_t line, const std::string& cause) {
  return {line,
          cause + ", in an order that nothing states",
          {{{"use --weight-first", "the weight comes first"},
            {"use --profit-first", "the profit does"}}}};
}

CountedRows::CountedRows(Scanner& scanner, InstanceBuilder& builder, Quantity first,
                         std::size_t width, std::size_t count)
    : scanner_(scanner),
      builder_(builder),
      width_(width),
      count_(count),
      weight_column_((width > 2 ? 1U : 0U) + (first == Quantity::weight ? 0U : 1U)),
      profit_column_((width > 2 ? 1U : 0U) + (first == Quantity::weight ? 1U : 0U)),
      in_two_lines_(width == 0 && count > 1) {}

void CountedRows::read_up_to(std::size_t limit) {
  while (builder_.size() < limit && (width_ == 0 || scanner_.words_ahead() > 1)) {
    read_item();
    if (width_ > 0) take_plain_items(limit - builder_.size());
    complete_ = builder_.size();
  }
  if (in_two_lines_) {
    scanner_.fail_here(
        fmt::format("two lines of {} numbers do not look like pairs; expected a line for each "
                    "item, or only single numbers below the two lines",
                    count_));
  }
}

void CountedRows::read_item() {
  const std::size_t index = builder_.size();
  std::array<Decimal, 2> values;
  for (std::size_t column = 0; column < std::max<std::size_t>(width_, 2); ++column) {
    const std::optional<std::string_view> word = scanner_.next_word();
    if (!word || word->starts_with("--")) fail_too_few();
    if (width_ > 0 && scanner_.starts_line() != (column == 0))
      column == 0 ? fail_row() : fail_too_few();
    in_two_lines_ = in_two_lines_ && scanner_.starts_line() == ((2 * index + column) % count_ == 0);
    if (width_ > 2 && column == 0) check_number(*word);
    if (column != weight_column_ && column != profit_column_) continue;
    const Quantity quantity = column == weight_column_ ? Quantity::weight : Quantity::profit;
    values[quantity] = builder_.checked(index, quantity, *word, parse_decimal(*word));
  }
  builder_.add(values[Quantity::weight], values[Quantity::profit]);
  if (width_ > 0 && scanner_.words_left_on_line() > 0 && scanner_.next_word()) fail_row();
}

void CountedRows::take_plain_items(std::size_t most) {
  std::array<Decimal, 4> all_fields{};
  const std::span fields = std::span(all_fields).first(width_);
  scanner_.take_rows(most, fields, [&] {
    const auto number = first_number_ + static_cast<std::int64_t>(builder_.size());
    if (width_ > 2 && fields[0] != Decimal{number}) return false;
    builder_.add(fields[weight_column_], fields[profit_column_]);
    return true;
  });
}

void CountedRows::check_number(std::string_view word) {
  const std::int64_t number = parse_typed_integer(word).value_or(-1);
  if (builder_.size() == 0) first_number_ = number == 0 ? 0 : 1;
  if (number == first_number_ + static_cast<std::int64_t>(builder_.size())) return;
  scanner_.fail_here(
      fmt::format("item {} is numbered {}; expected lines of a profit and a weight, with the "
                  "numbers 0, 1, 2, ... or 1, 2, 3, ... before them or none",
                  builder_.size() + 1, in_quotes(word)),
      "for other columns, give their numbers with --weight and --profit");
}

void CountedRows::fail_row() const {
  scanner_.fail_here(
      fmt::format("this line differs from the first item's; expected {} numbers on each, with no "
                  "thousands separator or decimal comma",
                  width_),
      "for those, give --decimal, and the columns' numbers with --weight and --profit");
}

void CountedRows::fail_too_few() const {
  scanner_.fail_at(
      scanner_.line(),
      fmt::format("the items end after {}, or one is incomplete; expected {}", complete_, count_));
}

void CountedRows::fail_too_many(std::size_t line) const {
  scanner_.fail_at(line,
                   fmt::format("there is more after the last item; expected {} items", count_));
}

}  // namespace magishow
