#include "knapsack/search/pairs.hpp"

namespace magishow::knapsack {
namespace {

// Of the partners that leave room for all the units, the heaviest gains most.
void pair_with_all_units(std::span<const State> states, std::span<const State> partners,
                         Weight room, Profit& target, std::optional<Pair>& best, Meter& meter) {
  std::size_t next = 0;
  std::size_t fitting = partners.size();
  meter.for_each(states.size() + partners.size(), [&](std::size_t /*step*/) {
    if (next == states.size() || fitting == 0) return;
    const State& state = states[next];
    const State& partner = partners[fitting - 1];
    const std::size_t fits = state.weight + partner.weight <= room ? 1 : 0;
    if ((fits & std::size_t{state.gain + partner.gain >= target}) != 0) {
      target = state.gain + partner.gain + 1;
      best = {state, partner, {}};
    }
    next += fits;
    fitting -= 1 - fits;
  });
}

}  // namespace

std::optional<Pair> best_pair(const Front& first, const Front& second, const Filler& units,
                              Weight slack, Profit target, Meter& meter) {
  const std::span<const State> states = first.states;
  const std::span<const State> partners = second.states;
  const auto [most_in, most_out] = units.copies;
  std::optional<Pair> best;
  target -= most_in;
  pair_with_all_units(states, partners, slack - most_in, target, best, meter);
  target += most_in;

  // With any other partner that fits, the units fill the room exactly, so the highest gain less
  // weight wins. Those partners form a window that slides one way; a queue holds its candidates.
  const auto worth = [&](std::size_t i) { return partners[i].gain - partners[i].weight; };
  Buffer<std::size_t> queue(units.size() > 0 ? partners.size() : 0, meter);
  std::size_t head = 0;
  std::size_t tail = 0;
  std::size_t entered = 0;
  std::size_t left = states.size();
  meter.for_each(queue.empty() ? 0 : states.size() + partners.size(), [&](std::size_t /*step*/) {
    if (left == 0) return;
    const State& state = states[left - 1];
    const Weight room = slack - state.weight;
    if (entered < partners.size() && partners[entered].weight <= room + most_out) {
      while (tail > head && worth(queue[tail - 1]) <= worth(entered)) --tail;
      queue[tail++] = entered++;
      return;
    }
    --left;
    while (head < tail && partners[queue[head]].weight < room - most_in) ++head;
    if (head == tail || state.gain + room + worth(queue[head]) < target) return;
    target = state.gain + room + worth(queue[head]) + 1;
    best = {state, partners[queue[head]], {}};
  });
  if (best)
    best->units = units.times(std::min(most_in, slack - best->first.weight - best->second.weight));
  return best;
}

}  // namespace magishow::knapsack
