// Numbers that came from floating point are a little off: three times 40 / 60 is more than 2. No
// rounding of each number mends that, so their sums get a tolerance. docs/layouts.md gives the
// rule.
#pragma once

#include "inventory/inventory.hpp"

namespace magishow::inventory {

inline constexpr double tolerance = 1e-10;             // Of a sum.
inline constexpr double noise_share = tolerance / 50;  // What rounding off the noise may change.
inline constexpr std::size_t most_typed_places = 4;    // A number with no more is never computed.

// For each quantity, whether any of its numbers is computed. The capacity counts as a weight.
using Computed = std::array<bool, 2>;

// Whether it has 15 or more significant digits, of which more than four follow the point.
bool looks_computed(const Decimal& number);

Computed find_computed(const Inventory& items, const Decimal& capacity);

// The most that rounding a quantity can change the sum of a packing.
struct RoundingError {
  double most = 0;
  double best = 0;  // Roughly that sum in a best packing.

  [[nodiscard]] bool is_within(double fraction) const { return most <= fraction * best; }
};

RoundingError rounding_error(const Inventory& items, Quantity quantity, double capacity,
                             std::size_t places, Rounding way);

// The fewest places at which rounding takes up next to none of the tolerance. So differences of
// cents become cents again, and are solved as quickly.
std::size_t places_without_noise(const Inventory& items, Quantity quantity, double capacity);

void round_to(Inventory& items, Quantity quantity, std::size_t places);

// The capacity, and most of its tolerance. The rest is for the rounding, and lets a full knapsack
// come within the tolerance of its bound.
Decimal with_room(const Decimal& capacity);

}  // namespace magishow::inventory
