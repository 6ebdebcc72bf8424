#include "knapsack/search/undecided.hpp"

#include "knapsack/order.hpp"

namespace magishow::knapsack {
namespace {

// A small front still gets the segments of this many flips on each side. Measured on kplib.
constexpr std::size_t least_segments = 8;

}  // namespace

Undecided::Undecided(const Core& core, const Filler& filler, const Best& best, Meter& meter)
    : price_(core.price),
      filler_(filler),
      meter_(meter),
      allowance_(price_.allowance(best.target())),
      queues_{{{Buffer<Flip>(meter)}, {Buffer<Flip>(meter)}}},
      made_(meter) {
  made_.reserve(64);
  for (const Side side : sides) {
    Queue& queue = queues_[side];
    queue.memory.resize(core.flips[side].size());
    Flip* end = queue.first = queue.memory.data();
    std::int64_t copies = side == put_in ? filler.copies[side] : -filler.copies[side];
    meter.for_each(core.flips[side].size(), [&](std::size_t i) {
      const Flip& flip = core.flips[side][i];
      if (flip.id != filler.ids[side]) {
        *end = flip;
        end += price_.loss(flip) <= allowance_ ? 1 : 0;
      } else if (copies != 0) {
        *end++ = filler.times(std::exchange(copies, 0));
      }
    });
    queue.end = end;
    queue.sorted_end = core.sorted ? end : queue.first;
    if (!core.sorted) sort_more(side);
  }
}

// Most searches end before they need more than a few flips in order, and rule out the rest
// unsorted.
void Undecided::sort_more(Side side) {
  Queue& queue = queues_[side];
  const auto done = static_cast<std::size_t>(queue.sorted_end - queue.memory.data());
  if (done > 0) {
    queue.end = std::remove_if(queue.sorted_end, queue.end, [&](const Flip& flip) {
      return price_.loss(flip) > allowance_ && !filler_.holds(flip);
    });
  }
  const std::span<Flip> rest(queue.sorted_end, queue.end);
  const std::size_t count = std::min(rest.size(), 2 * done + least_segments);
  sort_front(rest, count, nearer, meter_);
  queue.sorted_end += count;
}

const Flip* Undecided::nearest(const Best& best) {
  allowance_ = price_.allowance(best.target());
  std::array<const Flip*, 2> next{};
  for (const Side side : sides) {
    for (Queue& queue = queues_[side]; next[side] == nullptr;) {
      const Flip* const flip =
          queue.first + (queue.first != queue.end && filler_.holds(*queue.first) ? 1 : 0);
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

void Undecided::decide(const Flip& flip) {
  Queue& queue = queues_[side_of(flip)];
  Flip* const place = std::find_if(queue.first, queue.end, [&](const Flip& other) {
    return other.id == flip.id && other.weight == flip.weight;
  });
  std::copy_backward(queue.first, place, place + 1);
  meter_.spend(static_cast<Work>(place - queue.first++) / 4 + 1);
}

// Walks outwards from the slack, first through the states that fit and then through the others.
// Each walk packs its survivors towards the middle. The last segment that it has time for, or that
// is sorted, stands for all beyond.
template <class Keep>
inline void Undecided::sift(Front& front, Keep keep) {
  State* const begin = front.states.data();
  State* const end = begin + front.states.size();
  State* const middle = std::partition_point(
      begin, end, [&](const State& state) { return state.weight <= price_.slack; });
  const auto last_segment = [&](const Queue& queue) {
    const std::size_t most = front.states.size() + least_segments;
    const auto sorted = static_cast<std::size_t>(queue.sorted_end - queue.first);
    return queue.sorted_end == queue.end && sorted <= most ? sorted : std::min(sorted - 1, most);
  };
  constexpr std::ptrdiff_t chunk = Meter::chunk;

  State* low = middle;
  Segment segment = {price_.slack, 0, {}, put_in, 0};
  std::size_t last = last_segment(queues_[put_in]);
  for (State* next = middle; next != begin;) {
    segment.slope = segment.count < flips(put_in).size() ? flips(put_in)[segment.count]
                                                         : Item{1, 0, Filler::none};
    const Weight limit = segment.count == last ? std::numeric_limits<Weight>::min()
                                               : segment.heaviest - segment.slope.weight;
    const State* const stop = next - std::min(next - begin, chunk);
    while (next != stop && next[-1].weight > limit) {
      const State state = *--next;
      if (keep(state, segment, next - begin)) *--low = state;
    }
    if (next == stop && next != begin) {
      meter_.poll();
    } else {
      segment = {segment.heaviest - segment.slope.weight,
                 segment.gain + segment.slope.profit,
                 {},
                 put_in,
                 segment.count + 1};
    }
  }
  const std::size_t walked = segment.count;

  State* high = middle;
  segment = {price_.slack, 0, {}, take_out, 0};
  last = last_segment(queues_[take_out]);
  for (State* next = middle; next != end && segment.count < flips(take_out).size();) {
    const Item slope = negated(flips(take_out)[segment.count]);
    segment = {segment.heaviest + slope.weight, segment.gain - slope.profit, slope, take_out,
               segment.count + 1};
    const Weight limit =
        segment.count > last ? std::numeric_limits<Weight>::max() : segment.heaviest;
    for (const State* stop = next; next == stop && next != end;) {
      if (next - middle >= chunk) meter_.poll();
      for (stop = next + std::min(end - next, chunk); next != stop && next->weight <= limit;
           ++next) {
        const State state = *next;
        if (keep(state, segment, next - begin)) *high++ = state;
      }
    }
  }
  meter_.spend(front.states.size() + walked + segment.count);
  front.states = {low, high};
}

void Undecided::prune(Front& front, Best& best) {
  Profit target = best.target();
  State winner{};
  Segment completion{};
  const std::array<Id, 2> filler_ids = filler_.ids;
  sift(front, [&](const State& state, const Segment& segment, auto /*place*/) {
    if (segment.surplus_over(target, state) < 0) return false;
    const bool fills = segment.slope.id == filler_ids[segment.side] && segment.slope.profit > 0;
    if (state.gain + segment.gain < target && !fills) return true;
    const Weight room = segment.heaviest - state.weight;
    const std::int64_t copies =
        fills ? std::clamp<Weight>(room, 0, segment.slope.weight) / filler_.unit.weight : 0;
    if (const Profit gain = state.gain + segment.gain + copies * filler_.unit.profit;
        room >= 0 && gain >= target) {
      target = gain + 1;
      winner = state;
      completion = segment;
      completion.slope = filler_.times(copies);
    }
    return true;
  });
  if (target > best.target()) record(front, winner, completion, best);
}

// The segment's slope holds the copies of the filler to add. Those that are put back cancel some of
// the last flip, which took them all out.
void Undecided::record(const Front& front, const State& state, const Segment& segment, Best& best) {
  made_.assign(flips(segment.side).begin(),
               flips(segment.side).begin() + static_cast<std::ptrdiff_t>(segment.count));
  if (segment.slope.weight > 0 && segment.side == put_in) made_.push_back(segment.slope);
  if (segment.slope.weight > 0 && segment.side == take_out) {
    made_.back().weight += segment.slope.weight;
    made_.back().profit += segment.slope.profit;
  }
  front.trace(state, made_);
  best.replace(made_);
}

void Undecided::prune_relaxed(Front& front, Profit target) {
  sift(front, [=](const State& state, const Segment& segment, auto /*place*/) {
    return segment.surplus_over(target, state) >= 0;
  });
}

void Undecided::estimate(Front& front, Profit* bounds) {
  sift(front, [=](const State& state, const Segment& segment, auto place) {
    const double part = static_cast<double>(segment.heaviest - state.weight) * rate(segment.slope);
    bounds[place] = state.gain + segment.gain + static_cast<Profit>(std::clamp(part, -1e18, 1e18));
    return true;
  });
}

Profit Undecided::highest_bound(Front& front) {
  Profit highest = -1;
  sift(front, [&](const State& state, const Segment& segment, auto /*place*/) {
    if (const Wide surplus = segment.surplus_over(highest, state); surplus >= segment.slope.weight)
      highest += static_cast<Profit>(surplus / segment.slope.weight);
    return true;
  });
  return highest;
}

}  // namespace magishow::knapsack
