#include "inventory/choice.hpp"

#include "solve/pack.hpp"
#include "system/isa.hpp"

namespace magishow::inventory {
namespace {

std::int64_t weight_taken(const Knapsack& knapsack, std::span<const std::uint8_t> marks) {
  return vectorised(best_isa(), [=, items = knapsack.items.data()] {
    std::int64_t sum = 0;
    for (std::size_t i = 0; i < marks.size(); ++i) sum += items[i].weight & -std::int64_t{marks[i]};
    return sum;
  });
}

Counts copies_taken(const Pieces& pieces, std::span<const std::uint8_t> marks, std::size_t items) {
  std::vector<std::int64_t> copies(items);
  for (std::size_t i = 0; i < marks.size(); ++i)
    copies[pieces.origins[i].item] += marks[i] * pieces.origins[i].copies;
  return Counts(std::move(copies));
}

// For a negative amount, the knapsack has counted the copies to leave out.
Counts with_negatives(const Counts& packed, const Target& target) {
  std::vector<std::int64_t> copies(packed.size());
  for (std::size_t i = 0; i < copies.size(); ++i) {
    const std::int64_t all = target.copies.empty() ? 1 : target.copies[i];
    copies[i] = target.is_negative[i] ? all - packed[i] : packed[i];
  }
  return Counts(std::move(copies));
}

}  // namespace

Choice choose(const Scaled& scaled, const detail::Controls& controls) {
  const Knapsack& knapsack = scaled.pieces ? scaled.pieces->knapsack : scaled.knapsack;
  detail::Controls own = controls;
  own.gap = std::max(controls.gap, scaled.gap);
  MarkedPacking packing = pack_with_marks(knapsack, own);
  Choice choice = {.profit = scaled.profit_for(packing.profit),
                   .weight = {weight_taken(knapsack, packing.taken), scaled.places[weight]},
                   .bound = scaled.profit_for(packing.bound),
                   .status = packing.status};
  choice.counts = scaled.pieces
                      ? copies_taken(*scaled.pieces, packing.taken, scaled.knapsack.items.size())
                      : Counts(std::move(packing.taken));
  if (scaled.target) {
    choice.weight = choice.profit;
    choice.counts = with_negatives(choice.counts, *scaled.target);
  }
  return choice;
}

}  // namespace magishow::inventory
