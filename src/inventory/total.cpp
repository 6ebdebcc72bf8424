#include "inventory/total.hpp"

#include <cmath>

namespace magishow::inventory {
namespace {

// What the negative amounts add up to, with all their copies, at so many places.
std::int64_t lowest_sum(const Inventory& amounts, std::size_t places) {
  Wide sum = 0;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    const Decimal amount = amounts.get(i, weight);
    if (amount.digits >= 0) continue;
    if (amounts.copies_of(i) == unlimited)
      throw OutOfRange(i, weight, "is negative and unlimited; expected a number of copies");
    sum += Wide{amount.at(places)} * amounts.copies_of(i);
    if (sum < -max_total) {
      throw OutOfRange(i, weight,
                       "takes the negative amounts too far; expected them to add up to at least " +
                           Decimal{-max_total, places}.text());
    }
  }
  return static_cast<std::int64_t>(sum);
}

// The total, and the negative amounts: those are a part of the sum even where leaving one out does
// not fit.
double rough_size_of_sum(const Inventory& amounts, const Decimal& total) {
  double size = std::max(total.approximate(), 0.0);
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    size -= std::min(amounts.get(i, weight).approximate(), 0.0) *
            static_cast<double>(amounts.copies_of(i));
  }
  return size;
}

}  // namespace

Scaled scale_to_total(Inventory amounts, const Decimal& total, bool is_computed) {
  const double size = rough_size_of_sum(amounts, total);
  if (is_computed) drop_noise(amounts, weight, size);
  const std::size_t places = amounts.places_needed(weight);
  Target target = {.total = total,
                   .lowest = {lowest_sum(amounts, places), places},
                   .allowed_miss = is_computed ? tolerance * size : 0};
  target.taken_at_first.resize(amounts.size());
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    Decimal amount = amounts.get(i, weight);
    if (amount.digits < 0) target.taken_at_first[i] = amounts.copies_of(i);
    amount.digits = std::abs(amount.digits);
    for (const Quantity quantity : quantities) amounts.set(i, quantity, amount);
  }
  Decimal capacity = total - target.lowest;
  if (is_computed) capacity = with_room(capacity);
  if (capacity.digits < 0) capacity = {};
  Scaled scaled = scale(std::move(amounts), capacity, {}, PastRange::refuse);
  scaled.target = std::move(target);
  if (is_computed) {
    scaled.gap = tolerance;
    scaled.note =
        "the amounts look computed, with rounding errors, so a set may miss the total by one part "
        "in 10^10";
  }
  return scaled;
}

Decimal shortfall(const Scaled& scaled, const Decimal& sum) {
  const Target& target = scaled.target.value();
  const Decimal miss = (target.total - sum).shortest();
  return std::abs(miss.approximate()) < target.allowed_miss ? Decimal() : miss;
}

}  // namespace magishow::inventory
