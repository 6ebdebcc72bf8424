// Meeting in the middle (Horowitz and Sahni, 1974): the best sum of a state from each of two
// fronts, with units to fill up.
#pragma once

#include <optional>

#include "knapsack/search/front.hpp"

namespace magishow::knapsack {

struct Pair {
  State first;
  State second;
  Flip units;
};

// Finds nothing if no pair gains `target`. The fronts share no flip, and hold no units. O(states).
//
// Of the partners that leave room for all the units, the heaviest gains most. With any other that
// fits, the units fill the room exactly, so the highest gain less weight wins. Those partners form
// a window that slides one way, and a queue holds the ones that no later one beats.
inline std::optional<Pair> best_pair(const Front& first, const Front& second, const Units& units,
                                     Weight slack, Profit target, Meter& meter) {
  const std::span<const State> partners = second.states;
  const auto worth = [=](std::size_t i) { return partners[i].gain - partners[i].weight; };
  Buffer<std::size_t> queue(units.any() ? partners.size() : 0, meter);
  std::size_t head = 0;
  std::size_t tail = 0;
  std::size_t entered = 0;
  std::size_t roomy = 0;
  std::optional<Pair> best;
  meter.for_each(first.states.size(), [&](std::size_t i) {
    const State& state = first.states[first.states.size() - 1 - i];
    const Weight room = slack - state.weight;
    const auto offer = [&](const State& partner, Weight count) {
      if (state.gain + partner.gain + count < target) return;
      target = state.gain + partner.gain + count + 1;
      best = {state, partner, units.flip(count)};
    };
    while (roomy < partners.size() && partners[roomy].weight <= room - units.counts[put_in])
      ++roomy;
    if (roomy > 0) offer(partners[roomy - 1], units.counts[put_in]);
    while (entered < queue.size() && partners[entered].weight <= room + units.counts[take_out]) {
      while (tail > head && worth(queue[tail - 1]) <= worth(entered)) --tail;
      queue[tail++] = entered++;
    }
    while (head < tail && queue[head] < roomy) ++head;
    if (head < tail) offer(partners[queue[head]], room - partners[queue[head]].weight);
  });
  meter.spend(first.states.size() + 2 * roomy + 2 * entered);
  return best;
}

}  // namespace magishow::knapsack
