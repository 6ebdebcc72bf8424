#include <fmt/format.h>

#include "knapsack_files/bare.hpp"
#include "knapsack_files/counted_rows.hpp"

namespace magishow {
namespace {

// What stands above the items.
struct Head {
  std::size_t line = 0;
  std::string first{};
  std::optional<std::string> second{};
  std::size_t width = 0;                       // Of an item's line; 0 if the pairs are wrapped.
  std::optional<std::size_t> usual_count{};    // The first number.
  std::optional<std::size_t> swapped_count{};  // The second, if the first could be a capacity.
};

Head read_head(Scanner& scanner) {
  Head head = {.first = std::string(next_word_for(scanner, "the number of items"))};
  head.line = scanner.line();
  head.usual_count = as_count(head.first);
  const bool alone = scanner.words_left_on_line() == 0;
  const std::size_t next_width = scanner.words_ahead();
  if (next_width == 1 || (!alone && next_width > 0) || next_width > 3)
    head.second = next_word_for(scanner, "the capacity");
  if (!head.second || scanner.words_left_on_line() == 0) head.width = scanner.words_ahead();
  if (head.width != 2 && head.width != 3) head.width = 0;
  if (head.second && head.width == 2 && parse_decimal(head.first))
    head.swapped_count = as_count(*head.second);
  if (!head.usual_count && !head.swapped_count) fail_for_count(scanner, head.line, head.first);
  return head;
}

bool is_bit(std::string_view word) { return as_count(word).value_or(2) < 2; }

// A line of two is one more item, unless it can be the known answer for two.
bool item_follows(Scanner& scanner, std::size_t items) {
  return scanner.words_ahead() == 2 &&
         (items != 2 || !std::ranges::all_of(words_of(scanner.peek_line()), is_bit));
}

// A head of two numbers has two readings, and only the number of items tells them apart:
//
//   usual:  2 9     swapped:  9 2
//           8 4               8 4
//           7 5               7 5
//
// Both are two items and a capacity of 9. So it reads up to the smaller count, then to the larger,
// and stops at the one where the items end. If they end at neither, it blames the usual count.
void read_items(Scanner& scanner, const Head& head, CountedRows& rows,
                const InstanceBuilder& builder) {
  const std::size_t count = head.usual_count.value_or(0);
  if (head.swapped_count && *head.swapped_count < count) {
    rows.read_up_to(*head.swapped_count);
    if (builder.size() == head.swapped_count && scanner.words_ahead() != 2) return;
  }
  rows.read_up_to(count);
  if (builder.size() == head.usual_count && !item_follows(scanner, count)) return;
  const std::size_t line = scanner.line();
  rows.read_up_to(head.swapped_count.value_or(0));
  if (builder.size() == head.swapped_count && !item_follows(scanner, builder.size())) return;
  if (builder.size() < head.usual_count.value_or(head.swapped_count.value_or(0)))
    rows.fail_too_few();
  rows.fail_too_many(head.usual_count ? line : scanner.line());
}

// A 0 or a 1 for each item, the best profit on a line of its own, or both in either order.
std::optional<Decimal> read_known_answer(Scanner& scanner, const CountedRows& rows,
                                         std::size_t count) {
  std::optional<Decimal> best;
  std::size_t bits = 0;
  while (const std::optional<std::string_view> word = scanner.next_word()) {
    const std::optional<Decimal> value = parse_decimal(*word);
    const bool is_taken_or_not = is_bit(*word) && bits < count;
    const bool alone = scanner.starts_line() && scanner.words_left_on_line() == 0;
    // After a lone 0 or 1, only more of the same makes it a part of the packing.
    const bool starts_bits = count == 1 || (alone && scanner.words_ahead() == 1);
    if (is_taken_or_not && (bits > 0 || !alone || best || starts_bits)) {
      ++bits;
    } else if (value && value->digits >= 0 && alone && !best && (bits == 0 || bits == count)) {
      best = value;
    } else {
      rows.fail_too_many(scanner.line());
    }
  }
  if (bits != 0 && bits != count) rows.fail_too_many(scanner.line());
  return best;
}

// Sources differ on it. Only Jooken's layout has a single one.
void doubt_order(const Head& head, InstanceBuilder& builder) {
  const bool is_jookens = head.width == 3 && !head.second;
  const inventory::Inventory& items = builder.items;
  for (std::size_t i = 0; i < items.size() && !is_jookens; ++i) {
    if (items.get(i, Quantity::weight) == items.get(i, Quantity::profit)) continue;
    builder.instance.doubts.push_back(order_doubt(head.line, "each item has two bare numbers"));
    return;
  }
}

}  // namespace

Instance read_counted(Scanner& scanner, const Reading& reading, std::string_view title) {
  const Head head = read_head(scanner);
  const std::size_t count = head.usual_count.value_or(head.swapped_count.value_or(0));
  if (count_in_title(title) == static_cast<std::int64_t>(count) + 1) {
    scanner.fail_at(head.line,
                    fmt::format("the line {} could be a title, or the count and the capacity; "
                                "expected # in front of a title, or the two numbers alone",
                                in_quotes(title)));
  }
  InstanceBuilder builder(scanner, reading, std::max(count, head.swapped_count.value_or(0)));
  const auto capacity_in = [&](std::string_view word) {
    return builder.checked_capacity(word, parse_decimal(word));
  };
  std::vector<Decimal> numbers = {head.usual_count ? Decimal{static_cast<std::int64_t>(count)}
                                                   : capacity_in(head.first)};
  if (head.second) numbers.push_back(capacity_in(*head.second));

  CountedRows rows(scanner, builder, reading.first.value_or(Quantity::profit), head.width, count);
  read_items(scanner, head, rows, builder);
  auto [has_count, swapped, capacity] = meaning_of_head(numbers, builder.size());
  if (!capacity && scanner.words_ahead() == 1)
    capacity = capacity_in(next_word_for(scanner, "the capacity"));
  builder.instance.stated_best = read_known_answer(scanner, rows, builder.size());

  if (swapped) builder.doubt_swap(numbers[0], head.line);
  if (!reading.first) doubt_order(head, builder);
  return builder.finish(capacity, head.line);
}

}  // namespace magishow
