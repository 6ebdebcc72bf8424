// The states of the flips that a search has decided, and which flips each of them made.
#pragma once

#include <bit>

#include "knapsack/core.hpp"
#include "knapsack/search/states.hpp"

namespace magishow::knapsack {

// Every 64 flips, a front takes a checkpoint: each state's trail and its weight, which no two
// states share. So it can tell each state's flips from two bits a state and flip.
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
    for (std::size_t stretch = checkpoints_.size();; --stretch) {
      for (; trail != 0; trail &= trail - 1) {
        flips.push_back(
            flips_[stretch * trail_bits + static_cast<std::size_t>(std::countr_zero(trail))]);
        weight -= flips.back().weight;
      }
      if (stretch == 0) break;
      const Buffer<Entry>& checkpoint = checkpoints_[stretch - 1];
      const auto entry = std::ranges::lower_bound(checkpoint, weight, {}, &Entry::weight);
      check("a trail must lead to a state of the checkpoint before",
            [&] { return entry != checkpoint.end() && entry->weight == weight; });
      trail = entry->trail;
    }
    meter_.spend(flips.size() + checkpoints_.size());
    return weight;
  }

  // Starts from each of `flips` instead. They must be in order, as states are.
  void start_from(std::span<const Flip> flips) {
    states = {make_room(memory_, flips.size()), flips.size()};
    meter_.for_each(flips.size(), [&](std::size_t i) {
      states[i] = {flips[i].weight, flips[i].profit, 0};
    });
    check_order();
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
    if (flips_.size() == (checkpoints_.size() + 1) * trail_bits) take_checkpoint();
    flips_.push_back(flip);
    return {flip.weight, flip.profit, std::uint64_t{1} << (flips_.size() - 1) % trail_bits};
  }

  void merge(std::span<const State> others, const State& change) {
    State* const first = make_room(spare_, 2 * states.size());
    states = {first, merge_states(states, others, change, first, meter_)};
    memory_.swap(spare_);
    check_order();
  }

  void check_order() const {
    check("a front must be sorted and undominated", [&] { return rise_strictly(states); });
  }

  void take_checkpoint() {
    Buffer<Entry> entries(states.size(), meter_);
    meter_.for_each(states.size(), [&](std::size_t i) {
      entries[i] = {states[i].weight, std::exchange(states[i].trail, 0)};
    });
    checkpoints_.push_back(std::move(entries));
  }

  Meter& meter_;
  Buffer<State> memory_;
  Buffer<State> spare_;
  Buffer<Flip> flips_;
  std::vector<Buffer<Entry>> checkpoints_;
};

}  // namespace magishow::knapsack
