#include <fmt/format.h>

#include "knapsack_files/bare.hpp"
#include "knapsack_files/counted_rows.hpp"

namespace magishow {
namespace {

std::string_view value_after(Scanner& scanner, std::string_view label) {
  if (next_word_for(scanner, label) != label) {
    scanner.fail_here(fmt::format("found {}; expected a line that starts with {}",
                                  in_quotes(scanner.word()), label));
  }
  return next_word_for(scanner, "a number");
}

Instance read_one_labelled(Scanner& scanner, const Reading& reading) {
  const std::optional<std::size_t> count = as_count(value_after(scanner, "n"));
  if (!count) fail_for_count(scanner, scanner.line(), scanner.word());
  InstanceBuilder builder(scanner, reading, *count);
  const std::string_view word = value_after(scanner, "c");
  const Decimal capacity = builder.checked_capacity(word, parse_decimal(word));
  value_after(scanner, "z");
  value_after(scanner, "time");

  CountedRows rows(scanner, builder, reading.first.value_or(Quantity::profit), 4, *count);
  rows.read_up_to(*count);
  if (builder.size() < *count) rows.fail_too_few();
  if (const auto end = scanner.next_word(); end && !end->starts_with("--"))
    rows.fail_too_many(scanner.line());
  return builder.finish(capacity, scanner.line());
}

}  // namespace

bool starts_labelled(std::string_view line) {
  const std::vector<std::string_view> words = words_of(line);
  return words.size() == 2 && words[0] == "n" && parse_typed_integer(words[1]);
}

std::vector<Instance> read_labelled(Scanner& scanner, const Reading& reading, std::string title) {
  constexpr std::size_t most_instances = 100'000;
  std::vector<Instance> instances;
  std::int64_t items = 0;
  for (; starts_labelled(scanner.peek_line()); title = scanner.skip_titles(starts_labelled)) {
    instances.push_back(read_one_labelled(scanner, reading));
    items += std::ssize(instances.back().scaled.knapsack.items);
    if (instances.size() > most_instances || items > max_items) {
      scanner.fail_here(fmt::format("too many instances; expected at most {}, of {} items in all",
                                    most_instances, max_items));
    }
    instances.back().name = title.substr(0, title.find_last_not_of(" \t,;") + 1);
  }
  if (scanner.next_word()) {
    scanner.fail_here("found " + in_quotes(scanner.word()) +
                      "; expected the next instance's line n COUNT");
  }
  return instances;
}

}  // namespace magishow
