#include <gmock/gmock.h>

#include "reader_promises.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

using namespace std::string_literals;
using testing::HasSubstr;
using testing::ThrowsMessage;

std::string utf16(std::u16string_view text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Reader, TakesEveryFormOfTheExample) {
  const std::string clean = show_text(example());
  std::vector<std::string> forms = {
      "\xEF\xBB\xBF" + clean,
      "4 5\r3 -2 -2 2\r5 2 0 6",
      "\r\n4\r\n5 3\r\n\r\n-2 -2 2 5\t2\t\t0  6 \r\n\r\n",
      ";;;\n4;5;;\n3, -2,-2 ,2,\n,,,\n5,2,0,6,,",
      "4\u00A05 +3 \u22122.0 -2\u202F2.00 5 2 -0 06",
      "4.000 5.000\n3.000 -2.000 -2.000 2.000\n5.000 2.000 0.000 6.000",
      "# 9 9\n  #\nN K\nSample 1\n" + clean,
      "2016 KATT, test 7\n" + clean,
      "F\xF6rs\xF6k 1\n\u8A66\u9A13 2\n" + clean,
      std::string(50'000, 'x') + " 1 2\n" + std::string(50'000, ' ') + clean};
  for (const bool big_endian : {false, true}) {
    forms.push_back(
        utf16(u"\uFEFF\U0001F407 show\r\n4\u00A05\r\n3 \u22122 -2 2\r\n5 2 0 6\r\n", big_endian));
  }
  for (const std::string& form : forms) {
    EXPECT_EQ(reading_of(form), clean) << form;
    EXPECT_EQ(broken_promise(form), std::nullopt) << form;
  }
  EXPECT_EQ(reading_of("0 0"), "0 0\n\n\n");
}

TEST(Reader, NamesThePlaceAndTheCause) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {" \n", "is empty"},
      {"only words\n", "no line of numbers"},
      {"3", "expected the magic K"},
      {"-1 5", "line 1, column 1: the number of rounds N is negative"},
      {"20000001 5 1 3", "N is too large"},
      {"20000000 5 1 3", "too few numbers"},
      {"1 1000000000000000001 1 3", "column 3: the magic K is too large"},
      {"1 5\r\n\r\n\u22121 100000000001", "line 3, column 4: R of round 1 is too large"},
      {"1 5 18446744073709551617 3", "L of round 1 is too large"},
      {"1 5 1 3.5", "'3.5' is a fraction"},
      {"1 5 1 1e3", "has an exponent"},
      {"1 5 1 \u20133", "'<U+2013>3' is not a number"},
      {"1 5 1 3 # done", "starts a comment"},
      {"2 5 # N and K\n1 3\n3 5", "line 1, column 5"},
      {"2 S\n1 3\n3 5", "'S' is not a number"},
      {"N=2 K=5\n1 3\n3 5", "could be a title, or N and K"},
      {"1 1.000 1 3", "thousands separator"},
      {"1 1,000 3", "thousands separator"},
      {"1 1,500 1 3", "no thousands separator"},
      {"1;5\n1,0\n3,0", "decimal comma"},
      {"2,5\n1,,1\n3,3", "line 2, column 4: an empty cell"},
      {"1 5\n,1\n3", "an empty cell"},
      {"1 5 1 " + std::string(200, '0'), "is too long"},
      {"2 5 1 4 3 2", "round 2: L is above R"},
      {"2 5 1 2 3 5", "round 2: L + R is odd"},
      {"3\n5\n1 3\n5 7\n9 11\n", "one round per line"},
      {"\0\0\0\0"s, "binary file"},
      {utf16(u"\uFEFF1 5 1 3", false) + "5", "not UTF-16LE"}};
  for (const auto& [text, message] : refusals) {
    EXPECT_THAT(reading_of(text), HasSubstr(message));
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
}

// `start`, and then `filler` for ever.
Input endless(std::string start, const std::string& filler) {
  std::string block;
  while (block.size() < 1 << 16) block += filler;
  return {"endless", [text = std::move(start), block](std::span<char> buffer) mutable {
            if (text.empty()) text = block;
            const std::size_t count = text.copy(buffer.data(), buffer.size());
            text.erase(0, count);
            return count;
          }};
}

TEST(Reader, GivesUpOnEndlessText) {
  const auto is_refused = testing::ThrowsMessage<Refusal>(AllOf(
      HasSubstr("expected"),
      testing::ResultOf([](const std::string& text) { return text.size(); }, testing::Lt(1000))));
  const std::vector<std::pair<std::string, std::string>> texts = {
      {"", "y"},
      {"", "\n"},
      {"", {'\0'}},
      {"", "7"},
      {"", "a,"},
      {"2 5\n", "\n"},
      {"2 5\n", "7"},
      {"2 5\n", "1 "},
      {"weight,value\n", ",,,,,,,,,,,,,,,\n"},
      {"weight,value\n", "7"},
      {"weight,value,note\n", "1,2," + std::string(1000, 'x') + '\n'},
      {"weight,value\n\"", "x\n"},
      {"", "a\nn 1\nc 9\nz 8\ntime 0\n1,8,4,1\n---\n"}};
  for (const auto& text : texts) {
    EXPECT_THAT([&] { read_show(endless(text.first, text.second)); }, is_refused) << text.second;
    EXPECT_THAT([&] { read_knapsacks(endless(text.first, text.second), {}); }, is_refused)
        << text.second;
  }
  EXPECT_THAT([] { answer_text_in(endless("5\n", "0 "), example()); }, is_refused);
}

TEST(Reader, ReadsLongShowsAndKeepsCountOfColumns) {
  for (std::uint64_t seed = 0; seed < seeds(30); ++seed) {
    const std::string text = show_text(random_show(seed, 10'000, max_magic));
    ASSERT_EQ(reading_of(text), text);
    const std::size_t line_start = text.rfind('\n', text.size() - 2) + 1;
    const std::size_t place = std::max(text.rfind(' ', text.size() - seed - 2) + 1, line_start);
    EXPECT_THAT(reading_of(text.substr(0, place) + "x" + text.substr(place)),
                HasSubstr("line 3, column " + std::to_string(place - line_start + 1) + ":"));
  }
}

TEST(StrictReader, NamesTheFirstBreach) {
  const std::vector<std::pair<std::string, std::string>> breaches = {
      {"", "the end of the file"},
      {"0 1\n\n\n", "N is '0'; expected 1 to 1000"},
      {"1 1001\n1\n1\n", "K is '1001'"},
      {"1  1\n1\n1\n", "column 3: found an extra space"},
      {"1 1 \n1\n1\n", "expected a newline"},
      {"1 1\r\n1\r\n1\r\n", "carriage return"},
      {"1 1\n01\n1\n", "line 2, column 1: '01' has a leading zero"},
      {"1 1\n+1\n1\n", "plus sign"},
      {"1 1\n-0\n0\n", "minus on zero"},
      {"1 1\n0\n1000002\n", "R of round 1 is '1000002'"},
      {"2 1\n0 0\n0 1\n", "line 3, column 3: round 2: L + R is odd"},
      {"2 1\n0\n0 0 0\n", "the end of the line"},
      {"1 1\n1\n1", "expected a newline"},
      {"1 1\n1\n1\n\n", "line 4, column 1: found a blank line"},
      {"\xEF\xBB\xBF"
       "1 1\n1\n1\n",
       "byte-order mark"}};
  for (const auto& breach : breaches) {
    EXPECT_THAT([&] { read_strictly(breach.first); },
                ThrowsMessage<Refusal>(HasSubstr(breach.second)));
  }
  EXPECT_LT(show_text({1000, std::vector(1000, Round{-1'000'000, -1'000'000})}).size(),
            longest_test);
}

}  // namespace
}  // namespace magishow
