// Looks ahead of an outward search for a packing that fills the knapsack well. A second front is
// built from undecided flips: any of the nearest, and one from a spread of the far ones, whose
// weights reach where the near ones' cannot. O(states + size log size).
#pragma once

#include "knapsack/search/pairs.hpp"
#include "knapsack/search/undecided.hpp"

namespace magishow::knapsack {

inline constexpr std::size_t max_near = 40;  // No budget reaches a front of more different flips.

// Among about `budget` flips spread over `to_come`, the one that loses least in each of `slots`
// equal ranges of weight, lightest first. Making no flip counts as one of them.
inline Buffer<Flip> spread_flips(std::array<std::span<const Flip>, 2> to_come,
                                 const Undecided& undecided, std::size_t budget, std::size_t slots,
                                 Meter& meter) {
  const auto for_each = [&](auto visit) {
    for (const std::span<const Flip> flips : to_come) {
      const std::size_t stride = 2 * flips.size() / budget + 1;
      for (std::size_t i = 0; i < flips.size(); i += stride) {
        if (!undecided.units().hold(flips[i])) visit(flips[i]);
      }
      meter.spend(3 * flips.size() / stride);
    }
  };
  Weight lightest = 0;
  Weight heaviest = 0;
  for_each([&](const Flip& flip) {
    lightest = std::min(lightest, flip.weight);
    heaviest = std::max(heaviest, flip.weight);
  });
  const auto range = static_cast<std::uint64_t>(heaviest - lightest);
  const auto shift = std::bit_width(range / slots);
  const auto slot = [&](Weight weight) {
    return static_cast<std::size_t>(weight - lightest) >> shift;
  };
  Buffer<Flip> best(slot(heaviest) + 1, Flip{0, 0, 0}, meter);
  for_each([&](const Flip& flip) {
    Flip& held = best[slot(flip.weight)];
    if (held.weight == 0 || undecided.price().loss(flip) < undecided.price().loss(held))
      held = flip;
  });
  const Flip* const nothing = &(best[slot(0)] = {0, 0, 0});
  std::size_t kept = 0;
  for (const Flip& flip : best) {
    const bool filled = flip.weight != 0 || &flip == nothing;
    if (filled && (kept == 0 || flip.profit > best[kept - 1].profit)) best[kept++] = flip;
  }
  best.resize(kept);
  return best;
}

// The second front takes about `size` work. Returns whether it held every set of the undecided
// flips, which ends the search.
inline bool pair_ahead(const Front& front, const Undecided& undecided, std::size_t size, Best& best,
                       Meter& meter) {
  constexpr std::size_t max_far = 1 << 20;  // Keeps each loop short enough to stop after.
  std::array<std::span<const Flip>, 2> to_come = {undecided.flips(put_in),
                                                  undecided.flips(take_out)};
  const Price& price = undecided.price();
  const Units& units = undecided.units();
  const Wide allowance = price.allowance(best.target());
  Buffer<Flip> flips(meter);
  flips.reserve(2 * max_near);
  for (std::size_t turn = 0; turn < 2 * max_near && flips.size() < max_near; ++turn) {
    std::span<const Flip>& side = to_come[turn % 2];
    if (side.empty()) continue;
    const Flip& flip = side.front();
    if (price.loss(flip) <= allowance && !units.hold(flip)) flips.push_back(flip);
    side = side.subspan(1);
  }
  const std::size_t rest = to_come[put_in].size() + to_come[take_out].size();
  const Buffer<Flip> far = spread_flips(to_come, undecided, std::min(5 * size / 2, max_far),
                                        std::min({size, 2 * rest, max_far}) + 1, meter);
  Front partners(meter);
  partners.start_from(far);
  std::size_t used = 0;
  for (std::size_t spent = 0; used < flips.size() && spent < size; spent += partners.states.size())
    partners.branch(flips[used++]);

  const std::optional<Pair> pair =
      best_pair(front, partners, units, price.slack, best.target(), meter);
  const bool exhaustive = used == flips.size() && rest == 0;
  if (!pair) return exhaustive;
  flips = {pair->units};
  front.trace(pair->first, flips);
  const Weight start = partners.trace(pair->second, flips);
  flips.push_back(*std::ranges::lower_bound(far, start, {}, &Flip::weight));
  best.replace(flips);
  return exhaustive;
}

}  // namespace magishow::knapsack
