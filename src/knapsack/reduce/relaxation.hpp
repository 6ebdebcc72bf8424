// An easier knapsack that allows every packing of the true one, and pays no less for it. So its
// bound holds for the true one too.
#pragma once

#include "knapsack/reduce/grid_finder.hpp"

namespace magishow::knapsack {

// What becomes of each item. cardinality.hpp, split.hpp and rounding.hpp say why the bounds hold.
struct Relaxation {
  Grid grid{};             // If it has ticks, its weight becomes the nearest number of them.
  Weight shift = 0;        // Added to its weight.
  Weight extra_slack = 0;  // Added to the slack.
  Profit scale = 1;        // Its profit becomes `scale` times that, less `charge` times its weight.
  Profit charge = 0;

  [[nodiscard]] bool keeps_units() const { return grid.tick == 0 && charge == 0; }
  [[nodiscard]] Weight weight_of(const Flip& flip) const {
    return (grid.tick == 0 ? std::abs(flip.weight) : grid.ticks_in(flip)) + shift;
  }
  [[nodiscard]] bool takes(const Flip& flip) const { return weight_of(flip) <= 0; }
  [[nodiscard]] Profit profit_of(const Flip& flip) const {
    return scale * std::abs(flip.profit) - charge * std::abs(flip.weight);
  }
};

// Each packing is allowed by one of them at least. There are none where no bound looks worth
// having.
using Cases = std::vector<Relaxation>;

// A complete core, relaxed, after some other flips are `made`. An item that then weighs nothing is
// always taken, and one that pays nothing never is.
class RelaxedCore {
 public:
  RelaxedCore(const Core& core, const Relaxation& relaxation, std::span<const Flip> made,
              Meter& meter)
      : core_(core),
        made_(made),
        relaxation_(relaxation),
        units_(relaxation.keeps_units() ? core.units : Units()),
        offset_(relaxation.charge * core.price.slack - units_.counts[take_out]),
        problem_{.capacity = core.price.slack + units_.counts[take_out] + relaxation.extra_slack,
                 .divisible = units_.counts[put_in] + units_.counts[take_out],
                 .size = core.size(),
                 .real = core.size(),
                 .largest = 1,
                 .read = [this](auto... arguments) { read(arguments...); }} {
    for (const Flip& flip : made) {
      problem_.capacity -= flip.weight;
      offset_ += flip.profit;
    }
    meter.for_each(core.size(), [&](std::size_t i) {
      const Flip& flip = core.at(i);
      if (units_.hold(flip)) return;
      const Weight weight = relaxation.weight_of(flip);
      const Profit profit = relaxation.profit_of(flip);
      const std::int64_t freed = (flip.weight < 0 ? 1 : 0) - (relaxation.takes(flip) ? 1 : 0);
      problem_.capacity += freed * weight;
      offset_ -= freed * profit;
      problem_.largest = std::max({problem_.largest, weight, profit});
    });
    // A case that allows no packing is far from any gain.
    if (problem_.capacity < 0) {
      problem_ = {};
      offset_ = -(Profit{1} << 62);
    }
  }
  RelaxedCore(const RelaxedCore&) = delete;
  RelaxedCore& operator=(const RelaxedCore&) = delete;

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] Weight true_slack() const { return core_.price.slack; }

  // The highest gain that a relaxed profit allows, and the reverse.
  [[nodiscard]] Profit gain_for(Profit profit) const {
    return std::max<Profit>(profit + offset_, 0) / relaxation_.scale;
  }
  [[nodiscard]] Profit profit_for(Profit gain) const {
    return (gain + 1) * relaxation_.scale - 1 - offset_;
  }

  // The true flips of a relaxed packing, which need not fit.
  [[nodiscard]] Buffer<Flip> flips_of(const Packing& packing, Meter& meter) const {
    Buffer<Flip> flips(1, units_.flip(packing.divisible - units_.counts[take_out]), meter);
    meter.for_each(core_.size(), [&](std::size_t i) {
      const Flip& flip = core_.at(i);
      const bool taken = packing.taken[i] != 0 || relaxation_.takes(flip);
      if (taken == (flip.weight > 0) && !units_.hold(flip)) flips.push_back(flip);
    });
    for (const Flip& flip : made_) flips.push_back(flip);
    return flips;
  }

 private:
  void read(std::size_t first, std::size_t count, Weight* weights, Profit* profits) const {
    for (std::size_t i = 0; i < count; ++i) {
      const Flip& flip = core_.at(first + i);
      const Weight weight = relaxation_.weight_of(flip);
      const Profit profit = relaxation_.profit_of(flip);
      const bool open = profit > 0 && !units_.hold(flip) && weight > 0;
      weights[i] = open ? weight : 1;
      profits[i] = open ? profit : 0;
    }
  }

  const Core& core_;
  std::span<const Flip> made_;
  Relaxation relaxation_;
  Units units_;    // They stay divisible only while they pay what they weigh.
  Profit offset_;  // From a relaxed packing's profit to `scale` times its gain.
  Problem problem_;
};

}  // namespace magishow::knapsack
