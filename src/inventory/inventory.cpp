#include "inventory/inventory.hpp"

#include "system/pages.hpp"

namespace magishow::inventory {

void Inventory::reserve(std::size_t count) {
  reserve_quickly(digits_, count);
  if (has_places_) reserve_quickly(places_, count);
}

void Inventory::add_whole(std::span<const Knapsack::Item> items) {
  std::array<std::int64_t, 2> bits = bits_;
  for (const Knapsack::Item& item : items) bits = {bits[0] | item.weight, bits[1] | item.profit};
  bits_ = bits;
  digits_.insert(digits_.end(), items.begin(), items.end());
  if (has_places_) places_.resize(size());
}

void Inventory::set(std::size_t index, Quantity quantity, const Decimal& value) {
  if (value.places > 0 && !has_places_) start_places();
  digits_[index].*member_for(quantity) = value.digits;
  if (has_places_) places_[index][quantity] = narrowed(value);
  bits_[quantity] |= value.digits;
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
