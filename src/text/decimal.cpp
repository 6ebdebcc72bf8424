#include "text/decimal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace magishow {
namespace {

Decimal times_power_of_ten(Decimal number, std::int64_t exponent) {
  constexpr std::int64_t past_any_limit = 200;
  if (number.digits == huge_number) return number;
  const auto shift = static_cast<std::size_t>(std::min(std::abs(exponent), past_any_limit));
  number = exponent < 0 ? Decimal{number.digits, number.places + shift}
                        : Decimal{number.at(number.places + shift - std::min(shift, number.places)),
                                  number.places - std::min(shift, number.places)};
  while (number.places > 0 && number.digits % 10 == 0)
    number = {number.digits / 10, number.places - 1};
  return number;
}

}  // namespace

std::string Decimal::text() const { return decimal_text(digits, places); }

std::string decimal_text(LongDigits digits, std::size_t places) {
  std::string text = fmt::format("{}", digits);
  if (places == 0) return text;
  text.insert(0, places + 1 - std::min(places + 1, text.size()), '0');
  return text.insert(text.size() - places, ".");
}

std::optional<Decimal> parse_decimal(std::string_view word, std::string_view marks) {
  const std::string_view body = without_sign(word);
  Decimal number;
  bool in_fraction = false;
  std::size_t places = 0;
  std::size_t end = 0;
  for (; end < body.size() && (body[end] | 0x20) != 'e'; ++end) {
    const char c = body[end];
    if (!is_digit(c)) {
      if (std::exchange(in_fraction, true) || marks.find(c) == std::string_view::npos)
        return std::nullopt;
    } else if (!in_fraction) {
      number.digits = std::min(number.at(1) + (c - '0'), huge_number);
    } else if (++places; c != '0') {
      number = {std::min(number.at(places) + (c - '0'), huge_number), places};
    }
  }
  if (end == 0 || !is_digit(body[end - 1])) return std::nullopt;
  if (end < body.size()) {
    const std::optional<std::int64_t> exponent = parse_integer(body.substr(end + 1));
    if (!exponent) return std::nullopt;
    number = times_power_of_ten(number, *exponent);
  }
  if (body.size() < word.size() && word[0] != '+') number.digits = -number.digits;
  return number;
}

}  // namespace magishow
