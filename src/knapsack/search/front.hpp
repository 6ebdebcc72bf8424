// The states of the flips that a search has decided, and which flips each of them made.
#pragma once

#include <bit>

#include "knapsack/core.hpp"
#include "knapsack/search/states.hpp"

namespace magishow::knapsack {

// Every 64 flips, a front files the trails by weight, which no two states share. So it can tell
// each state's flips from two bits a state and flip.
class Front {
 public:
  // Starts from making no flip.
  explicit Front(Meter& meter) : meter_(meter), memory_(meter), spare_(meter), flips_(meter) {
    flips_.reserve(trail_bits);
    states = {make_room(memory_, 1), 1};
    states[0] = {0, 0, 0};
  }

  // Lets every state make `flip` or not. O(states).
  void branch(const Flip& flip) {
    const State change = record(flip);
    merge(states, change);
  }

  // The same, but only with the copies that `select(change, out)` writes, and returns.
  template <class Select>
  void branch(const Flip& flip, Select select) {
    const State change = record(flip);
    const std::span<const State> flipped =
        select(change, make_room(spare_, 2 * states.size()) + states.size());
    if (!flipped.empty()) merge(flipped, {0, 0, 0});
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

  // Its users thin it in place.
  std::span<State> states;

 private:
  static constexpr std::size_t trail_bits = 64;

  struct Entry {
    Weight weight;
    std::uint64_t trail;
  };

  // Returns what making the flip adds to a state.
  State record(const Flip& flip) {
    if (flips_.size() == (files_.size() + 1) * trail_bits) file_trails();
    flips_.push_back(flip);
    return {flip.weight, flip.profit, std::uint64_t{1} << (flips_.size() - 1) % trail_bits};
  }

  void merge(std::span<const State> others, const State& change) {
    State* const first = make_room(spare_, 2 * states.size());
    states = {first, merge_states(states, others, change, first, meter_)};
    memory_.swap(spare_);
  }

  void file_trails() {
    Buffer<Entry> entries(states.size(), meter_);
    meter_.for_each(states.size(), [&](std::size_t i) {
      entries[i] = {states[i].weight, std::exchange(states[i].trail, 0)};
    });
    files_.push_back(std::move(entries));
  }

  Meter& meter_;
  Buffer<State> memory_;
  Buffer<State> spare_;
  Buffer<Flip> flips_;
  std::vector<Buffer<Entry>> files_;
};

}  // namespace magishow::knapsack
