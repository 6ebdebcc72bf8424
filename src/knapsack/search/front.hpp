// The undominated sums of the flips that a search has decided. A state that is no lighter than
// another and gains no more is dropped: whatever completes it completes the other as well.
#pragma once

#include <bit>

#include "knapsack/core.hpp"

namespace magishow::knapsack {

// The sum of a set of flips.
struct State {
  Weight weight;
  Profit gain;
  std::uint64_t trail;  // A bit for each of the last 64 flips: whether the state made it.
};

// Every 64 flips, a front files the trails by weight, which no two states share. So it can tell
// each state's flips from two bits a state and flip.
class Front {
 public:
  // Starts from making no flip. A front that is not `traced` files nothing.
  explicit Front(Meter& meter, bool traced = true)
      : meter_(meter), traced_(traced), memory_(meter), spare_(meter), flips_(meter) {
    flips_.reserve(trail_bits);
    states = {make_room(memory_, 1), 1};
    states[0] = {0, 0, 0};
  }

  // Lets every state make `flip` or not: merges them with their flipped copies. O(states).
  void branch(const Flip& flip) {
    if (traced_ && flips_.size() == (files_.size() + 1) * trail_bits) file_trails();
    const State change = {flip.weight, flip.profit, std::uint64_t{1} << flips_.size() % trail_bits};
    if (traced_) flips_.push_back(flip);

    State* const first = make_room(spare_, 2 * states.size());
    State* out = first;
    Profit highest = std::numeric_limits<Profit>::min();
    const auto emit = [&](const State& state) {
      if (state.gain <= highest) return;
      *out++ = state;
      highest = state.gain;
    };
    const auto changed = [change](const State& state) {
      return State{state.weight + change.weight, state.gain + change.gain,
                   state.trail | change.trail};
    };
    const State* kept = states.data();
    const State* flipped = kept;
    const State* const end = kept + states.size();
    while (kept != end && flipped != end) {
      const auto count = meter_.next_chunk(end - std::min(kept, flipped));
      const State* const kept_stop = kept + std::min(count, end - kept);
      const State* const flipped_stop = flipped + std::min(count, end - flipped);
      while (kept != kept_stop && flipped != flipped_stop) {
        const State a = *kept;
        const State b = changed(*flipped);
        // The lighter one goes first, and takes the other with it if it dominates that.
        if (a.weight < b.weight || (a.weight == b.weight && a.gain >= b.gain)) {
          emit(a);
          ++kept;
          if (b.gain <= a.gain) ++flipped;
        } else {
          emit(b);
          ++flipped;
          if (a.gain <= b.gain) ++kept;
        }
      }
    }
    meter_.for_each(static_cast<std::size_t>(end - kept), [&](std::size_t i) { emit(kept[i]); });
    meter_.for_each(static_cast<std::size_t>(end - flipped),
                    [&](std::size_t i) { emit(changed(flipped[i])); });
    memory_.swap(spare_);
    states = {first, out};
  }

  // Appends the flips that `state` made, and returns the weight of the state that it started from.
  Weight trace(const State& state, Buffer<Flip>& flips) const {
    Weight weight = state.weight;
    std::uint64_t trail = state.trail;
    for (std::size_t file = files_.size();; --file) {
      for (; trail != 0; trail &= trail - 1) {
        flips.push_back(
            flips_[file * trail_bits + static_cast<std::size_t>(std::countr_zero(trail))]);
        weight -= flips.back().weight;
      }
      if (file == 0) break;
      trail = std::ranges::lower_bound(files_[file - 1], weight, {}, &Entry::weight)->trail;
    }
    meter_.spend(flips.size() + files_.size());
    return weight;
  }

  // Starts from each of `flips` instead. They must be in order, as states are.
  void start_from(std::span<const Flip> flips) {
    states = {make_room(memory_, flips.size()), flips.size()};
    meter_.for_each(flips.size(), [&](std::size_t i) {
      states[i] = {flips[i].weight, flips[i].profit, 0};
    });
  }

  // Weights and gains both rise strictly. Its users thin it in place.
  std::span<State> states;

 private:
  static constexpr std::size_t trail_bits = 64;

  struct Entry {
    Weight weight;
    std::uint64_t trail;
  };

  void file_trails() {
    Buffer<Entry> entries(states.size(), meter_);
    meter_.for_each(states.size(), [&](std::size_t i) {
      entries[i] = {states[i].weight, std::exchange(states[i].trail, 0)};
    });
    files_.push_back(std::move(entries));
  }

  Meter& meter_;
  bool traced_;
  Buffer<State> memory_;
  Buffer<State> spare_;
  Buffer<Flip> flips_;
  std::vector<Buffer<Entry>> files_;
};

}  // namespace magishow::knapsack
