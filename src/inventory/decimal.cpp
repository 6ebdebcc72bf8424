#include "inventory/decimal.hpp"

#include <cstdlib>

namespace magishow {
namespace {

Decimal times_power_of_ten(Decimal number, std::int64_t exponent) {
  constexpr std::int64_t past_any_limit = 400;
  if (number.digits == huge_number) return number;
  const auto shift = static_cast<std::size_t>(std::min(std::abs(exponent), past_any_limit));
  number = exponent < 0 ? Decimal{number.digits, number.places + shift}
                        : Decimal{number.at(number.places + shift - std::min(shift, number.places)),
                                  number.places - std::min(shift, number.places)};
  return number.shortest();
}

// Returns how many digits the text starts with. Those that do not fit are cut.
std::size_t add_fraction(std::string_view text, Decimal& number, bool& is_cut) {
  std::size_t end = 0;
  for (; end < text.size() && is_digit(text[end]); ++end) {
    if (number.digits < huge_number / 10) {
      number = {number.digits * 10 + (text[end] - '0'), number.places + 1};
    } else {
      is_cut = is_cut || text[end] != '0';
    }
  }
  return end;
}

}  // namespace

std::string Decimal::text() const { return decimal_text(digits, places); }

std::int64_t Decimal::without_last(std::size_t count, Rounding way) const {
  const std::int64_t size = std::abs(digits);
  const bool drops_all = count >= powers_of_ten.size();
  const std::int64_t kept = drops_all ? 0 : size / powers_of_ten[count];
  const std::int64_t rest = drops_all ? size : size % powers_of_ten[count];
  const bool is_half = !drops_all && rest >= powers_of_ten[count] / 2;
  const bool goes_up = way == Rounding::up ? rest > 0 : way == Rounding::nearest && is_half;
  return (kept + (goes_up ? 1 : 0)) * (digits < 0 ? -1 : 1);
}

double Decimal::approximate() const {
  auto value = static_cast<double>(digits);
  for (std::size_t left = places, part = 0; left > 0; left -= part) {
    part = std::min(left, powers_of_ten.size() - 1);
    value /= static_cast<double>(powers_of_ten[part]);
  }
  return value;
}

Decimal operator+(Decimal one, Decimal other) {
  if (one.digits == 0) return other;
  if (other.digits == 0) return one;
  if (one.places > other.places) std::swap(one, other);
  other = other.rounded(one.places + powers_of_ten.size() - 1,
                        other.digits < 0 ? Rounding::up : Rounding::down);
  Wide sum = Wide{one.digits} * powers_of_ten[other.places - one.places] + other.digits;
  std::size_t places = other.places;
  for (; places > 0 && (sum >= huge_number || sum <= -huge_number); --places)
    sum = (sum < 0 ? sum - 9 : sum) / 10;
  return {static_cast<std::int64_t>(std::clamp<Wide>(sum, -huge_number, huge_number)), places};
}

std::string decimal_text(Wide digits, std::size_t places) {
  if (digits < 0) return '-' + decimal_text(-digits, places);
  constexpr std::size_t low_digits = 18;
  const bool is_long = digits >= powers_of_ten[low_digits];
  std::string text = std::to_string(
      static_cast<std::int64_t>(is_long ? digits % powers_of_ten[low_digits] : digits));
  if (is_long)
    text.insert(
        0,
        decimal_text(digits / powers_of_ten[low_digits], 0).append(low_digits - text.size(), '0'));
  if (places == 0) return text;
  text.insert(0, places + 1 - std::min(places + 1, text.size()), '0');
  return text.insert(text.size() - places, ".");
}

std::string_view without_sign(std::string_view word) {
  if (word.starts_with(minus_sign)) return word.substr(minus_sign.size());
  return word.substr(word.starts_with('+') || word.starts_with('-') ? 1 : 0);
}

std::optional<std::int64_t> parse_digits(std::string_view text, bool negative) {
  std::int64_t value = 0;
  for (const char c : text) {
    if (!is_digit(c)) return std::nullopt;
    value = std::min(std::min(value, huge_number / 10) * 10 + (c - '0'), huge_number);
  }
  if (text.empty()) return std::nullopt;
  return negative ? -value : value;
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
  const bool negative = word.starts_with('-');
  return parse_digits(word.substr(negative || word.starts_with('+') ? 1 : 0), negative);
}

std::optional<Decimal> parse_decimal(std::string_view word, std::string_view marks) {
  const std::string_view body = word.empty() || is_digit(word[0]) ? word : without_sign(word);
  Decimal number;
  bool is_cut = false;
  std::size_t end = 0;
  for (; end < body.size() && is_digit(body[end]); ++end)
    number.digits =
        std::min(std::min(number.digits, huge_number / 10) * 10 + (body[end] - '0'), huge_number);
  if (end < body.size() && std::ranges::count(marks, body[end]) > 0)
    end += 1 + add_fraction(body.substr(end + 1), number, is_cut);
  if (end == 0 || !is_digit(body[end - 1])) return std::nullopt;
  if (is_cut && number.digits < huge_number) number.digits |= 1;
  number = number.shortest();
  if (end < body.size()) {
    const std::optional<std::int64_t> exponent = parse_integer(body.substr(end + 1));
    if ((body[end] | 0x20) != 'e' || !exponent) return std::nullopt;
    number = times_power_of_ten(number, *exponent);
  }
  // Whole numbers are never rounded.
  if (is_cut && number.places == 0) number.digits = huge_number;
  if (body.size() < word.size() && word[0] != '+') number.digits = -number.digits;
  return number;
}

}  // namespace magishow
