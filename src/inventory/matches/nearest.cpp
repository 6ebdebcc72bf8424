#include "inventory/matches/nearest.hpp"

#include "inventory/matches/packings.hpp"

namespace magishow::inventory {
namespace {

// The ledger with each amount negated, and with only the copies that a least sum can need. An
// amount that is enough alone is left to the caller, as it may be far past the solver's range.
Ledger mirrored(const Ledger& ledger, Wide needed) {
  Ledger mirror = {ledger.scaled, ledger.copies, -1};
  for (std::size_t row = 0; row < ledger.size(); ++row) {
    const std::int64_t amount = ledger.amount(row);
    std::int64_t& copies = mirror.copies[row];
    if (amount >= needed) copies = 0;
    if (amount > 0 && copies > 1)
      copies = static_cast<std::int64_t>(std::min<Wide>(copies, (needed - 1) / amount + 1));
  }
  return mirror;
}

// The negative amounts, and the least amount that is `needed` or more.
std::optional<Set> start_and_one_row(const Ledger& ledger, Wide needed) {
  Set set;
  std::optional<std::size_t> least;
  for (std::size_t row = 0; row < ledger.size(); ++row) {
    const std::int64_t amount = ledger.amount(row);
    if (amount < 0) set.add(ledger, row, ledger.copies[row]);
    if (amount >= needed && ledger.copies[row] > 0 && (!least || amount < ledger.amount(*least)))
      least = row;
  }
  if (needed <= 0) return set;
  if (!least) return std::nullopt;
  set.add(ledger, *least, 1);
  return set;
}

Nearest nearest_above_of_several(const Ledger& ledger, std::int64_t sum, Wide needed,
                                 std::int64_t noise, knapsack::Control limits) {
  const Ledger mirror = mirrored(ledger, needed);
  const Start start = start_of(mirror);
  if (start.sum > -sum - 1) return {.is_proven = true};
  if (start.sum < -huge_number) return {};
  const SetsAsPackings sets(mirror, start, -sum - 1);
  if (sets.most_times(0) < 1) return {};
  limits.gap = sets.gap_for(noise);
  const knapsack::Packing packing = sets.solve({}, limits);
  Set set = sets.set_of(packing);
  set.sum = -set.sum;
  return {std::move(set), packing.stop == knapsack::Stop::none, packing.work};
}

}  // namespace

Nearest nearest_above(const Ledger& ledger, std::int64_t sum, std::int64_t noise,
                      const knapsack::Control& limits) {
  const Wide needed = Wide{sum} + 1 - start_of(ledger).sum;
  std::optional<Set> one = start_and_one_row(ledger, needed);
  if (needed <= 0) return {std::move(one), true};
  Nearest nearest = nearest_above_of_several(ledger, sum, needed, noise, limits);
  nearest.work += work_per_row * ledger.size();
  if (!one || (nearest.set && nearest.set->sum < one->sum)) return nearest;
  // Such an amount stands for any larger one, so the sum is not known.
  if (ledger.amount(one->entries.back().row) >= huge_number) return {.work = nearest.work};
  nearest.set = std::move(one);
  return nearest;
}

}  // namespace magishow::inventory
