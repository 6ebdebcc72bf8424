// Guesses a step whose multiples lie near most of the weights, from the gaps between a few of them.
// A wrong guess costs only time, so floating point will do.
#pragma once

#include <cmath>

#include "knapsack/core.hpp"
#include "knapsack/order.hpp"

namespace magishow::knapsack {

// Between neighbours in the order of weight, the least first.
inline Buffer<double> gaps_between(Buffer<Flip> flips, Meter& meter) {
  sort_front(std::span(flips), flips.size(), lighter, meter);
  Buffer<double> gaps(meter);
  gaps.reserve(flips.size());
  for (std::size_t i = 1; i < flips.size(); ++i) {
    const Weight gap = std::abs(flips[i].weight) - std::abs(flips[i - 1].weight);
    if (gap > 0) gaps.push_back(static_cast<double>(gap));
  }
  sort_front(std::span(gaps), gaps.size(), std::less(), meter);
  return gaps;
}

// A gap is a hit if it is near a multiple of the step. Each hit refines the step, so that it is
// good enough for the next, larger gap. Returns 0 if there are too many misses.
inline double refined_step(double step, std::span<const double> gaps, Meter& meter) {
  double length = 0;
  double steps = 0;
  int hits = 0;
  int misses = 0;
  for (const double gap : gaps) {
    meter.spend(3);
    const double count = std::floor(gap / step + 0.5);
    if (std::abs(gap - count * step) > fitted::most_offset * step) {
      if (fitted::hits_per_miss * ++misses > hits + 2 * fitted::hits_per_miss) return 0;
    } else if (count > 0) {
      ++hits;
      step = (length += gap) / (steps += count);
    }
  }
  return hits >= fitted::least_hits + fitted::hits_per_miss * misses ? step : 0;
}

// The least gap is most often a few steps. But it may be noise, or end at a weight that is far off
// the step, so larger ones are tried too. Returns 0 if no step suits the gaps.
inline double likely_step(std::span<const double> gaps, Meter& meter) {
  double tried = 0;
  for (const double gap : gaps.first(gaps.size() / 2)) {
    if (gap < 2 * tried) continue;
    tried = gap;
    for (int steps = 1; steps <= fitted::most_steps_in_a_gap && gap >= steps * fitted::least_step;
         ++steps) {
      if (const double step = refined_step(gap / steps, gaps, meter); step > 0) return step;
    }
  }
  return 0;
}

// Returns 0 if it finds none.
inline double step_of(const Core& core, Profit target, Meter& meter) {
  Buffer<Flip> sample = core.sample(fitted::step_samples, target, meter);
  std::erase_if(sample, [&](const Flip& flip) { return core.units.hold(flip); });
  return likely_step(gaps_between(std::move(sample), meter), meter);
}

}  // namespace magishow::knapsack
