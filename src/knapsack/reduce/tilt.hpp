// Chooses a given count of points with about a given sum of ticks, and the highest value. Those are
// the points above a line in the plane of ticks and value. The steeper the line, the fewer ticks
// they hold; its slope is the dual value of a tick. Expected O(points * log points).
#pragma once

#include <cmath>

#include "knapsack/order.hpp"

namespace magishow::knapsack {

struct TiltPoint {
  double value;
  double ticks;
  std::size_t item;
};

struct Tilt {
  double slope;
  double value = 0;  // Of the chosen points together,
  double ticks = 0;  // as this is.

  [[nodiscard]] auto higher() const {
    return [line = slope](const TiltPoint& a, const TiltPoint& b) {
      return a.value - line * a.ticks > b.value - line * b.ticks;
    };
  }
};

// Moves the chosen points to the front.
inline Tilt tilt(std::span<TiltPoint> points, std::size_t count, double ticks, Meter& meter) {
  const auto choose = [&](double slope) {
    meter.spend(5 * points.size());
    Tilt choice = {slope};
    if (count < points.size()) select_rank(points, count, choice.higher());
    for (const TiltPoint& point : points.first(count)) {
      choice.value += point.value;
      choice.ticks += point.ticks;
    }
    return choice;
  };
  double steep = 1;  // Enough to order the points by their ticks alone.
  for (const TiltPoint& point : points) steep = std::max(steep, 3 * std::abs(point.value));
  Tilt over = choose(-steep);
  if (over.ticks <= ticks) return over;
  Tilt under = choose(steep);
  if (under.ticks >= ticks) return under;
  for (;;) {
    // At this slope the two choices are equally good, so any better one lies between them.
    const Tilt next = choose((over.value - under.value) / (over.ticks - under.ticks));
    if (next.ticks == ticks || next.ticks >= over.ticks || next.ticks <= under.ticks) return next;
    (next.ticks > ticks ? over : under) = next;
  }
}

}  // namespace magishow::knapsack
