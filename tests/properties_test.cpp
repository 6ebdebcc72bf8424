// RapidCheck's properties, apart from the rest because that library is built for libstdc++ alone.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include "reader_promises.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

using namespace std::string_literals;

std::string with_any_separators(const std::string& clean) {
  std::string text;
  for (const char c : clean) {
    text += c != ' ' ? std::string(1, c)
                     : *rc::gen::element(" "s, " "s, " "s, "\t"s, ", "s, ";"s, "\u00A0"s, "  "s);
  }
  return text;
}

// Forty rows, with `start` before each; "{} " stands for the row's number.
std::string rows_of(std::uint32_t seed, const std::string& start) {
  generator::Dice dice(seed);
  std::string text;
  for (int i = 1; i <= 40; ++i) {
    text += start == "{} " ? std::to_string(i) + ' ' : start;
    text += std::to_string(dice.any_size(max_end)) + ' ';
    text += std::to_string(dice.any_size(max_end)) + '\n';
  }
  return text;
}

RC_GTEST_PROP(Readers, IgnoreHowTheNumbersAreSeparated, (std::uint32_t seed)) {
  const std::string show = show_text(random_show(seed, 60, 1000));
  RC_ASSERT(reading_of(with_any_separators(show)) == show);
  const std::string pairs = "40 77\n" + rows_of(seed, "");
  RC_ASSERT(knapsacks_in(with_any_separators(pairs)) == pairs);
  RC_ASSERT(knapsacks_in(with_any_separators("40\n" + rows_of(seed, "{} ") + "77")) == pairs);
}

RC_GTEST_PROP(Readers, KeepTheirPromisesOnDamagedText,
              (std::uint32_t seed, const std::string& junk)) {
  for (std::string text : {show_text(random_show(seed, 60, 1000)), "40 77\n" + rows_of(seed, ""),
                           "40\n" + rows_of(seed, "{} ") + "77", "value size\n" + rows_of(seed, ""),
                           "item value size\n" + rows_of(seed, "\"a b\" ")}) {
    const std::size_t place = *rc::gen::inRange<std::size_t>(0, text.size());
    text.replace(place, seed % 3, junk.substr(0, seed % 4));
    RC_ASSERT(broken_promise(text).value_or("") == "");
  }
}

}  // namespace
}  // namespace magishow
