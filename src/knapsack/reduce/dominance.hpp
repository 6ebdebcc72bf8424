// An item dominates a later one that weighs no less and pays no more. Putting it in that one's
// place never hurts, so some best packing holds no item without all that dominate it. An item that
// cannot fit beside those is dropped. Strong where few heavy items fit. O(n log n).
#pragma once

#include <queue>

#include "knapsack/core.hpp"
#include "knapsack/order.hpp"

namespace magishow::knapsack {

inline void drop_dominated(Core& core, Meter& meter) {
  Buffer<Flip>& flips = core.flips[put_in];
  Buffer<Item> items(flips.size(), meter);  // Here an id is a place among the flips.
  for (Id i = 0; i < flips.size(); ++i) items[i] = {flips[i].weight, flips[i].profit, i};
  sort_front(std::span(items), items.size(), lighter, meter);
  // The profits and weights of the best paying items so far: as few as crowd out the next one.
  using Entry = std::array<std::int64_t, 2>;
  std::priority_queue<Entry, Buffer<Entry>, std::greater<>> crowd({}, Buffer<Entry>(meter));
  Weight room = core.price.slack;  // What the crowd leaves of the core's capacity.
  for (const Flip& flip : core.flips[take_out]) room -= flip.weight;
  meter.for_each(items.size(), [&](std::size_t i) {
    const auto [weight, profit, id] = items[i];
    for (; !crowd.empty() && room + crowd.top()[1] < weight; crowd.pop()) room += crowd.top()[1];
    if (room < weight && (crowd.empty() || crowd.top()[0] >= profit)) flips[id].weight = 0;
    crowd.push({profit, weight});
    room -= weight;
  });
  std::erase_if(flips, [](const Flip& flip) { return flip.weight == 0; });
}

}  // namespace magishow::knapsack
