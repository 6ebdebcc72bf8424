// The undominated states of Nemhauser and Ullmann (1969). A state is the sum of a set of flips. One
// that is no lighter than another and gains no more is dropped: whatever completes it completes the
// other as well. So along a list of states, weights and gains both rise strictly.
#pragma once

#include <span>

#include "knapsack/meter.hpp"
#include "knapsack/problem.hpp"

namespace magishow::knapsack {

struct State {
  Weight weight;
  Profit gain;
  std::uint64_t trail;  // A bit for each of the last 64 flips: whether the state made it.

  State operator+(const State& change) const {
    return {weight + change.weight, gain + change.gain, trail | change.trail};
  }
};

inline bool rise_strictly(std::span<const State> states) {
  return std::ranges::adjacent_find(states, [](const State& state, const State& next) {
           return state.weight >= next.weight || state.gain >= next.gain;
         }) == states.end();
}

// Merges `kept` with `others`, to each of which it adds `change`. Returns the end of what it has
// written. `others` may lie at `out` plus the size of `kept`. O(states).
inline State* merge_states(std::span<const State> kept, std::span<const State> others, State change,
                           State* out, Meter& meter) {
  Profit highest = std::numeric_limits<Profit>::min();
  const auto emit = [&](const State& state) {
    if (state.gain <= highest) return;
    *out++ = state;
    highest = state.gain;
  };
  const State* next = kept.data();
  const State* other = others.data();
  const State* const end = next + kept.size();
  const State* const others_end = other + others.size();
  while (next != end && other != others_end) {
    const State* const stop = next + meter.next_chunk(end - next);
    const State* const others_stop =
        other + std::min<std::ptrdiff_t>(others_end - other, Meter::chunk);
    const State* const first_other = other;
    while (next != stop && other != others_stop) {
      const State a = *next;
      const State b = *other + change;
      // The lighter one goes first, and takes the other with it if it dominates that.
      if (a.weight < b.weight || (a.weight == b.weight && a.gain >= b.gain)) {
        emit(a);
        ++next;
        if (b.gain <= a.gain) ++other;
      } else {
        emit(b);
        ++other;
        if (a.gain <= b.gain) ++next;
      }
    }
    meter.spend(static_cast<Work>(other - first_other) * 2);
  }
  meter.for_each(static_cast<std::size_t>(end - next), [&](std::size_t i) { emit(next[i]); });
  meter.for_each(static_cast<std::size_t>(others_end - other),
                 [&](std::size_t i) { emit(other[i] + change); });
  return out;
}

}  // namespace magishow::knapsack
