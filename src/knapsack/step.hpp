#pragma once

#include "knapsack/best.hpp"
#include "knapsack/meter.hpp"

namespace magishow::knapsack {

inline constexpr Work never = unlimited;

// One way to narrow the gap between the best packing and the bound. It spends on a meter what its
// work costs, and says beforehand what that will be.
class Step {
 public:
  // About what the next `advance` costs, or `never` while there is nothing to do.
  [[nodiscard]] virtual Work cost(const Best& best) const = 0;

  // Between two of these, other steps may have improved `best`.
  virtual void advance(Best& best) = 0;

  // For when `advance` has run out of memory.
  virtual void give_up() = 0;

 protected:
  ~Step() = default;
};

}  // namespace magishow::knapsack
