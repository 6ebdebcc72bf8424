// The undominated sums of the flips that a search has decided. A state that is no lighter than
// another and gains no more is dropped: whatever completes it completes the other as well.
#pragma once

#include <span>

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
  explicit Front(Meter& meter, bool traced = true);

  // Lets every state make `flip` or not. O(states).
  void branch(const Flip& flip);

  // Appends the flips that `state` made, and returns the weight of the state that it started from.
  Weight trace(const State& state, Buffer<Flip>& flips) const;

  // Starts from each of `flips` instead. They must be in order, as states are.
  void start_from(std::span<const Flip> flips);

  // Weights and gains both rise strictly. Its users thin it in place.
  std::span<State> states;

 private:
  static constexpr std::size_t trail_bits = 64;

  struct Entry {
    Weight weight;
    std::uint64_t trail;
  };

  void file_trails();

  Meter& meter_;
  bool traced_;
  Buffer<State> memory_;
  Buffer<State> spare_;
  Buffer<Flip> flips_;
  std::vector<Buffer<Entry>> files_;
};

}  // namespace magishow::knapsack
