// Copies of an item as pieces of 1, 2, 4, ... copies, some of which add up to any number of them.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

struct Pieces {
  struct Origin {
    std::size_t item;
    std::int64_t copies;
  };

  Knapsack knapsack{};
  std::vector<Origin> origins{};  // One for each piece.

  // How many copies of each of the `items` the pieces that are taken make.
  [[nodiscard]] std::vector<std::int64_t> counts(const std::vector<bool>& taken,
                                                 std::size_t items) const;
};

// Requires the instance's supplies. Throws InvalidShow, with the line of an item that is too much.
Pieces cut_into_pieces(const Instance& instance);

}  // namespace magishow
