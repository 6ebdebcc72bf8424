// An inventory as a whole-number 0/1 knapsack. docs/layouts.md tells when that takes rounding.
#pragma once

#include "inventory/computed.hpp"
#include "solve/pack.hpp"

namespace magishow::inventory {

// The copies of the items, as pieces.
struct Pieces {
  struct Origin {
    std::size_t item;
    std::int64_t copies;
  };

  Knapsack knapsack{};
  std::vector<Origin> origins{};  // One for each piece.
};

// Whole sums from `low` to `high`. It may be empty.
struct Window {
  std::int64_t low = 0;
  std::int64_t high = 0;

  [[nodiscard]] bool holds(std::int64_t sum) const { return low <= sum && sum <= high; }
};

// What total.hpp adds to a knapsack.
struct Target {
  Decimal total{};
  Decimal lowest{};        // The sum of the negative amounts.
  Window matching{};       // The sums that count as the total.
  std::int64_t noise = 0;  // By which sums of computed amounts may differ, and be the same.
  std::vector<bool> is_negative{};
  std::vector<std::int64_t> copies{};  // Empty for one of each.
};

struct Scaled {
  Knapsack knapsack{};                  // One copy of each item. A loss has become 0.
  std::array<std::size_t, 2> places{};  // That each quantity's whole numbers stand for.
  Decimal capacity{};                   // Before it was rounded down to the weights' places.
  std::optional<Pieces> pieces{};       // If copies are counted.
  std::optional<Target> target{};       // If the amounts are to add up to a total.
  double gap = 0;                       // That computed profits allow.
  std::string note{};                   // On what is not exact, for the user; or empty.

  // A profit of the knapsack, in the inventory's terms.
  [[nodiscard]] Decimal profit_for(std::int64_t whole) const {
    return {whole + (target ? target->lowest.digits : 0), places[profit]};
  }

  // One copy, with its own sign.
  [[nodiscard]] Knapsack::Item item(std::size_t index) const {
    const std::int64_t sign = target && target->is_negative[index] ? -1 : 1;
    return {sign * knapsack.items[index].weight, sign * knapsack.items[index].profit};
  }
};

class OutOfRange : public InvalidKnapsack {
 public:
  OutOfRange(std::size_t item, Quantity wrong, const std::string& cause)
      : InvalidKnapsack(item, place_of_value(item, quantity_names[wrong]), cause),
        quantity(wrong) {}

  Quantity quantity;
};

// What becomes of decimals that would pass the library's range.
enum class PastRange { round, refuse };

// The most of so many `places` at which amounts that are their own profits keep the library's
// range.
std::size_t most_places_in_range(const Inventory& amounts, const Decimal& capacity,
                                 std::size_t places);

// Throws OutOfRange for an item, and InvalidKnapsack for a negative capacity. O(pieces).
Scaled scale(Inventory items, Decimal capacity, Computed computed,
             PastRange past_range = PastRange::round);

}  // namespace magishow::inventory
