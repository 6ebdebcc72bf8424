#include "command.hpp"
#include "inventory/choice.hpp"
#include "shows.hpp"
#include "text/words.hpp"

namespace magishow::inventory {
namespace {

Scaled scaled(const std::string& capacity, const std::vector<std::array<const char*, 2>>& items,
              std::vector<std::int64_t> copies = {}) {
  Inventory inventory;
  for (const auto& item : items)
    inventory.add(parse_decimal(item[0]).value(), parse_decimal(item[1]).value());
  inventory.copies = std::move(copies);
  return scale(std::move(inventory), parse_decimal(capacity).value());
}

Choice best_of(const Scaled& knapsack) { return choose(knapsack, detail::controls_of({})); }

std::int64_t best_by_table(const Knapsack& knapsack, const std::vector<std::int64_t>& copies) {
  std::vector<std::int64_t> best(static_cast<std::size_t>(knapsack.capacity) + 1);
  for (std::size_t i = 0; i < copies.size(); ++i) {
    const Knapsack::Item& item = knapsack.items[i];
    for (std::int64_t copy = 0; copy < std::min<std::int64_t>(copies[i], 100); ++copy) {
      for (std::int64_t room = knapsack.capacity; room >= item.weight; --room) {
        std::int64_t& here = best[static_cast<std::size_t>(room)];
        here = std::max(here, best[static_cast<std::size_t>(room - item.weight)] + item.profit);
      }
    }
  }
  return best.back();
}

// The weights are tenths, and the profits hundredths.
TEST(Inventory, WithDecimalsCopiesAndLossesAgreesWithAPlainTable) {
  for (std::uint64_t seed = 0; seed < seeds(5'000); ++seed) {
    generator::Dice dice(seed);
    Knapsack whole = {dice.roll(0, 100)};
    Inventory inventory;
    for (std::int64_t left = dice.roll(0, 7); left > 0; --left) {
      const Knapsack::Item item =
          whole.items.emplace_back() = {dice.roll(0, 25), dice.roll(-10, 40)};
      inventory.add(Decimal{item.weight, 1}.shortest(), {item.profit, 2});
      inventory.copies.push_back(item.weight > 0 && dice.one_in(4) ? unlimited : dice.roll(0, 12));
    }
    const std::vector<std::int64_t> copies = inventory.copies;
    const Choice choice = best_of(scale(std::move(inventory), {whole.capacity, 1}));
    ASSERT_EQ(choice.profit.at(2), best_by_table(whole, copies)) << "seed " << seed;
    Knapsack::Item sum = {0, 0};
    for (std::size_t i = 0; i < copies.size(); ++i) {
      ASSERT_LE(choice.counts[i], copies[i]) << "seed " << seed;
      sum.weight += choice.counts[i] * whole.items[i].weight;
      sum.profit += choice.counts[i] * whole.items[i].profit;
    }
    ASSERT_LE(sum.weight, whole.capacity) << "seed " << seed;
    ASSERT_EQ(std::pair(sum.weight, sum.profit),
              std::pair(choice.weight.at(1), choice.profit.at(2)));
  }
}

TEST(Inventory, CutsABillionCopiesIntoThirtyPieces) {
  EXPECT_EQ(scaled("1e18", {{"3", "5"}}, {1'000'000'000}).pieces->origins.size(), 30);
}

TEST(Inventory, RoundsFloatingPointsNoiseAway) {
  for (const char* const noisy : {"0.30000000000000004", "0.29999999999999998889776975374843",
                                  "0.3000000000000000000000001"}) {
    const Scaled knapsack = scaled("1", {{noisy, "1"}, {"0.7", noisy}});
    EXPECT_EQ(best_of(knapsack).profit.text(), "1.3");
    EXPECT_THAT(knapsack.rounding, HasSubstr("15 significant digits"));
  }
  EXPECT_EQ(best_of(scaled("0.7999999999999999", {{"0.8", "1"}})).profit.text(), "1");
  EXPECT_EQ(scaled("1", {{"0.123456789012345", "123456789012345678"}}).rounding, "");
}

TEST(Inventory, KeepsAsManyPlacesAsCanBeWithWeightsRoundedUp) {
  const Scaled knapsack =
      scaled("1e16", {{"1e16", "1e15"}, {"0.0001", "0.0004"}, {"0.5", "0.0015"}});
  EXPECT_EQ(knapsack.places, (std::array<std::size_t, 2>{1, 2}));
  EXPECT_EQ(knapsack.knapsack.items[1].weight, 1);
  EXPECT_THAT(knapsack.rounding,
              HasSubstr("the weights up to 1 decimal places, and the profits to 2"));
  const Scaled profits = scaled("9", {{"1", "1e14"}, {"1", "0.0004"}, {"1", "0.0015"}});
  EXPECT_EQ(std::pair(profits.knapsack.items[1].profit, profits.knapsack.items[2].profit),
            (std::pair<std::int64_t, std::int64_t>(0, 2)));
  // What does not fit has no say, and whole numbers are never rounded.
  EXPECT_EQ(scaled("1", {{"1e18", "1e18"}, {"0.0001", "0.0001"}}).rounding, "");
  EXPECT_THROW(scaled("9", {{"1", "2e18"}, {"1", "0.5"}}), OutOfRange);
}

}  // namespace
}  // namespace magishow::inventory
