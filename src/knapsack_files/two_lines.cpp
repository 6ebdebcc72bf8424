#include <fmt/format.h>

#include "knapsack_files/bare.hpp"
#include "knapsack_files/counted_rows.hpp"

namespace magishow {
namespace {

struct TwoLines {
  std::size_t above = 0;  // How many numbers stand above the two lines.
  std::size_t items = 0;
  bool may_split_numbers = false;  // Whether a comma may be a part of a number.
};

// A line may hold millions of words, so only this much is kept of it.
struct Words {
  std::string_view first{};
  std::size_t count = 0;
  bool has_inner_commas = false;  // As in "4,5 1,200", where something else sets numbers apart.
};

Words outline_of(std::string_view line) {
  Words words;
  bool bare_comma = false;
  bool other_gap = false;
  const char* last_end = nullptr;
  for_each_word(line, [&](std::string_view word) {
    if (words.count++ == 0) {
      words.first = word;
    } else {
      const std::string_view gap(last_end, word.data());
      bare_comma = bare_comma || gap == ",";
      other_gap = other_gap || gap.find(',') == std::string_view::npos;
    }
    last_end = word.data() + word.size();
  });
  words.has_inner_commas = bare_comma && other_gap;
  return words;
}

bool could_be_items(const Words& upper, const Words& lower) {
  const std::size_t number = as_count(upper.first).value_or(2);
  return upper.count == 2 ||
         (upper.count == 3 && number < 2 && as_count(lower.first) == number + 1);
}

bool fits_a_count(const Words& above, const Words& upper, bool like_items, const Reading& reading) {
  // With nothing above, the upper line may itself start with a count and a capacity.
  if (above.count == 0)
    return as_count(upper.first) == upper.count - 1 && (upper.count == 2 || !reading.capacity);
  return like_items && (as_count(above.first) == 2U || (upper.count == 2 && above.count == 2));
}

// Lines that a count announces as items are no such two.
std::optional<TwoLines> find_two_lines(Scanner& scanner, const Reading& reading) {
  constexpr std::size_t most_lines = 6;
  constexpr std::size_t most_bytes = 1 << 28;
  const std::vector<std::string_view> texts = scanner.peek_lines(most_lines + 1, most_bytes);
  if (texts.size() > most_lines || scanner.peek(0).size() >= most_bytes) return std::nullopt;
  std::vector<Words> lines;
  std::ranges::transform(texts, std::back_inserter(lines), outline_of);
  const bool may_split_numbers = std::ranges::any_of(lines, &Words::has_inner_commas);

  while (!lines.empty() && lines.back().count == 1) lines.pop_back();
  if (lines.size() < 2) return std::nullopt;
  const Words& upper = lines[lines.size() - 2];
  const Words& lower = lines.back();
  Words above = {.first = lines[0].first};
  for (const Words& line : std::span(lines).first(lines.size() - 2)) above.count += line.count;
  if (upper.count != lower.count || above.count > 2) return std::nullopt;

  if (fits_a_count(above, upper, could_be_items(upper, lower), reading)) return std::nullopt;
  return TwoLines{above.count, upper.count, may_split_numbers};
}

}  // namespace

std::optional<Instance> read_two_lines(Scanner& scanner, const Reading& reading) {
  const TwoLines shape = find_two_lines(scanner, reading).value_or(TwoLines());
  if (shape.items == 0) return std::nullopt;
  InstanceBuilder builder(scanner, reading, shape.items);
  std::vector<Decimal> others;  // The count, the capacity and the best profit, as far as given.
  const auto keep = [&](std::string_view word) {
    others.push_back(builder.checked_capacity(word, parse_decimal(word)));
  };
  while (others.size() < shape.above) keep(next_word_for(scanner, "a number"));
  scanner.words_ahead();
  const std::size_t line = scanner.line();
  if (shape.may_split_numbers) {
    scanner.fail_at(line,
                    "some numbers are set apart by a comma, and others not; expected one "
                    "kind of separator, with no thousands separator or decimal comma");
  }
  if (!reading.first) {
    order_doubt(
        line, fmt::format(
                  "no count makes these two lines items, so they may be the {} weights and profits",
                  shape.items))
        .refuse(scanner.name());
  }
  const Quantity second = reading.first == Quantity::weight ? Quantity::profit : Quantity::weight;
  for (const Quantity quantity : {*reading.first, second}) {
    for (std::size_t i = 0; i < shape.items; ++i) {
      const std::string_view word = next_word_for(scanner, "a number");
      if (builder.size() == i) builder.add({}, {});
      builder.items.set(i, quantity, builder.checked(i, quantity, word, parse_decimal(word)));
    }
  }
  while (const std::optional<std::string_view> word = scanner.next_word()) keep(*word);

  const HeadMeaning head = meaning_of_head(std::span(others).first(shape.above), shape.items);
  if (head.has_count) others.erase(others.begin() + (head.is_swapped ? 1 : 0));
  if (others.size() > (head.has_count ? 2 : 1)) {
    scanner.fail_at(line, fmt::format("the two lines hold {0} items; expected the count {0} above "
                                      "them, or no other number than the capacity",
                                      shape.items));
  }
  if (others.size() == 2) builder.instance.stated_best = others[1];
  return builder.finish(others.empty() ? std::nullopt : std::optional(others[0]), line);
}

}  // namespace magishow
