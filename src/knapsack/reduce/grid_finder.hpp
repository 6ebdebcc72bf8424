// Guesses a grid whose ticks lie near most of the weights: their approximate common divisor.
//
// The gaps between neighbours lie on the same grid, and are far smaller. So do the gaps between
// those, and so on, until one of them is a single tick. That is Euclid's algorithm on many numbers
// at once. Each level divides them by about their count, while their noise grows only by about
// half, so a few levels reach the grid however sparse the weights are. O(levels * n log n) for a
// sample of n. A fee that all the weights hold changes no gap. A wrong guess costs only time, so
// floating point will do.
#pragma once

#include <cmath>

#include "knapsack/core.hpp"
#include "knapsack/order.hpp"

namespace magishow::knapsack {

// A weight is about a whole number of ticks, and the fee.
struct Grid {
  double tick = 0;  // Its length, or 0 for no grid.
  double fee = 0;   // At most half a tick either way.

  [[nodiscard]] Weight ticks_in(const Flip& flip) const {
    return nearest_whole((std::abs(static_cast<double>(flip.weight)) - fee) / tick);
  }
};

// Between neighbours of the sorted `numbers`, the least first.
inline Buffer<double> gaps_between(std::span<const double> numbers, Meter& meter) {
  Buffer<double> gaps(meter);
  gaps.reserve(numbers.size());
  for (std::size_t i = 1; i < numbers.size(); ++i) {
    if (numbers[i] > numbers[i - 1]) gaps.push_back(numbers[i] - numbers[i - 1]);
  }
  sort_front(std::span(gaps), gaps.size(), std::less(), meter);
  return gaps;
}

// A guess at a grid, which every gap that lies near a tick makes more precise.
class GridGuess {
 public:
  explicit GridGuess(double tick) : length_(tick) {}

  [[nodiscard]] double tick() const { return length_ / ticks_; }

  // The gaps rise, so the guess is good enough for each by the time that it comes. Returns the
  // hits less `hits_per_miss` for each miss, and gives up once that is clearly negative.
  int refine(std::span<const double> gaps, int hits_per_miss, Meter& meter) {
    const GridGuess before = *this;
    int score = 0;
    for (const double gap : gaps) {
      meter.spend(3);
      const double count = std::floor(gap / tick() + 0.5);
      if (std::abs(gap - count * tick()) > fitted::most_offset * tick()) {
        if ((score -= hits_per_miss) < -2 * fitted::hits_per_miss) break;
      } else if (count > 0) {
        ++score;
        length_ += gap;
        ticks_ += count;
      }
    }
    // The noise of neighbouring gaps cancels out, so these alone are more precise than all.
    if (ticks_ > 2 * before.ticks_) {
      length_ -= before.length_;
      ticks_ -= before.ticks_;
    }
    return score;
  }

 private:
  double length_;
  double ticks_ = 1;
};

// Takes a gap of the last level for one tick, and refines that back up to the weights' own gaps.
// Only those decide, as one weight off the grid spoils twice as many gaps at each level.
inline double confirmed_grid(double tick, std::span<const Buffer<double>> levels, Meter& meter) {
  GridGuess guess(tick);
  for (std::size_t level = levels.size() - 1; level > 0; --level) {
    if (guess.refine(levels[level], 1, meter) < 0) return 0;
  }
  const int score = guess.refine(levels[0], fitted::hits_per_miss, meter);
  return score >= fitted::least_hits ? guess.tick() : 0;
}

// Returns the length of a tick, or 0 if no grid suits the sorted weights.
inline double likely_grid(std::span<const double> weights, Meter& meter) {
  std::vector<Buffer<double>> levels;
  for (std::span<const double> numbers = weights; numbers.size() > 2;) {
    const Buffer<double>& gaps = levels.emplace_back(gaps_between(numbers, meter));
    // The least gaps may be noise, or end at a weight that is off the grid.
    double tried = fitted::least_tick / 2;
    for (const double gap : gaps) {
      if (gap < 2 * tried) continue;
      tried = gap;
      if (const double tick = confirmed_grid(gap, levels, meter); tick > 0) return tick;
    }
    if (gaps.empty() || gaps.back() < 2 * fitted::least_tick) break;
    // The largest gaps lie too far apart to help, and without them the levels soon end.
    numbers = std::span(gaps).first(gaps.size() - gaps.size() / 8);
  }
  return 0;
}

// What a weight leaves over, if its gap to the next shows it to be on the grid. An error in the
// tick matters least for one from the middle.
inline double likely_fee(std::span<const double> weights, double tick) {
  const auto left_over = [&](double length) {
    return length - tick * static_cast<double>(nearest_whole(length / tick));
  };
  for (std::size_t i = weights.size() / 2; i > 0; --i) {
    const double gap = weights[i] - weights[i - 1];
    if (gap > tick / 2 && std::abs(left_over(gap)) <= fitted::most_offset * tick)
      return left_over(weights[i]);
  }
  return 0;
}

// Of a sample of the core.
inline Grid grid_of(const Core& core, Profit target, Meter& meter) {
  Buffer<double> weights(meter);
  weights.reserve(fitted::grid_samples);
  for (const Flip& flip : core.sample(fitted::grid_samples, target, meter)) {
    if (!core.units.hold(flip)) weights.push_back(std::abs(static_cast<double>(flip.weight)));
  }
  sort_front(std::span(weights), weights.size(), std::less(), meter);
  const double tick = likely_grid(weights, meter);
  return {tick, tick > 0 ? likely_fee(weights, tick) : 0};
}

}  // namespace magishow::knapsack
