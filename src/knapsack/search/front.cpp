#include "knapsack/search/front.hpp"

#include <bit>

namespace magishow::knapsack {

Front::Front(Meter& meter, bool traced)
    : meter_(meter), traced_(traced), memory_(meter), spare_(meter), flips_(meter) {
  flips_.reserve(trail_bits);
  states = {make_room(memory_, 1), 1};
  states[0] = {0, 0, 0};
}

void Front::start_from(std::span<const Flip> flips) {
  states = {make_room(memory_, flips.size()), flips.size()};
  meter_.for_each(flips.size(), [&](std::size_t i) {
    states[i] = {flips[i].weight, flips[i].profit, 0};
  });
}

void Front::file_trails() {
  Buffer<Entry> entries(states.size(), meter_);
  meter_.for_each(states.size(), [&](std::size_t i) {
    entries[i] = {states[i].weight, std::exchange(states[i].trail, 0)};
  });
  files_.push_back(std::move(entries));
}

// Merges the states with their flipped copies, by weight.
void Front::branch(const Flip& flip) {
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
    const auto count = std::min<std::ptrdiff_t>(end - std::min(kept, flipped), Meter::chunk);
    const State* const kept_stop = kept + std::min(count, end - kept);
    const State* const flipped_stop = flipped + std::min(count, end - flipped);
    meter_.spend(static_cast<Work>(count));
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

Weight Front::trace(const State& state, Buffer<Flip>& flips) const {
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

}  // namespace magishow::knapsack
