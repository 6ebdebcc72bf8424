#pragma once

#include <algorithm>
#include <cstdint>

namespace magishow::knapsack {

// Cuts `copies` into pieces of 1, 2, 4, ... copies and a rest, and calls `visit` with each size.
// Some of the pieces add up to any number of copies, so a 0/1 knapsack can choose that number.
void for_each_piece(std::int64_t copies, auto visit) {
  for (std::int64_t done = 0; done < copies;) {
    const std::int64_t piece = std::min(done + 1, copies - done);
    visit(piece);
    done += piece;
  }
}

}  // namespace magishow::knapsack
