// The flips that a front has not decided, and what they can add to its states. Making them in order
// of rate until the room is used up, the last one in part, gives the fractional bound. Without that
// part it gives a real packing. As a function of the room, the bound is concave, with a segment a
// flip; so any one segment's line is a bound too.
#pragma once

#include "knapsack/search/front.hpp"

namespace magishow::knapsack {

class Undecided {
 public:
  // Leaves out the flips that cannot help to beat `best`, and makes one flip of the filler's
  // pieces.
  Undecided(const Core& core, const Filler& filler, const Best& best, Meter& meter);

  // The flip whose rate is nearest the price, from the two sides in turn, but never the filler.
  // Drops those that cannot help. Null if none is left.
  const Flip* nearest(const Best& best);

  // O(the flips that are nearer the price).
  void decide(const Flip& flip);

  // Nearest first, as far as they have been sorted yet.
  [[nodiscard]] std::span<const Flip> flips(Side side) const { return queues_[side].all(); }

  // Drops the states that cannot beat `best`, and records any that a completion lifts above it.
  void prune(Front& front, Best& best);

  // Only drops, for states that need not be real packings.
  void prune_relaxed(Front& front, Profit target);

  // The bound of each state, or about that: it is only for choosing among them.
  void estimate(Front& front, Profit* bounds);

  [[nodiscard]] Profit highest_bound(Front& front);

 private:
  struct Queue {
    Buffer<Flip> memory;
    Flip* first = nullptr;
    Flip* sorted_end = nullptr;
    Flip* end = nullptr;

    [[nodiscard]] std::span<Flip> all() const { return {first, end}; }
  };

  // States of up to `heaviest` fit after `count` flips of `side`, which add `gain`. The room that
  // is then left is worth the rate of `slope`.
  struct Segment {
    Weight heaviest;
    Profit gain;
    Item slope;
    Side side;
    std::size_t count;

    [[nodiscard]] Wide surplus_over(Profit target, const State& state) const {
      return Wide{heaviest - state.weight} * slope.profit -
             Wide{target - gain - state.gain} * slope.weight;
    }
  };

  void sort_more(Side side);

  // Keeps the states for which `keep(state, segment, place)` holds. O(states).
  template <class Keep>
  void sift(Front& front, Keep keep);

  void record(const Front& front, const State& state, const Segment& segment, Best& best);

  Price price_;
  Filler filler_;
  Meter& meter_;
  Wide allowance_;
  std::array<Queue, 2> queues_;
  Buffer<Flip> made_;
  Side last_side_ = take_out;
};

}  // namespace magishow::knapsack
