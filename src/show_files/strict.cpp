#include "show_files/strict.hpp"

#include <fmt/format.h>

#include "show/groups.hpp"
#include "show/rules.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

class Cursor {
 public:
  explicit Cursor(std::string_view text) : text_(text) {}

  std::int64_t number(const std::string& name, std::int64_t least, std::int64_t most) {
    const std::string_view word = this->word();
    const std::optional<std::int64_t> value = parse_integer(word);
    if (!value) fail(fmt::format("found {}; expected {}, a whole number", found(), name));
    if (*value < least || *value > most) {
      fail(fmt::format("{} is {}; expected {} to {}", name, in_quotes(word), least, most));
    }
    if (word != std::to_string(*value)) {
      const char* const flaw = word[0] == '+' ? "a plus sign"
                               : word == "-0" ? "a minus on zero"
                                              : "a leading zero";
      fail(fmt::format("{} has {}; expected {}", in_quotes(word), flaw, *value));
    }
    return *value;
  }

  // Passes the number and the one separator after it.
  void pass(bool last_on_line) {
    column_ += word().size();
    text_.remove_prefix(word().size());
    if (!text_.starts_with(last_on_line ? '\n' : ' ')) {
      fail(fmt::format("found {}; expected {}", found(),
                       last_on_line ? "a newline" : "one space and another number"));
    }
    text_.remove_prefix(1);
    line_ += last_on_line ? 1 : 0;
    column_ = last_on_line ? 1 : column_ + 1;
  }

  void finish() const {
    if (!text_.empty()) fail(fmt::format("found {}; expected the end of the file", found()));
  }

  [[noreturn]] void fail(std::string_view breach) const {
    throw Refusal({"", line_, column_}, std::string(breach));
  }

 private:
  [[nodiscard]] std::string_view word() const {
    return text_.substr(0, text_.find_first_of(" \t\r\n"));
  }

  [[nodiscard]] std::string found() const {
    if (text_.empty()) return "the end of the file";
    if (text_.starts_with("\xEF\xBB\xBF") || text_[0] == '\xFF' || text_[0] == '\xFE') {
      return "a byte-order mark";
    }
    if (text_[0] == ' ') return "an extra space";
    if (text_[0] == '\t') return "a tab";
    if (text_[0] == '\r') return "a carriage return";
    if (text_[0] == '\n') return column_ == 1 ? "a blank line" : "the end of the line";
    return in_quotes(word());
  }

  std::string_view text_;
  std::size_t line_ = 1;
  std::size_t column_ = 1;
};

}  // namespace

Show read_strictly(std::string_view text) {
  Cursor cursor(text);
  Show show;
  show.rounds.resize(static_cast<std::size_t>(cursor.number("N", 1, contest_max_size)));
  cursor.pass(false);
  show.magic = cursor.number("K", 1, contest_max_size);
  cursor.pass(true);
  for (const bool high : {false, true}) {
    for (std::size_t i = 0; i < show.rounds.size(); ++i) {
      Round& round = show.rounds[i];
      (high ? round.high : round.low) =
          cursor.number(fmt::format("{} of round {}", high ? 'R' : 'L', i + 1), -contest_max_end,
                        contest_max_end);
      if (const auto rule = high ? broken_rule(round) : std::nullopt) {
        cursor.fail(fmt::format("round {}: {}", i + 1, *rule));
      }
      cursor.pass(i + 1 == show.rounds.size());
    }
  }
  cursor.finish();
  return show;
}

}  // namespace magishow
