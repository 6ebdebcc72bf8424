#include "inventory/total.hpp"

#include <cmath>
#include <cstdio>
#include <limits>

namespace magishow::inventory {
namespace {

// What the negative amounts add up to, with all their copies, at so many places.
std::int64_t lowest_sum(const Inventory& sizes, const Target& target, std::size_t places) {
  Wide sum = 0;
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (!target.is_negative[i]) continue;
    sum -= Wide{sizes.get(i, weight).at(places)} * sizes.copies_of(i);
    if (sum < -max_total) {
      throw OutOfRange(i, weight,
                       "takes the negative amounts too far; expected them to add up to at least " +
                           Decimal{-max_total, places}.text());
    }
  }
  return static_cast<std::int64_t>(sum);
}

// Leaves each amount's size, as both its weight and its profit.
std::vector<bool> take_signs(Inventory& amounts) {
  std::vector<bool> is_negative(amounts.size());
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const Decimal amount = amounts.get(i, weight);
    is_negative[i] = amount.digits < 0;
    if (is_negative[i] && amounts.copies_of(i) == unlimited)
      throw OutOfRange(i, weight, "is negative and unlimited; expected a number of copies");
    for (const Quantity quantity : quantities)
      amounts.set(i, quantity, {std::abs(amount.digits), amount.places});
  }
  return is_negative;
}

// The noise of a sum comes from the size of its parts, however near 0 they bring it. Those are the
// total, and the negative amounts.
double rough_size_of_sum(const Inventory& sizes, const Target& target) {
  double size = std::max(target.total.approximate(), 0.0);
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (target.is_negative[i])
      size += sizes.get(i, weight).approximate() * static_cast<double>(sizes.copies_of(i));
  }
  return size;
}

Decimal with_two_digits(double number) {
  std::array<char, 32> text{};
  std::snprintf(text.data(), text.size(), "%.1e", number);
  return parse_decimal(text.data(), ".,").value_or(Decimal());
}

// An amount above the total is in no answer, but may be the nearest above. So each of those keeps
// the places that its own size calls for.
std::size_t places_above(const Inventory& sizes, double size, std::size_t places) {
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const Decimal amount = sizes.get(i, weight);
    const double own = amount.approximate();
    while (own > size &&
           std::abs((amount.rounded(places, Rounding::nearest) - amount).approximate()) >
               noise_share * own)
      ++places;
  }
  return places;
}

// Rounds computed amounts, and returns by how much a set may then miss the total. Many copies leave
// the solver's range fewer places, which may take more than the usual tolerance.
Decimal drop_noise_of_sum(Inventory& sizes, double size) {
  constexpr double most_tolerances = 1000;
  constexpr double misses_per_error = 20;
  const auto miss_at = [&](std::size_t places) {
    return misses_per_error * rounding_error(sizes, weight, size, places, Rounding::nearest).most;
  };
  double miss = tolerance * size;
  std::size_t places = places_above(sizes, size, places_without_noise(sizes, weight, size));
  const std::size_t in_range = most_places_in_range(sizes, with_two_digits(1.1 * size), places);
  if (in_range < places && miss_at(in_range) <= most_tolerances * miss) {
    places = in_range;
    miss = std::max(miss, miss_at(places));
  }
  for (const Quantity quantity : quantities) round_to(sizes, quantity, places);
  return with_two_digits(miss);
}

std::int64_t floor_at(const Decimal& number, std::size_t places) {
  return number.at(places, number.digits < 0 ? Rounding::up : Rounding::down);
}

std::int64_t ceiling_at(const Decimal& number, std::size_t places) {
  return number.at(places, number.digits < 0 ? Rounding::down : Rounding::up);
}

}  // namespace

Scaled scale_to_total(Inventory amounts, const Decimal& total, bool is_computed) {
  Target target = {.total = total, .is_negative = take_signs(amounts), .copies = amounts.copies};
  const Decimal miss =
      is_computed ? drop_noise_of_sum(amounts, rough_size_of_sum(amounts, target)) : Decimal();
  const std::size_t places = amounts.places_needed(weight);
  target.lowest = {lowest_sum(amounts, target, places), places};
  target.noise = miss.at(places);
  // The room is less than the gap, so that a set with just the total's sum ends the search.
  const Decimal room = {9 * miss.digits, miss.places + 1};
  target.matching = {ceiling_at(total - miss, places), floor_at(total + room, places)};

  const Wide above_lowest = Wide{target.matching.high} - target.lowest.digits;
  const Decimal capacity = {static_cast<std::int64_t>(std::clamp<Wide>(
                                above_lowest, 0, std::numeric_limits<std::int64_t>::max())),
                            places};
  Scaled scaled = scale(std::move(amounts), capacity, {}, PastRange::refuse);
  scaled.target = std::move(target);
  if (miss.digits > 0) {
    scaled.gap = std::min(0.95 * miss.approximate() / capacity.approximate(), 1.0);
    scaled.note =
        "the amounts look computed, with rounding errors, so a set may miss the total by " +
        miss.text();
  }
  return scaled;
}

Decimal shortfall(const Scaled& scaled, const Decimal& sum) {
  const Target& target = scaled.target.value();
  return target.matching.holds(sum.digits) ? Decimal() : (target.total - sum).shortest();
}

}  // namespace magishow::inventory
