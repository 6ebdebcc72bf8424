#include "show_files/reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "show/rules.hpp"
#include "system/pages.hpp"
#include "text/encoding.hpp"
#include "text/scanner.hpp"

namespace magishow {
namespace {

class Reader {
 public:
  explicit Reader(Input input) : scanner_(std::move(input)) {}

  Show read() {
    title_ = scanner_.skip_titles();
    count_ = static_cast<std::size_t>(read_header("the number of rounds N", max_rounds));
    show_.magic = read_header("the magic K", max_magic);
    read_ends();
    if (scanner_.next()) {
      scanner_.fail_here(fmt::format("too many numbers, from {} on; {}{}",
                                     in_quotes(scanner_.word()), expectation(),
                                     scanner_.split_in_doubt() ? split_advice : ""));
    }
    refuse_doubtful_layout();
    try {
      require_valid(show_);
    } catch (const InvalidShow& error) {
      scanner_.fail(error.what());
    }
    return std::move(show_);
  }

 private:
  static constexpr std::string_view split_advice =
      ", with no thousands separator or decimal comma within a number";

  std::int64_t read_header(std::string_view what, std::int64_t most) {
    const std::optional<std::int64_t> value = scanner_.next();
    if (!value && most == max_rounds) {
      scanner_.fail(
          fmt::format("{}; expected N and K, then the L values, then the R values",
                      title_.empty() ? "the file is empty" : "it has text but no line of numbers"));
    }
    if (!value) scanner_.fail_here(fmt::format("too few numbers; expected {} next", what));
    if (*value < 0 || *value > most) {
      scanner_.fail_here(fmt::format("{} is {} ({}); expected 0 to {}{}", what,
                                     *value < 0 ? "negative" : "too large",
                                     in_quotes(scanner_.word()), most, title_note()));
    }
    return *value;
  }

  void read_ends() {
    std::vector<Round>& rounds = show_.rounds;
    std::size_t highs = 0;
    const auto add_low = [&](std::int64_t low) { rounds.emplace_back().low = low; };
    const auto add_high = [&](std::int64_t high) { rounds[highs++].high = high; };
    while (rounds.size() < count_) {
      const std::int64_t low = read_end(rounds.size());
      if (rounds.size() == rounds.capacity()) make_room();
      add_low(low);
      if (!in_pairs_)
        scanner_.take_plain(std::min(rounds.capacity(), count_) - rounds.size(), add_low);
    }
    while (highs < count_) {
      add_high(read_end(count_ + highs));
      if (!in_pairs_) scanner_.take_plain(count_ - highs, add_high);
    }
  }

  // A round takes at least four bytes of text, so a file's size tells how many it can hold.
  void make_room() {
    std::vector<Round>& rounds = show_.rounds;
    reserve_quickly(rounds, std::min(count_, std::max({scanner_.text_size() / 4, 16 * rounds.size(),
                                                       std::size_t{1024}})));
  }

  std::int64_t read_end(std::size_t index) {
    const std::optional<std::int64_t> value = scanner_.next();
    const auto name = [&] {
      return fmt::format("{} of round {}", index < count_ ? 'L' : 'R', index % count_ + 1);
    };
    if (!value) {
      scanner_.fail_here(
          fmt::format("too few numbers: the text ends after {} of them, before {}; {}", index + 2,
                      name(), expectation()));
    }
    if (std::abs(*value) > max_end) {
      scanner_.fail_here(fmt::format("{} is too large ({}); expected -10^11 to 10^11", name(),
                                     in_quotes(scanner_.word())));
    }
    in_pairs_ = in_pairs_ && scanner_.starts_line() == (index % 2 == 0);
    return *value;
  }

  void refuse_doubtful_layout() const {
    if (in_pairs_ && count_ > 2) {
      scanner_.fail(fmt::format(
          "{} lines of two numbers look like one round per line, which the contest's grader would "
          "misread; expected N and K, then all the L values on one line, then all the R values on "
          "the next",
          count_));
    }
    // With the title as N and K, the same numbers would make a show of one more round.
    if (count_in_title(title_) == static_cast<std::int64_t>(count_) + 1) {
      scanner_.fail(
          fmt::format("the line {} could be a title, or N and K; expected # in front of "
                      "a title, or the two numbers alone",
                      in_quotes(title_)));
    }
  }

  [[nodiscard]] std::string expectation() const {
    return fmt::format("expected {0} numbers for N = {1}: N and K, {1} of L, and {1} of R{2}",
                       2 * count_ + 2, count_, title_note());
  }

  [[nodiscard]] std::string title_note() const {
    return count_in_title(title_) ? fmt::format(" ({} was read as a title)", in_quotes(title_))
                                  : "";
  }

  Scanner scanner_;
  std::string title_;
  std::size_t count_ = 0;
  bool in_pairs_ = true;  // Every line of ends so far has two of them.
  Show show_;
};

}  // namespace

Show read_show(Input input) { return Reader(std::move(input)).read(); }

}  // namespace magishow
