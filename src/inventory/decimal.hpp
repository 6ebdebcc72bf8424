// Exact decimal numbers, which never pass through floating point.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "system/wide.hpp"

namespace magishow {

// Stands for every larger number. It is past all limits, and two of them can be added.
inline constexpr std::int64_t huge_number = 4'000'000'000'000'000'000;

inline constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, 19> powers = {1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

enum class Rounding { down, nearest, up };

// `digits` over 10 to the power of `places`. Digits past `huge_number` count as that many.
struct Decimal {
  std::int64_t digits = 0;
  std::size_t places = 0;

  // The digits at another number of places. A negative number is rounded as its size is.
  [[nodiscard]] std::int64_t at(std::size_t other_places, Rounding way = Rounding::down) const {
    return other_places == places ? digits : at_other(other_places, way);
  }

  // With at most so many places.
  [[nodiscard]] Decimal rounded(std::size_t most_places, Rounding way) const {
    return places <= most_places ? *this : Decimal{at(most_places, way), most_places};
  }

  // Without the zeros that end its fraction.
  [[nodiscard]] Decimal shortest() const {
    Decimal number = *this;
    while (number.places > 0 && number.digits % 10 == 0)
      number = {number.digits / 10, number.places - 1};
    return number;
  }

  [[nodiscard]] std::string text() const;
  [[nodiscard]] double approximate() const;

  bool operator==(const Decimal&) const = default;

 private:
  [[nodiscard]] std::int64_t at_other(std::size_t other_places, Rounding way) const {
    if (other_places < places) return without_last(places - other_places, way);
    const std::size_t more = other_places - places;
    std::int64_t result = 0;
    if (more < powers_of_ten.size() &&
        !__builtin_mul_overflow(digits, powers_of_ten[more], &result) && result >= -huge_number &&
        result <= huge_number)
      return result;
    if (digits == 0) return 0;
    return digits < 0 ? -huge_number : huge_number;
  }

  [[nodiscard]] std::int64_t without_last(std::size_t count, Rounding way) const;
};

// These are exact as far as 18 digits reach, and beyond that round down.
Decimal operator+(Decimal one, Decimal other);
inline Decimal operator-(const Decimal& one, const Decimal& other) {
  return one + Decimal{-other.digits, other.places};
}

std::string decimal_text(Wide digits, std::size_t places);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

inline constexpr std::string_view minus_sign = "\u2212";

std::string_view without_sign(std::string_view word);

// These read up to `huge_number`. The second takes a + or a - before the digits.
std::optional<std::int64_t> parse_digits(std::string_view text, bool negative);
std::optional<std::int64_t> parse_integer(std::string_view word);

// Takes an exponent, and drops the zeros that end a fraction. `marks` may stand before a fraction.
// Of a fraction that is too long to hold, the last digit that is kept is made odd, so that rounding
// still sees that something is lost.
std::optional<Decimal> parse_decimal(std::string_view word, std::string_view marks = ".");

}  // namespace magishow
