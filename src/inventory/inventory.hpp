// Items as people state them: in decimals, perhaps with copies, perhaps at a loss. scaling.hpp
// makes a whole-number 0/1 knapsack of them, and choice.hpp packs that. None of it knows of files.
#pragma once

#include <magishow/magishow.hpp>
#include <span>

#include "inventory/decimal.hpp"

namespace magishow::inventory {

enum Quantity { weight, profit };
inline constexpr std::array<Quantity, 2> quantities = {weight, profit};
inline constexpr std::array<const char*, 2> quantity_names = {"weight", "profit"};

inline constexpr std::int64_t unlimited = huge_number;  // Copies.

inline std::int64_t Knapsack::Item::*member_for(Quantity quantity) {
  return quantity == weight ? &Knapsack::Item::weight : &Knapsack::Item::profit;
}

// Whole numbers take no more room here than in the knapsack that they become.
class Inventory {
 public:
  [[nodiscard]] std::size_t size() const { return digits_.size(); }
  [[nodiscard]] std::size_t room() const { return digits_.capacity(); }
  void reserve(std::size_t count);

  void add(const Decimal& item_weight, const Decimal& item_profit) {
    if ((item_weight.places | item_profit.places) != 0 && !has_places_) start_places();
    digits_.emplace_back() = {item_weight.digits, item_profit.digits};
    if (has_places_) places_.emplace_back() = {narrowed(item_weight), narrowed(item_profit)};
  }

  [[nodiscard]] Decimal get(std::size_t index, Quantity quantity) const {
    return {digits_[index].*member_for(quantity), has_places_ ? places_[index][quantity] : 0U};
  }

  void set(std::size_t index, Quantity quantity, const Decimal& value);

  // The indexes must be in order.
  void remove(std::span<const std::size_t> indexes);

  [[nodiscard]] std::int64_t copies_of(std::size_t index) const {
    return copies.empty() ? 1 : copies[index];
  }

  // The fewest at which each of a quantity's numbers is whole.
  [[nodiscard]] std::size_t places_needed(Quantity quantity) const;

  // Hands over its memory, with each item replaced by `whole(index)`.
  template <class Whole>
  std::vector<Knapsack::Item> release(Whole whole) {
    for (std::size_t i = 0; i < size(); ++i) digits_[i] = whole(i);
    places_ = decltype(places_)();
    return std::move(digits_);
  }

  std::vector<std::int64_t> copies;  // Of each item; empty for one of each.

 private:
  // With more places than this, any digits are as good as 0.
  static std::uint16_t narrowed(const Decimal& value) {
    return static_cast<std::uint16_t>(std::min<std::size_t>(value.places, 1000));
  }

  void start_places();

  std::vector<Knapsack::Item> digits_;
  std::vector<std::array<std::uint16_t, 2>> places_;
  bool has_places_ = false;
};

// For what is kept beside each item. The indexes must be in order, and an empty list stays so.
template <class Value>
void remove_at(std::vector<Value>& values, std::span<const std::size_t> indexes) {
  if (values.empty() || indexes.empty()) return;
  std::size_t kept = indexes[0];
  for (std::size_t i = kept; i < values.size(); ++i) {
    if (!indexes.empty() && indexes[0] == i) {
      indexes = indexes.subspan(1);
    } else {
      values[kept++] = values[i];
    }
  }
  values.resize(kept);
}

}  // namespace magishow::inventory
