// The one or two bare numbers above the items. Sources differ on which is the count and which the
// capacity, so every layout asks here.
#pragma once

#include <span>

#include "inventory/decimal.hpp"

namespace magishow {

struct HeadMeaning {
  bool has_count = false;
  bool is_swapped = false;  // The capacity stands before the count.
  std::optional<Decimal> capacity{};
};

// The count is the first number that equals the number of items. The first other is the capacity.
inline HeadMeaning meaning_of_head(std::span<const Decimal> numbers, std::size_t items) {
  HeadMeaning head;
  for (const Decimal& number : numbers) {
    if (!head.has_count && number == Decimal{static_cast<std::int64_t>(items)}) {
      head.has_count = true;
      head.is_swapped = head.capacity.has_value();
    } else if (!head.capacity) {
      head.capacity = number;
    }
  }
  return head;
}

}  // namespace magishow
