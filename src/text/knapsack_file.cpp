#include "text/knapsack_file.hpp"

#include <fmt/format.h>

#include "text/encoding.hpp"
#include "text/sheet.hpp"

namespace magishow {
namespace {

// Pisinger's instances start with a line like "n 50".
bool is_labelled_count(std::string_view line) {
  const std::vector<std::string_view> words = words_of(line);
  return words.size() == 2 && words[0] == "n" && parse_typed_integer(words[1]);
}

// One instance whose items are counted, and whose columns no header names.
class CountedList {
 public:
  CountedList(Scanner& scanner, const Reading& reading, bool labelled)
      : scanner_(scanner),
        reading_(reading),
        count_(read_count(labelled)),
        builder_(scanner, count_) {}

  // The count; the capacity, before the items or after them; and perhaps a known answer.
  Instance read_plain(std::string_view title) {
    if (count_in_title(title) == static_cast<std::int64_t>(count_) + 1) {
      scanner_.fail_here(
          fmt::format("the line {} could be a title, or the count and the capacity; expected # in "
                      "front of a title, or the two numbers alone",
                      in_quotes(title)));
    }
    const std::size_t line = scanner_.line();
    const bool alone = scanner_.words_left_on_line() == 0;
    const std::size_t next_width = scanner_.words_ahead();
    if (next_width == 1 || (!alone && next_width > 0) || next_width > 3)
      read_capacity(next("the capacity"));
    const std::size_t width =
        !capacity_ || scanner_.words_left_on_line() == 0 ? scanner_.words_ahead() : 0;
    read_items(width == 2 || width == 3 ? width : 0);
    if (!capacity_ && scanner_.words_ahead() == 1) read_capacity(next("the capacity"));
    skip_known_answer();
    return builder_.finish(reading_.capacity ? reading_.capacity : capacity_, line);
  }

  // Lines for c, z and time; rows of number, profit, weight and taken; and a line of dashes.
  Instance read_labelled(std::string_view name) {
    const std::size_t line = scanner_.line();
    for (const std::string_view label : {"c", "z", "time"}) {
      if (next(label) != label)
        scanner_.fail_here(fmt::format("found {}; expected a line that starts with {}",
                                       in_quotes(scanner_.word()), label));
      const std::string_view value = next("a number");
      if (label == "c") read_capacity(value);
    }
    read_items(4);
    if (const auto end = scanner_.next_word(); end && !end->starts_with("--")) fail_too_many();
    builder_.instance.name = name;
    return builder_.finish(reading_.capacity ? reading_.capacity : capacity_, line);
  }

 private:
  std::string_view next(std::string_view what) {
    const std::optional<std::string_view> word = scanner_.next_word();
    if (!word) scanner_.fail_here(fmt::format("the text ends; expected {}", what));
    return *word;
  }

  std::size_t read_count(bool labelled) {
    if (labelled) next("n");
    const std::string_view word = next("the number of items");
    const std::optional<std::int64_t> count = parse_typed_integer(word);
    if (!count || *count < 0 || *count > max_items) {
      scanner_.fail_here(
          fmt::format("found {}; expected the number of items, from 0 to {}, or a header that "
                      "names the columns",
                      in_quotes(word), max_items));
    }
    return static_cast<std::size_t>(*count);
  }

  void read_capacity(std::string_view word) { capacity_ = builder_.number(word, "capacity"); }

  // Each item has a line of `width` numbers, and with more than two its own number comes first.
  // With a width of 0, pairs are wrapped over any lines.
  void read_items(std::size_t width) {
    const std::size_t first = width > 2 ? 1 : 0;
    const auto [weight, profit] =
        reading_.weight_first ? std::pair(first, first + 1) : std::pair(first + 1, first);
    bool like_a_show = width == 0 && count_ > 0;
    while (builder_.size() < count_) {
      builder_.add_item();
      for (std::size_t column = 0; column < std::max<std::size_t>(width, 2); ++column) {
        const std::string_view word = next_of_item(width, column);
        like_a_show = like_a_show &&
                      scanner_.starts_line() == ((2 * builder_.size() - 2 + column) % count_ == 0);
        if (column < first) check_number(word);
        if (column == weight) builder_.set(Quantity::weight, word);
        if (column == profit) builder_.set(Quantity::profit, word);
      }
      if (width > 0 && builder_.all_whole()) take_plain_items(width, weight, profit);
    }
    if (like_a_show)
      scanner_.fail_here(fmt::format(
          "two lines of {} numbers do not look like pairs; expected a line for each item", count_));
    if (width > 0 && scanner_.words_left_on_line() > 0 && scanner_.next_word()) fail_row(width);
  }

  void take_plain_items(std::size_t width, std::size_t weight, std::size_t profit) {
    scanner_.take_rows(count_ - builder_.size(), width, " \t,;", [&](const std::int64_t* row) {
      if (width > 2 && row[0] != first_number_ + static_cast<std::int64_t>(builder_.size()))
        return false;
      builder_.add_whole(row[weight], row[profit]);
      return true;
    });
  }

  std::string_view next_of_item(std::size_t width, std::size_t column) {
    const std::optional<std::string_view> word = scanner_.next_word();
    if (!word || word->starts_with("--")) fail_too_few();
    if (width > 0 && scanner_.starts_line() != (column == 0))
      column == 0 ? fail_row(width) : fail_too_few();
    return *word;
  }

  void check_number(std::string_view word) {
    const std::int64_t number = parse_typed_integer(word).value_or(-1);
    if (builder_.size() == 1) first_number_ = number == 0 ? 0 : 1;
    if (number != first_number_ + static_cast<std::int64_t>(builder_.size()) - 1) {
      const std::string found = in_quotes(word);
      if (scanner_.words_left_on_line() == 0) fail_too_few();
      scanner_.fail_here(
          fmt::format("item {} is numbered {}; expected lines of a profit and a weight, with the "
                      "numbers 0, 1, 2, ... or 1, 2, 3, ... before them or none",
                      builder_.size(), found));
    }
  }

  // Lines of two could be more items, so an answer has none of those.
  void skip_known_answer() {
    if (count_ > 2 && scanner_.words_ahead() == 2) {
      scanner_.next_word();
      fail_too_many();
    }
    std::size_t found = 0;
    for (; const auto word = scanner_.next_word(); ++found) {
      const std::int64_t value = parse_typed_integer(*word).value_or(-1);
      if ((value != 0 && value != 1) || found == count_) fail_too_many();
    }
    if (found != 0 && found != count_) fail_too_many();
  }

  [[noreturn]] void fail_row(std::size_t width) const {
    scanner_.fail_here(
        fmt::format("this line differs from the first item's; expected {} numbers on each, with no "
                    "thousands separator or decimal comma",
                    width));
  }

  [[noreturn]] void fail_too_few() const {
    scanner_.fail_here(
        fmt::format("the items end after {}, or one is incomplete; expected {}, so correct the "
                    "count or the items",
                    builder_.size() - 1, count_));
  }

  [[noreturn]] void fail_too_many() const {
    scanner_.fail_here(fmt::format(
        "there is more after the last item; expected {} items, so correct the count or the items",
        count_));
  }

  Scanner& scanner_;
  const Reading& reading_;
  std::size_t count_;
  InstanceBuilder builder_;
  std::optional<Decimal> capacity_;
  std::int64_t first_number_ = 0;
};

}  // namespace

std::vector<Instance> read_knapsacks(Input input, const Reading& reading) {
  Scanner scanner(std::move(input));
  const auto skip_titles = [&] {
    return scanner.skip_titles(
        [](std::string_view line) { return is_header(line) || is_labelled_count(line); });
  };
  std::vector<Instance> instances;
  std::string title = skip_titles();
  for (; is_labelled_count(scanner.peek_line()); title = skip_titles()) {
    title.erase(title.find_last_not_of(" \t,;") + 1);
    instances.push_back(CountedList(scanner, reading, true).read_labelled(title));
  }
  if (!instances.empty()) {
    if (scanner.next_word())
      scanner.fail_here("found " + in_quotes(scanner.word()) +
                        "; expected the next instance's line n COUNT");
  } else if (is_header(scanner.peek_line())) {
    instances.push_back(read_sheet(scanner, reading));
  } else if (scanner.words_ahead() == 0) {
    scanner.fail(fmt::format(
        "{}; expected the number of items, or a header that names the columns weight and profit",
        title.empty() ? "the file is empty" : "it has text but no line of numbers"));
  } else {
    instances.push_back(CountedList(scanner, reading, false).read_plain(title));
  }
  return instances;
}

}  // namespace magishow
