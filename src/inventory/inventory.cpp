#include "inventory/inventory.hpp"

#include "system/pages.hpp"

namespace magishow::inventory {

void Inventory::reserve(std::size_t count) {
  reserve_quickly(digits_, count);
  if (has_places_) reserve_quickly(places_, count);
}

std::size_t Inventory::places_needed(Quantity quantity) const {
  std::uint16_t most = 0;
  for (const std::array<std::uint16_t, 2>& places : places_)
    most = std::max(most, places[quantity]);
  // Zeros at the end of a fraction need no place.
  std::size_t needed = 0;
  for (std::size_t i = 0; i < size() && needed < most; ++i)
    needed = std::max(needed, get(i, quantity).shortest().places);
  return needed;
}

void Inventory::set(std::size_t index, Quantity quantity, const Decimal& value) {
  if (value.places > 0 && !has_places_) start_places();
  digits_[index].*member_for(quantity) = value.digits;
  if (has_places_) places_[index][quantity] = narrowed(value);
}

void Inventory::remove(std::span<const std::size_t> indexes) {
  remove_at(digits_, indexes);
  remove_at(places_, indexes);
  remove_at(copies, indexes);
}

void Inventory::start_places() {
  reserve_quickly(places_, room());
  places_.resize(size());
  has_places_ = true;
}

}  // namespace magishow::inventory
