// An inventory as a whole-number 0/1 knapsack. docs/layouts.md tells when that takes rounding.
#pragma once

#include "inventory/inventory.hpp"

namespace magishow::inventory {

// Copies become pieces of 1, 2, 4, ... copies, some of which add up to any number of them.
struct Pieces {
  struct Origin {
    std::size_t item;
    std::int64_t copies;
  };

  Knapsack knapsack{};
  std::vector<Origin> origins{};  // One for each piece.
};

struct Scaled {
  Knapsack knapsack{};                  // One copy of each item. A loss has become 0.
  std::array<std::size_t, 2> places{};  // That each quantity's whole numbers stand for.
  Decimal capacity{};                   // Before it was rounded down to the weights' places.
  std::optional<Pieces> pieces{};       // If copies are counted.
  std::string rounding{};               // What was rounded, as a note for the user; or empty.
};

class OutOfRange : public InvalidKnapsack {
 public:
  OutOfRange(std::size_t item, Quantity wrong, const std::string& cause)
      : InvalidKnapsack(item,
                        "item " + std::to_string(item + 1) + ": its " + quantity_names[wrong] + ' ',
                        cause),
        quantity(wrong) {}

  Quantity quantity;
};

// Throws OutOfRange for an item, and InvalidKnapsack for a negative capacity. O(pieces).
Scaled scale(Inventory items, Decimal capacity);

}  // namespace magishow::inventory
