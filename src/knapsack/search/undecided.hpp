// The flips that a front has not decided, and what they can add to its states. Making them in order
// of rate until the room is used up, the last one in part, gives Dantzig's bound (1957). Without
// that part it gives a real packing. As a function of the room, the bound is concave, with a
// segment a flip; so any one segment's line is a bound too.
#pragma once

#include "knapsack/order.hpp"
#include "knapsack/search/front.hpp"
#include "knapsack/search/hull.hpp"

namespace magishow::knapsack {

class Undecided {
 public:
  // Leaves out the flips that cannot help to beat `best`, and makes one flip of the `units`.
  Undecided(const Core& core, const Units& units, const Best& best, Meter& meter)
      : price_(core.price),
        units_(units),
        meter_(meter),
        allowance_(price_.allowance(best.target())),
        queues_{{{Buffer<Flip>(meter)}, {Buffer<Flip>(meter)}}},
        made_(meter) {
    made_.reserve(64);
    for (const Side side : sides) {
      Queue& queue = queues_[side];
      queue.memory.resize(core.flips[side].size());
      Flip* end = queue.first = queue.memory.data();
      Weight count = side == put_in ? units.counts[side] : -units.counts[side];
      meter.for_each(core.flips[side].size(), [&](std::size_t i) {
        const Flip& flip = core.flips[side][i];
        if (flip.id != units.ids[side]) {
          *end = flip;
          end += price_.loss(flip) <= allowance_ ? 1 : 0;
        } else if (count != 0) {
          *end++ = units.flip(std::exchange(count, 0));
        }
      });
      queue.end = end;
      queue.sorted_end = core.sorted ? end : queue.first;
      if (!core.sorted) sort_more(side);
    }
  }

  // The flip whose rate is nearest the price, from the two sides in turn, but never the units.
  // Drops those that cannot help. Null if none is left.
  const Flip* nearest(const Best& best) {
    allowance_ = price_.allowance(best.target());
    std::array<const Flip*, 2> next{};
    for (const Side side : sides) {
      for (Queue& queue = queues_[side]; next[side] == nullptr;) {
        const Flip* const flip =
            queue.first + (queue.first != queue.end && units_.hold(*queue.first) ? 1 : 0);
        if (flip == queue.end) break;
        if (flip + 1 >= queue.sorted_end && queue.sorted_end != queue.end) {
          sort_more(side);
        } else if (price_.loss(*flip) > allowance_) {
          decide(*flip);
        } else {
          next[side] = flip;
        }
      }
    }
    if (next[put_in] == nullptr || next[take_out] == nullptr)
      return next[next[put_in] == nullptr ? take_out : put_in];
    last_side_ = last_side_ == take_out ? put_in : take_out;
    return next[last_side_];
  }

  // O(the flips that are nearer the price).
  void decide(const Flip& flip) {
    Queue& queue = queues_[side_of(flip)];
    Flip* place = queue.first;
    while (place->id != flip.id || place->weight != flip.weight) ++place;
    std::copy_backward(queue.first, place, place + 1);
    meter_.spend(static_cast<Work>(place - queue.first++) / 4 + 1);
  }

  // Nearest first, as far as they have been sorted yet.
  [[nodiscard]] std::span<const Flip> flips(Side side) const {
    return {queues_[side].first, queues_[side].end};
  }

  [[nodiscard]] std::size_t size() const { return flips(put_in).size() + flips(take_out).size(); }
  [[nodiscard]] const Price& price() const { return price_; }
  [[nodiscard]] const Units& units() const { return units_; }

  // Drops the states that cannot beat `best`, and records any that a completion lifts above it.
  void prune(Front& front, Best& best) {
    front.states = prune(front, {0, 0, 0}, front.states.data(), best);
  }

  // Decides the flip, and prunes the states that make it before they are merged: most drop out.
  void branch(Front& front, Flip flip, Best& best) {
    decide(flip);
    front.branch(flip,
                 [&](const State& change, State* out) { return prune(front, change, out, best); });
  }

  // Only drops, as their corners need not be real packings.
  std::span<Hull> promising(std::span<Hull> hulls, Profit target) {
    return select<Hull>(hulls, {}, hulls.data(), target, [](auto, const Segment&) {});
  }

  // Prunes, and writes the bound of each state, or about that: it is only for choosing among them.
  void estimate(Front& front, Profit target, Profit* bounds) {
    const auto visit = [&](std::span<const State> run, const Segment& segment) {
      const double slope = rate(segment.slope);
      for (const State& state : run) {
        const double part = static_cast<double>(segment.heaviest - state.weight) * slope;
        *bounds++ = state.gain + segment.gain + static_cast<Profit>(std::clamp(part, -1e18, 1e18));
      }
    };
    front.states = select<State>(front.states, {0, 0, 0}, front.states.data(), target, visit);
  }

 private:
  struct Queue {
    Buffer<Flip> memory;
    Flip* first = nullptr;
    Flip* sorted_end = nullptr;
    Flip* end = nullptr;
  };

  // States of up to `heaviest` fit after putting in `index` flips, or taking out -`index`, which
  // adds `gain`. The room that is then left is worth the rate of `slope`.
  struct Segment {
    std::ptrdiff_t index;
    Weight heaviest;
    Profit gain;
    Item slope;
  };

  // Writes to `out` the front's states, plus `change`, that may beat `best`.
  std::span<State> prune(const Front& front, const State& change, State* out, Best& best) {
    Profit target = best.target();
    State winner{};
    Segment completion{};
    Weight filling = 0;  // The units that the completion adds.
    const auto complete = [&](std::span<const State> run, const Segment& segment) {
      const bool of_units = segment.slope.weight == segment.slope.profit &&
                            segment.slope.id == units_.ids[segment.index < 0 ? take_out : put_in];
      // Without units to fill the room, the last state of a run gains most.
      for (const State& state : of_units ? run : run.last(1)) {
        const Weight room = segment.heaviest - state.weight;
        const Weight units = of_units ? std::min(room, segment.slope.weight) : 0;
        if (state.gain + segment.gain + units < target || room < 0) continue;
        target = state.gain + segment.gain + units + 1;
        std::tie(winner, completion, filling) = std::tie(state, segment, units);
      }
    };
    const std::span<State> left = select<State>(front.states, change, out, target, complete);
    if (target == best.target()) return left;
    const Side side = completion.index < 0 ? take_out : put_in;
    made_.assign(queues_[side].first, queues_[side].first + std::abs(completion.index));
    if (filling > 0 && side == put_in) made_.push_back(units_.flip(filling));
    // Units that are put back cancel a part of the last flip, which took them all out.
    if (filling > 0 && side == take_out) made_.back() = units_.flip(made_.back().weight + filling);
    front.trace(winner, made_);
    best.replace(made_);
    check("a completed state must have the gain that it claims",
          [&] { return best.gain() == target - 1; });
    return left;
  }

  // Most searches end before they need more than a few flips in order, and rule out the rest.
  void sort_more(Side side) {
    Queue& queue = queues_[side];
    const std::ptrdiff_t done = queue.sorted_end - queue.memory.data();
    if (done > 0) {
      queue.end = std::remove_if(queue.sorted_end, queue.end, [&](const Flip& flip) {
        return price_.loss(flip) > allowance_ && !units_.hold(flip);
      });
    }
    const std::span<Flip> rest(queue.sorted_end, queue.end);
    const std::size_t count =
        std::min(rest.size(), static_cast<std::size_t>(2 * done + fitted::least_segments));
    sort_front(rest, count, nearer, meter_);
    queue.sorted_end += count;
  }

  [[nodiscard]] Item slope_at(std::ptrdiff_t index) const {
    if (index < 0) return negated(queues_[take_out].first[-index - 1]);
    return index < std::ssize(flips(put_in)) ? queues_[put_in].first[index] : Item{1, 0, 0};
  }

  // How many segments of a side a walk may visit: no unsorted ones, and hardly more than it has
  // states. The last one's line stands for all beyond.
  [[nodiscard]] std::ptrdiff_t reach(Side side, std::ptrdiff_t states) const {
    const Queue& queue = queues_[side];
    return std::min(queue.sorted_end - queue.first, states + fitted::least_segments);
  }

  // The segment of the lightest state, or the last within `reach` before it.
  [[gnu::always_inline]] [[nodiscard]] Segment first_segment(Weight lightest,
                                                             std::ptrdiff_t states) const {
    const std::ptrdiff_t within = reach(put_in, states);
    const std::ptrdiff_t last = within - (within < std::ssize(flips(put_in)) ? 1 : 0);
    Segment segment = {0, price_.slack, 0, slope_at(0)};
    while (segment.index < last && lightest <= segment.heaviest - segment.slope.weight) {
      segment = {segment.index + 1, segment.heaviest - segment.slope.weight,
                 segment.gain + segment.slope.profit, slope_at(segment.index + 1)};
    }
    return segment;
  }

  // Dantzig's bound is piecewise linear in a state's weight, and the states are sorted by weight.
  // So one walk along both serves them all: a heavier state lies on the same segment, or on one
  // that puts in fewer flips or takes out more.
  //
  // Adds `change` to each state, and writes to `first` those whose bound reaches `target`. Calls
  // `visit(run, segment)` on each run of them that shares a segment. O(states).
  // Most fronts are so small that a call would show in the time.
  template <class T, class Visit>
  [[gnu::always_inline]] std::span<T> select(std::span<const T> states, T change, T* first,
                                             const Profit& target, Visit visit) {
    const std::ptrdiff_t most_out = reach(take_out, std::ssize(states));
    Segment segment = first_segment(
        states.empty() ? std::numeric_limits<Weight>::max() : states[0].weight + change.weight,
        std::ssize(states));
    const std::ptrdiff_t start = segment.index;
    T* out = first;
    const T* const end = states.data() + states.size();
    for (const T *next = states.data(), *stop = next; next != end;) {
      if (next == stop) stop += meter_.next_chunk(end - next);
      const Weight weight = next->weight + change.weight;
      while (weight > segment.heaviest && segment.index > -most_out) {
        const Item slope = slope_at(segment.index - 1);
        segment = {segment.index - 1, segment.heaviest + slope.weight, segment.gain - slope.profit,
                   slope};
      }
      const bool beyond = weight > segment.heaviest;
      if (beyond && most_out == std::ssize(flips(take_out))) break;  // The rest can never fit.
      const Weight heaviest =
          beyond ? std::numeric_limits<Weight>::max() : segment.heaviest - change.weight;
      const Item slope = segment.slope;
      const Wide least = surplus(
          {segment.heaviest - change.weight, target - segment.gain - change.gain, 0}, slope);
      T* const run = out;
      do {
        if (surplus({next->weight, next->gain, 0}, slope) >= least) *out++ = *next + change;
      } while (++next != stop && next->weight <= heaviest);
      if (out != run) visit(std::span<const T>(run, out), segment);
    }
    meter_.spend(10 + 2 * static_cast<Work>(start - std::min<std::ptrdiff_t>(segment.index, 0)));
    return {first, out};
  }

  Price price_;
  Units units_;
  Meter& meter_;
  Wide allowance_;
  std::array<Queue, 2> queues_;
  Buffer<Flip> made_;
  Side last_side_ = take_out;
};

}  // namespace magishow::knapsack
