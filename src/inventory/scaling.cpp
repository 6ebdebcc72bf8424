#include "inventory/scaling.hpp"

#include <cstdlib>

namespace magishow::inventory {
namespace {

using Places = std::array<std::size_t, 2>;

// A spreadsheet shows this many significant digits. Any more came from floating point.
constexpr std::size_t shown_digits = 15;

Decimal as_shown(const Decimal& value) {
  std::size_t extra = 0;
  while (extra < value.places && shown_digits + extra < powers_of_ten.size() &&
         std::abs(value.digits) >= powers_of_ten[shown_digits + extra])
    ++extra;
  return Decimal{value.at(value.places - extra, Rounding::nearest), value.places - extra}
      .shortest();
}

bool is_as_shown(const Decimal& value) {
  return value.places == 0 || std::abs(value.digits) < powers_of_ten[shown_digits] ||
         as_shown(value) == value.shortest();
}

// Returns whether there was any.
bool drop_noise(Inventory& items) {
  bool dropped = false;
  for (const Quantity quantity : quantities) {
    const std::int64_t bits = items.bits(quantity);
    if (items.is_whole() || (bits >= 0 && bits < powers_of_ten[shown_digits])) continue;
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (is_as_shown(items.get(i, quantity))) continue;
      items.set(i, quantity, as_shown(items.get(i, quantity)));
      dropped = true;
    }
  }
  return dropped;
}

Places places_needed(const Inventory& items) {
  Places places{};
  for (std::size_t i = 0; !items.is_whole() && i < items.size(); ++i) {
    for (const Quantity quantity : quantities) {
      if (const Decimal value = items.get(i, quantity); value.places > places[quantity])
        places[quantity] = std::max(places[quantity], value.shortest().places);
    }
  }
  return places;
}

// Weights go up, so that a packing truly fits.
inline Knapsack::Item item_at(const Inventory& items, std::size_t index, const Places& places) {
  return {
      items.get(index, weight).at(places[weight], Rounding::up),
      std::max<std::int64_t>(items.get(index, profit).at(places[profit], Rounding::nearest), 0)};
}

std::int64_t useful_copies(const Knapsack::Item& item, std::int64_t copies, std::int64_t capacity) {
  if (item.profit == 0) return 0;
  return item.weight > 0 ? std::min(copies, capacity / item.weight) : copies;
}

void for_each_piece(std::int64_t copies, auto visit) {
  for (std::int64_t done = 0; done < copies;) {
    const std::int64_t piece = std::min(done + 1, copies - done);
    visit(piece);
    done += piece;
  }
}

// What the library's range depends on: the number of pieces, and the largest values that fit.
struct Extent {
  std::int64_t pieces = 0;
  std::array<LongDigits, 2> largest{};
  std::array<std::size_t, 2> owners{};

  [[nodiscard]] std::int64_t most() const { return max_total / std::max<std::int64_t>(pieces, 1); }
};

Extent measure(const Inventory& items, std::int64_t capacity, const Places& places) {
  Extent extent;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (items.get(i, weight).digits < 0)
      throw OutOfRange(i, weight, "is negative; expected 0 or more");
    const Knapsack::Item item = item_at(items, i, places);
    const auto count = [&](std::int64_t copies) {
      if (++extent.pieces > max_items) {
        throw OutOfRange(i, weight,
                         "allows too many pieces of copies; expected " + std::to_string(max_items) +
                             " at most in all");
      }
      for (const Quantity quantity : quantities) {
        const LongDigits value = LongDigits{item.*member_for(quantity)} * copies;
        if (value <= extent.largest[quantity] || item.weight > capacity) continue;
        extent.largest[quantity] = value;
        extent.owners[quantity] = i;
      }
    };
    if (items.copies.empty()) {
      count(1);
      continue;
    }
    const std::int64_t copies = useful_copies(item, items.copies[i], capacity);
    if (item.weight == 0 && copies == unlimited) {
      throw OutOfRange(i, weight,
                       "is 0 though it pays, so there is no best; expected a weight, or "
                       "a number of copies");
    }
    for_each_piece(copies, count);
  }
  return extent;
}

bool is_plainly_in_range(const Inventory& items, const Places& places) {
  const std::int64_t most = Extent{static_cast<std::int64_t>(items.size())}.most();
  return items.copies.empty() && std::ranges::all_of(quantities, [&](Quantity quantity) {
           return items.bits(quantity) >= 0 &&
                  Decimal{items.bits(quantity)}.at(places[quantity]) <= most;
         });
}

// The most of the `places` at which the knapsack keeps the library's range.
Places places_in_range(const Inventory& items, const Decimal& capacity, Places places) {
  for (bool in_range = is_plainly_in_range(items, places); !in_range;) {
    const Extent extent = measure(items, capacity.at(places[weight]), places);
    // The weights come first, as they decide which items fit.
    const Quantity quantity = extent.largest[weight] > extent.most() ? weight : profit;
    LongDigits largest = extent.largest[quantity];
    in_range = largest <= extent.most();
    if (!in_range && places[quantity] == 0) {
      throw OutOfRange(
          extent.owners[quantity], quantity,
          std::string("is too large") + (items.copies.empty() ? "" : " with its copies") + " (" +
              decimal_text(largest, 0) + "); expected 0 to " + std::to_string(extent.most()));
    }
    for (; largest > extent.most() && places[quantity] > 0; largest /= 10) --places[quantity];
  }
  return places;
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

std::string note_on_rounding(bool had_noise, const Places& needed, const Places& kept) {
  std::string note =
      had_noise ? "rounded decimals to 15 significant digits, as spreadsheets do" : "";
  for (const Quantity quantity : quantities) {
    if (kept[quantity] == needed[quantity]) continue;
    note += std::string(note.empty() ? "rounded" : ", and") +
            (quantity == weight ? " the weights up to " : " the profits to ") +
            std::to_string(kept[quantity]) + " decimal places";
  }
  return note + (kept == needed ? "" : ", to keep within the solver's range");
}

}  // namespace

Scaled scale(Inventory items, Decimal capacity) {
  if (capacity.digits < 0) throw InvalidKnapsack("the capacity is negative; expected 0 or more");
  const bool had_noise = drop_noise(items) || !is_as_shown(capacity);
  const Places needed = places_needed(items);
  Scaled scaled = {.capacity = as_shown(capacity)};
  const Places places = scaled.places = places_in_range(items, scaled.capacity, needed);
  scaled.rounding = note_on_rounding(had_noise, needed, places);

  // All weights are whole at their places, so rounding the capacity down loses nothing.
  scaled.knapsack.capacity = scaled.capacity.at(places[weight]);
  if (!items.is_whole() || items.bits(profit) < 0)
    items.make_whole([&](std::size_t i) { return item_at(items, i, places); });
  const std::vector<std::int64_t> copies = std::move(items.copies);
  scaled.knapsack.items = std::move(items).release();
  if (!copies.empty()) scaled.pieces = cut_into_pieces(scaled.knapsack, copies);
  return scaled;
}

}  // namespace magishow::inventory
