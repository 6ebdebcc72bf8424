#include "inventory/computed.hpp"

#include <cmath>

namespace magishow::inventory {

bool looks_computed(const Decimal& number) {
  const Decimal shortest = number.shortest();
  return shortest.places > most_typed_places && std::abs(shortest.digits) >= powers_of_ten[14];
}

Computed find_computed(const Inventory& items, const Decimal& capacity) {
  Computed computed = {looks_computed(capacity), false};
  for (const Quantity quantity : quantities) {
    if (items.places_needed(quantity) <= most_typed_places) continue;
    for (std::size_t i = 0; i < items.size() && !computed[quantity]; ++i)
      computed[quantity] = looks_computed(items.get(i, quantity));
  }
  return computed;
}

RoundingError rounding_error(const Inventory& items, Quantity quantity, double capacity,
                             std::size_t places, Rounding way) {
  const double room = capacity * (1 + tolerance);
  RoundingError error;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Decimal value = items.get(i, quantity);
    const Decimal rounded = value.rounded(places, way);
    // Rounding may be what makes an item fit.
    const double true_weight = std::abs(items.get(i, weight).approximate());
    const double least_weight =
        quantity == weight ? std::min(true_weight, std::abs(rounded.approximate())) : true_weight;
    if (least_weight > room || (quantity == profit && value.digits < 0)) continue;
    auto copies = static_cast<double>(items.copies_of(i));
    if (true_weight > 0) copies = std::min(copies, std::max(std::floor(room / true_weight), 1.0));
    error.most += copies * std::abs((rounded - value).approximate());
    if (true_weight > room) continue;
    const double all_copies = copies * std::abs(value.approximate());
    error.best = quantity == weight ? std::min(error.best + all_copies, capacity)
                                    : std::max(error.best, all_copies);
  }
  return error;
}

std::size_t places_without_noise(const Inventory& items, Quantity quantity, double capacity) {
  // Fewer places never err less, so a bisection finds the fewest.
  std::size_t enough = items.places_needed(quantity);
  for (std::size_t least = 0; least < enough;) {
    const std::size_t places = (least + enough) / 2;
    if (rounding_error(items, quantity, capacity, places, Rounding::nearest)
            .is_within(noise_share)) {
      enough = places;
    } else {
      least = places + 1;
    }
  }
  return enough;
}

void round_to(Inventory& items, Quantity quantity, std::size_t places) {
  for (std::size_t i = 0; i < items.size(); ++i)
    items.set(i, quantity, items.get(i, quantity).rounded(places, Rounding::nearest));
}

Decimal with_room(const Decimal& capacity) {
  const std::int64_t size = std::abs(capacity.digits);
  const bool is_short = size < powers_of_ten[17];
  return capacity +
         Decimal{9 * (is_short ? size : size / 10), capacity.places + (is_short ? 11 : 10)};
}

}  // namespace magishow::inventory
