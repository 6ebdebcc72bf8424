#include <fmt/format.h>

#include <set>

#include "command.hpp"
#include "inventory/choice.hpp"
#include "inventory/total.hpp"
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
  const Computed computed = find_computed(inventory, parse_decimal(capacity).value());
  return scale(std::move(inventory), parse_decimal(capacity).value(), computed);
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
    const Scaled knapsack = scale(std::move(inventory), {whole.capacity, 1}, {});
    const Decimal best = {best_by_table(whole, copies), 2};
    const KnownBest known(best.at(knapsack.places[profit]));
    const Choice choice = best_of(knapsack);
    ASSERT_EQ(choice.profit.at(2), best.digits) << "seed " << seed;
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
    EXPECT_THAT(knapsack.note, HasSubstr("look computed"));
  }
  EXPECT_EQ(best_of(scaled("0.7999999999999999", {{"0.8", "1"}})).profit.text(), "1");
  EXPECT_EQ(scaled("1", {{"0.12345678901234", "12345678901234.5678"}}).note, "");
}

// As Python prints it, or with the 15 digits of a spreadsheet.
Decimal printed(double value, bool in_full) {
  return parse_decimal(in_full ? fmt::format("{}", value) : fmt::format("{:.15g}", value)).value();
}

TEST(Inventory, OfMinutesAsHoursGivesTheAnswerOfTheMinutes) {
  for (std::uint64_t seed = 0; seed < seeds(4'000); ++seed) {
    generator::Dice dice(seed);
    const auto hours = [&](std::int64_t minutes) {
      return printed(static_cast<double>(minutes) / 60, seed % 2 == 0);
    };
    const bool pays_its_time = seed % 3 == 0;
    Knapsack whole = {seed % 5 == 0 ? dice.roll(1, 600) : 480};
    Inventory inventory;
    for (std::int64_t left = dice.pick({5, 20, 20, 60}); left > 0; --left) {
      const std::int64_t minutes = dice.pick({1, 5, 20}) * dice.roll(1, 12);
      whole.items.push_back({minutes, pays_its_time ? minutes : dice.roll(1, 100)});
      inventory.add(hours(minutes), hours(whole.items.back().profit));
    }
    const Computed computed = find_computed(inventory, hours(whole.capacity));
    const Choice choice = best_of(scale(std::move(inventory), hours(whole.capacity), computed));
    std::vector<bool> taken;
    for (std::size_t i = 0; i < whole.items.size(); ++i) taken.push_back(choice.counts[i] > 0);
    ASSERT_EQ(oracle::profit_of(whole, taken),
              best_by_table(whole, std::vector<std::int64_t>(taken.size(), 1)))
        << "seed " << seed;
  }
}

TEST(Inventory, OfDifferencesOfCentsFindsEveryExactMatch) {
  for (std::uint64_t seed = 0; seed < seeds(4'000); ++seed) {
    generator::Dice dice(seed);
    Inventory inventory;
    std::vector<std::int64_t> cents;
    std::int64_t total = 0;
    for (std::int64_t left = dice.roll(3, 25); left > 0; --left) {
      const std::int64_t paid = dice.roll(0, 300'000);
      cents.push_back(dice.roll(1, 50'000));
      const Decimal owed = printed(
          static_cast<double>(paid + cents.back()) / 100 - static_cast<double>(paid) / 100, true);
      inventory.add(owed, owed);
      total += dice.roll(0, 1) * cents.back();
    }
    const Computed computed = find_computed(inventory, {});
    const Choice choice =
        best_of(seed % 2 == 0 ? scale(std::move(inventory), {total, 2}, computed)
                              : scale_to_total(std::move(inventory), {total, 2}, computed[weight]));
    for (std::size_t i = 0; i < cents.size(); ++i) total -= choice.counts[i] * cents[i];
    ASSERT_EQ(total, 0) << "seed " << seed;
  }
}

TEST(Inventory, LetsNoCentTooMuchFitInAMillion) {
  EXPECT_EQ(best_of(scaled("1e6", {{"666666.666666667", "1"}, {"333333.343333333", "1"}})).profit,
            Decimal{1});
  EXPECT_EQ(best_of(scaled("1e6", {{"666666.666666667", "1"}, {"333333.333333334", "1"}})).profit,
            Decimal{2});
  // The heavy item would fit if it were rounded to the places that the light one needs.
  EXPECT_EQ(best_of(scaled("2", {{"2.04", "9"}, {"0.30000000000000004", "1"}})).profit, Decimal{1});
}

// Every sum that some copies of the amounts have.
std::set<std::int64_t> sums_of(const std::vector<std::int64_t>& amounts,
                               const std::vector<std::int64_t>& copies) {
  std::set<std::int64_t> sums = {0};
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    for (const std::int64_t sum : std::set(sums)) {
      for (std::int64_t count = 1; count <= copies[i]; ++count)
        sums.insert(sum + count * amounts[i]);
    }
  }
  return sums;
}

// The amounts are hundredths, and the total is thousandths.
TEST(Total, WithNegativesDecimalsAndCopiesAgreesWithAllSums) {
  std::array<int, 3> outcomes{};  // Below, exact, and above.
  for (std::uint64_t seed = 0; seed < seeds(6'000); ++seed) {
    generator::Dice dice(seed);
    std::vector<std::int64_t> amounts;
    std::vector<std::int64_t> copies;
    Inventory inventory;
    for (std::int64_t left = dice.roll(0, 7); left > 0; --left) {
      amounts.push_back(dice.pick({1, 10, 100}) * dice.roll(-8, 12));
      copies.push_back(seed % 2 == 0 ? 1 : dice.roll(0, 4));
      inventory.add(Decimal{amounts.back(), 2}.shortest(), {});
    }
    if (seed % 2 == 1) inventory.copies = copies;
    const std::set<std::int64_t> sums = sums_of(amounts, copies);
    const std::int64_t total = 10 * *std::next(sums.begin(), dice.roll(0, std::ssize(sums) - 1)) +
                               dice.pick({0, 0, -5, 5, -300, 300});
    std::int64_t nearest = *sums.begin();
    for (const std::int64_t sum : sums) nearest = 10 * sum <= total ? sum : nearest;

    const Scaled knapsack = scale_to_total(std::move(inventory), {total, 3}, false);
    const Choice choice = best_of(knapsack);
    ASSERT_EQ(choice.profit.at(2), nearest) << "seed " << seed;
    ASSERT_EQ(shortfall(knapsack, choice.profit).at(3), total - 10 * nearest) << "seed " << seed;
    ++outcomes[total > 10 * nearest ? 0 : total == 10 * nearest ? 1 : 2];
    for (std::size_t i = 0; i < amounts.size(); ++i) {
      ASSERT_TRUE(choice.counts[i] >= 0 && choice.counts[i] <= copies[i]) << "seed " << seed;
      nearest -= choice.counts[i] * amounts[i];
    }
    ASSERT_EQ(nearest, 0) << "seed " << seed;
  }
  EXPECT_GT(std::ranges::min(outcomes), 300);
}

TEST(Inventory, KeepsAsManyPlacesAsCanBeWithWeightsRoundedUp) {
  const Scaled knapsack =
      scaled("1e16", {{"1e16", "1e15"}, {"0.0001", "0.0004"}, {"0.5", "0.0015"}});
  EXPECT_EQ(knapsack.places, (std::array<std::size_t, 2>{1, 2}));
  EXPECT_EQ(knapsack.knapsack.items[1].weight, 1);
  EXPECT_THAT(knapsack.note,
              AllOf(HasSubstr("the weights up to 1 decimal"), HasSubstr("the profits to 2")));
  const Scaled profits = scaled("9", {{"1", "1e14"}, {"1", "0.0004"}, {"1", "0.0015"}});
  EXPECT_EQ(std::pair(profits.knapsack.items[1].profit, profits.knapsack.items[2].profit),
            (std::pair<std::int64_t, std::int64_t>(0, 2)));
  // What does not fit has no say, and whole numbers are never rounded.
  EXPECT_EQ(scaled("1", {{"1e18", "1e18"}, {"0.0001", "0.0001"}}).note, "");
  EXPECT_THROW(scaled("9", {{"1", "2e18"}, {"1", "0.5"}}), OutOfRange);
}

TEST(Inventory, SaysWhatRoundingMayCostAndLetsNoProfitVanish) {
  EXPECT_THAT(scaled("1e15", {{"1", "1.234"}}, {unlimited}).note,
              HasSubstr("change their sum by about 3.4e+13"));
  EXPECT_THAT(
      [] {
        scaled("1", {{"0", "3.7e-6"}}, {1'000'000'000'000'000'000});
      },
      testing::ThrowsMessage<OutOfRange>(HasSubstr("would be rounded to 0")));
}

}  // namespace
}  // namespace magishow::inventory
