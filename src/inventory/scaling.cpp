#include "inventory/scaling.hpp"

#include <cstdio>

#include "knapsack/pieces.hpp"

namespace magishow::inventory {
namespace {

using knapsack::for_each_piece;
using Places = std::array<std::size_t, 2>;

// Weights go up, so that a packing truly fits.
constexpr std::array<Rounding, 2> way_to_round = {Rounding::up, Rounding::nearest};

inline Knapsack::Item item_at(const Inventory& items, std::size_t index, const Places& places) {
  const auto whole = [&](Quantity quantity) {
    return items.get(index, quantity).at(places[quantity], way_to_round[quantity]);
  };
  return {whole(weight), std::max<std::int64_t>(whole(profit), 0)};
}

std::int64_t useful_copies(const Knapsack::Item& item, std::int64_t copies, std::int64_t capacity) {
  if (item.profit == 0) return 0;
  return item.weight > 0 ? std::min(copies, capacity / item.weight) : copies;
}

// What the library's range depends on: the number of pieces, and the largest values that fit.
struct Extent {
  std::int64_t pieces = 0;
  std::array<std::int64_t, 2> largest{};  // `huge_number` stands for any more.

  [[nodiscard]] std::int64_t most() const { return max_total / std::max<std::int64_t>(pieces, 1); }
};

// All the pieces that the copies of an item become, and the largest of them.
Extent extent_of(const Knapsack::Item& item, std::size_t index, std::int64_t copies) {
  if (item.weight == 0 && copies == unlimited) {
    throw OutOfRange(index, weight,
                     "is 0 though it pays, so there is no best; expected a weight, or a number of "
                     "copies");
  }
  Extent extent;
  std::int64_t largest = 0;
  for_each_piece(copies, [&](std::int64_t piece) {
    largest = std::max(largest, piece);
    ++extent.pieces;
  });
  extent.largest = {item.weight * largest, static_cast<std::int64_t>(std::min<Wide>(
                                               Wide{item.profit} * largest, huge_number))};
  return extent;
}

inline Extent extent_at(const Inventory& items, std::size_t index, std::int64_t capacity,
                        const Places& places) {
  const Knapsack::Item item = item_at(items, index, places);
  if (!items.copies.empty())
    return extent_of(item, index, useful_copies(item, items.copies[index], capacity));
  return item.weight <= capacity ? Extent{1, {item.weight, item.profit}} : Extent{1};
}

Extent measure(const Inventory& items, std::int64_t capacity, const Places& places) {
  Extent all;
  for (std::size_t i = 0, count = items.size(); i < count; ++i) {
    const Extent own = extent_at(items, i, capacity, places);
    all = {all.pieces + own.pieces,
           {std::max(all.largest[weight], own.largest[weight]),
            std::max(all.largest[profit], own.largest[profit])}};
    if (all.pieces > max_items) {
      throw OutOfRange(i, weight,
                       "allows too many pieces of copies; expected " + std::to_string(max_items) +
                           " at most in all");
    }
  }
  return all;
}

// The most of the `places` at which the knapsack keeps the library's range.
Places places_in_range(const Inventory& items, const Decimal& capacity, Places places,
                       PastRange past_range) {
  for (;;) {
    const std::int64_t room = capacity.at(places[weight]);
    const Extent extent = measure(items, room, places);
    // The weights come first, as they decide which items fit.
    const Quantity quantity = extent.largest[weight] > extent.most() ? weight : profit;
    std::int64_t largest = extent.largest[quantity];
    if (largest <= extent.most()) return places;
    if (places[quantity] == 0 || past_range == PastRange::refuse) {
      std::size_t owner = 0;
      while (extent_at(items, owner, room, places).largest[quantity] < largest) ++owner;
      throw OutOfRange(owner, quantity,
                       std::string("is too large") +
                           (items.copies.empty() ? "" : " with its copies") + " (" +
                           (largest == huge_number ? "at least " : "") +
                           decimal_text(largest, places[quantity]) + "); expected 0 to " +
                           decimal_text(extent.most(), places[quantity]));
    }
    for (; largest > extent.most() && places[quantity] > 0; largest /= 10) --places[quantity];
  }
}

void refuse_vanishing_profits(const Inventory& items, const Decimal& capacity,
                              const Places& places) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Knapsack::Item item = item_at(items, i, places);
    if (item.profit > 0 || items.get(i, profit).digits <= 0 || items.copies_of(i) == 0 ||
        item.weight > capacity.at(places[weight]))
      continue;
    throw OutOfRange(i, profit,
                     "would be rounded to 0, as the solver's range leaves " +
                         std::to_string(places[profit]) +
                         " decimal places; expected fewer copies, or profits nearer in size");
  }
}

// For a quantity that the range has left fewer places than it needs.
std::string note_on_range(const Inventory& items, Quantity quantity, const Decimal& capacity,
                          const Places& places) {
  std::string note =
      std::string("rounded the ") + (quantity == weight ? "weights up to " : "profits to ") +
      std::to_string(places[quantity]) + " decimal places, to keep within the solver's range";
  const RoundingError error = rounding_error(items, quantity, capacity.approximate(),
                                             places[quantity], way_to_round[quantity]);
  if (error.is_within(tolerance)) return note;
  if (quantity == profit) refuse_vanishing_profits(items, capacity, places);
  std::array<char, 32> most{};
  std::snprintf(most.data(), most.size(), "%.2g", error.most);
  return note + ", which may change their sum by about " + most.data();
}

Pieces cut_into_pieces(const Knapsack& knapsack, std::span<const std::int64_t> copies) {
  Pieces pieces = {.knapsack = {knapsack.capacity}};
  for (std::size_t i = 0; i < knapsack.items.size(); ++i) {
    const Knapsack::Item& item = knapsack.items[i];
    for_each_piece(useful_copies(item, copies[i], knapsack.capacity), [&](std::int64_t piece) {
      pieces.knapsack.items.push_back({item.weight * piece, item.profit * piece});
      pieces.origins.push_back({i, piece});
    });
  }
  return pieces;
}

// It comes before any rounding, which could hide one.
void refuse_negative_weights(const Inventory& items) {
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items.get(i, weight).digits < 0)
      throw OutOfRange(i, weight, "is negative; expected 0 or more");
  }
}

}  // namespace

std::size_t most_places_in_range(const Inventory& amounts, const Decimal& capacity,
                                 std::size_t places) {
  return places_in_range(amounts, capacity, {places, places}, PastRange::round)[weight];
}

Scaled scale(Inventory items, Decimal capacity, Computed computed, PastRange past_range) {
  if (capacity.digits < 0) throw InvalidKnapsack("the capacity is negative; expected 0 or more");
  refuse_negative_weights(items);
  Scaled scaled = {.capacity = capacity};
  const auto add_note = [&](const std::string& note) {
    scaled.note += (scaled.note.empty() ? "" : "; ") + note;
  };
  const auto drop_noise = [&](Quantity quantity) {
    round_to(items, quantity, places_without_noise(items, quantity, capacity.approximate()));
  };
  if (computed[weight]) {
    drop_noise(weight);
    capacity = with_room(capacity);
    add_note(
        "the weights or the capacity look computed, with rounding errors, so a packing may pass "
        "the capacity by one part in 10^10");
  }
  if (computed[profit]) {
    drop_noise(profit);
    scaled.gap = tolerance;
    add_note(
        "the profits look computed, with rounding errors, so the result may miss the best by one "
        "part in 10^10");
  }

  const Places needed = {items.places_needed(weight), items.places_needed(profit)};
  const Places places = scaled.places = places_in_range(items, capacity, needed, past_range);
  for (const Quantity quantity : quantities) {
    if (places[quantity] < needed[quantity])
      add_note(note_on_range(items, quantity, capacity, places));
  }

  // All weights are whole at their places, so rounding the capacity down loses nothing.
  scaled.knapsack.capacity = capacity.at(places[weight]);
  const std::vector<std::int64_t> copies = std::move(items.copies);
  scaled.knapsack.items = items.release([&](std::size_t i) { return item_at(items, i, places); });
  if (!copies.empty()) scaled.pieces = cut_into_pieces(scaled.knapsack, copies);
  return scaled;
}

}  // namespace magishow::inventory
