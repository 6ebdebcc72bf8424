// A state is the sum of a set of flips. One that is no lighter than another and gains no more is
// dropped: whatever completes it completes the other as well. So along a list of states, weights
// and gains both rise strictly.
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

// For a search that only bounds, and so never asks which flips a state made.
struct BareState {
  Weight weight;
  Profit gain;

  BareState operator+(const BareState& change) const {
    return {weight + change.weight, gain + change.gain};
  }
};

// Merges `kept` with `others`, to each of which it adds `change`. Returns the end of what it has
// written. `others` may lie at `out` plus the size of `kept`. O(states).
template <class T>
T* merge_states(std::span<const T> kept, std::span<const T> others, T change, T* out,
                Meter& meter) {
  Profit highest = std::numeric_limits<Profit>::min();
  const auto emit = [&](const T& state) {
    if (state.gain <= highest) return;
    *out++ = state;
    highest = state.gain;
  };
  const T* next = kept.data();
  const T* other = others.data();
  const T* const end = next + kept.size();
  const T* const others_end = other + others.size();
  while (next != end && other != others_end) {
    const T* const stop = next + meter.next_chunk(end - next);
    const T* const others_stop = other + std::min<std::ptrdiff_t>(others_end - other, Meter::chunk);
    const T* const first_other = other;
    while (next != stop && other != others_stop) {
      const T a = *next;
      const T b = *other + change;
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
