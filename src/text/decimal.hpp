// Exact decimal numbers, which never pass through floating point.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace magishow {

// `digits` over 10 to the power of `places`. Digits past `huge_number` count as that many.
struct Decimal {
  std::int64_t digits = 0;
  std::size_t places = 0;

  // The digits at another number of places: rounded down, and `huge_number` at most.
  [[nodiscard]] std::int64_t at(std::size_t other_places) const;

  // Requires digits that are not negative.
  [[nodiscard]] std::string text() const;
};

// Takes an exponent, and drops the zeros that end a fraction. `marks` may stand before a fraction.
std::optional<Decimal> parse_decimal(std::string_view word, std::string_view marks = ".");

}  // namespace magishow
