// Exact decimal numbers, which never pass through floating point.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "text/words.hpp"

namespace magishow {

inline constexpr auto powers_of_ten = [] {
  std::array<std::int64_t, 19> powers = {1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

// `digits` over 10 to the power of `places`. Digits past `huge_number` count as that many.
struct Decimal {
  std::int64_t digits = 0;
  std::size_t places = 0;

  // The digits at another number of places: rounded down, and `huge_number` at most.
  [[nodiscard]] std::int64_t at(std::size_t other_places) const {
    std::int64_t result = digits;
    for (std::size_t place = places; place < other_places; ++place)
      result = std::clamp(result, -huge_number / 10, huge_number / 10) * 10;
    for (std::size_t place = other_places; place < places; ++place) result /= 10;
    return result;
  }

  [[nodiscard]] std::string text() const;

  bool operator==(const Decimal&) const = default;
};

// Holds any digits at 18 more places.
__extension__ using LongDigits = __int128;

// Requires digits that are not negative.
std::string decimal_text(LongDigits digits, std::size_t places);

// Takes an exponent, and drops the zeros that end a fraction. `marks` may stand before a fraction.
std::optional<Decimal> parse_decimal(std::string_view word, std::string_view marks = ".");

}  // namespace magishow
