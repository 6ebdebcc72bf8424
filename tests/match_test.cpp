// The rows that make up a total.
#include "inventory/matches/match.hpp"

#include <fmt/format.h>

#include <map>
#include <numeric>

#include "command.hpp"
#include "inventory/matches/many_rows.hpp"
#include "inventory/total.hpp"
#include "shows.hpp"

namespace magishow::inventory {
namespace {

using Wholes = std::vector<std::int64_t>;

struct Amounts {
  Wholes cents{};
  Wholes copies{};
  bool is_counted = false;

  // The total is thousandths.
  [[nodiscard]] Scaled aimed_at(std::int64_t total) const {
    Inventory inventory;
    for (const std::int64_t amount : cents) inventory.add(Decimal{amount, 2}.shortest(), {});
    if (is_counted) inventory.copies = copies;
    return scale_to_total(std::move(inventory), {total, 3}, false);
  }
};

struct Tally {
  std::int64_t sum = 0;
  std::int64_t length = 0;
};

Tally tally_of(const Amounts& amounts, const auto& counts) {
  Tally tally;
  for (std::size_t i = 0; i < amounts.cents.size(); ++i) {
    EXPECT_TRUE(counts[i] >= 0 && counts[i] <= amounts.copies[i]);
    tally = {tally.sum + counts[i] * amounts.cents[i], tally.length + counts[i]};
  }
  return tally;
}

// Counts through every set, as an odometer does.
void for_each_set(const Amounts& amounts, auto visit) {
  Wholes counts(amounts.cents.size());
  for (std::size_t wheel = 0; wheel < std::max<std::size_t>(counts.size(), 1);) {
    visit(counts);
    for (wheel = 0; wheel < counts.size() && ++counts[wheel] > amounts.copies[wheel]; ++wheel)
      counts[wheel] = 0;
    if (counts.empty()) return;
  }
}

// For each sum, the length of its shortest set.
std::map<std::int64_t, std::int64_t> shortest_by_sum(const Amounts& amounts) {
  std::map<std::int64_t, std::int64_t> shortest;
  for_each_set(amounts, [&](const Wholes& counts) {
    const Tally tally = tally_of(amounts, counts);
    std::int64_t& length = shortest.try_emplace(tally.sum, tally.length).first->second;
    length = std::min(length, tally.length);
  });
  return shortest;
}

bool lacks_some_of(const auto& counts, const Counts& answer) {
  for (std::size_t i = 0; i < answer.size(); ++i) {
    if (counts[i] < answer[i]) return true;
  }
  return false;
}

// Many copies make sets that are too long to try one by one, so both searches are met.
Amounts some_amounts(generator::Dice& dice, std::uint64_t seed) {
  Amounts amounts = {.is_counted = seed % 3 > 0};
  const std::int64_t most_rows = std::array{11, 6, 3}[seed % 3];
  const std::int64_t most_copies = std::array{1, 3, 25}[seed % 3];
  const std::int64_t size = dice.pick({6, 40, 3000});
  for (std::int64_t left = dice.roll(0, most_rows); left > 0; --left) {
    amounts.cents.push_back(dice.pick({1, 1, 10, 100}) *
                            dice.roll(seed % 2 == 0 ? 0 : -size, size));
    amounts.copies.push_back(amounts.is_counted ? dice.roll(0, most_copies) : 1);
  }
  return amounts;
}

Match match_of(const Scaled& scaled, const Options& options = {}) {
  return match_total(scaled, detail::controls_of(options));
}

void expect_shortest_other(const Amounts& amounts, const Match& match, std::int64_t sum) {
  std::int64_t shortest = -1;
  for_each_set(amounts, [&](const Wholes& counts) {
    const Tally tally = tally_of(amounts, counts);
    if (tally.sum == sum && lacks_some_of(counts, match.choice.counts) &&
        (shortest < 0 || tally.length < shortest))
      shortest = tally.length;
  });
  EXPECT_FALSE(match.above);
  ASSERT_EQ(match.other.has_value(), shortest >= 0);
  if (!match.other) return;
  const Tally other = tally_of(amounts, match.other->counts);
  EXPECT_EQ(std::pair(other.sum, other.length), std::pair(sum, shortest));
  EXPECT_TRUE(lacks_some_of(match.other->counts, match.choice.counts));
}

void expect_nearest_above(const Amounts& amounts, const Match& match, std::int64_t total) {
  const auto shortest = shortest_by_sum(amounts);
  const auto nearest =
      std::ranges::find_if(shortest, [&](const auto& each) { return 10 * each.first > total; });
  EXPECT_FALSE(match.other);
  ASSERT_EQ(match.above.has_value(), nearest != shortest.end());
  if (!match.above) return;
  const Tally above = tally_of(amounts, match.above->counts);
  EXPECT_EQ(std::pair(above.sum, above.length), std::pair(nearest->first, nearest->second));
  EXPECT_EQ(match.above->sum.at(2), above.sum);
}

TEST(Match, AgreesWithEverySet) {
  std::array<int, 4> outcomes{};  // Alone, with another set, with a sum above, and of many rows.
  for (std::uint64_t seed = 0; seed < seeds(6'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    generator::Dice dice(seed);
    const Amounts amounts = some_amounts(dice, seed);
    const auto shortest = shortest_by_sum(amounts);
    const std::int64_t total =
        10 * std::next(shortest.begin(), dice.roll(0, std::ssize(shortest) - 1))->first +
        dice.pick({0, 0, 0, 0, -5, 10, -300});
    std::pair<std::int64_t, std::int64_t> expected = *shortest.begin();
    for (const auto& each : shortest) {
      if (10 * each.first <= total) expected = each;
    }

    const Match match = match_of(amounts.aimed_at(total));
    const Tally taken = tally_of(amounts, match.choice.counts);
    EXPECT_EQ(std::pair(taken.sum, taken.length), expected);
    EXPECT_EQ(match.choice.profit.at(2), taken.sum);
    EXPECT_TRUE(match.is_fewest && match.is_lead_proven);
    EXPECT_EQ(match.is_ruled_out, 10 * taken.sum != total);
    if (10 * taken.sum == total) {
      expect_shortest_other(amounts, match, taken.sum);
    } else {
      expect_nearest_above(amounts, match, total);
    }
    ++outcomes[match.other ? 1 : match.above ? 2 : 0];
    outcomes[3] += taken.length > 16 ? 1 : 0;
  }
  EXPECT_GT(std::ranges::min(outcomes), 300);
}

// Alone, as the other search would settle most of these first.
TEST(Match, ByTheKnapsackBoundsTheLengthInAnyWindow) {
  int found = 0;
  for (std::uint64_t seed = 0; seed < seeds(4'000); ++seed) {
    generator::Dice dice(seed);
    const Amounts amounts = some_amounts(dice, seed);
    const Scaled scaled = amounts.aimed_at(1'000'000'000);
    const std::int64_t unit = Decimal{1, scaled.places[weight]}.at(2);
    const auto shortest = shortest_by_sum(amounts);
    const std::int64_t low =
        std::next(shortest.begin(), dice.roll(0, std::ssize(shortest) - 1))->first / unit -
        dice.pick({0, 0, 1});
    const Query query = {{low, low + dice.pick({0, 0, 2})}, 0, dice.one_in(4) ? no_length : 60};
    std::int64_t least = no_length;
    for (const auto& [sum, length] : shortest)
      least = query.sums.holds(sum / unit) ? std::min(least, length) : least;

    const Finding finding = search_many_rows({scaled, amounts.copies}, query, {});
    ASSERT_LE(finding.least_length, least) << "seed " << seed;
    if (query.sums.high == low && query.too_long != no_length && least < query.too_long) {
      ASSERT_EQ(finding.set.value_or(Set{.length = -1}).length, least) << "seed " << seed;
      ASSERT_EQ(finding.least_length, least) << "seed " << seed;
      ++found;
    }
  }
  EXPECT_GT(found, 1000);
}

TEST(Match, OfComputedAmountsAndCreditsIsNeverLost) {
  for (std::uint64_t seed = 0; seed < seeds(10'000); ++seed) {
    generator::Dice dice(seed);
    const std::int64_t parts = dice.pick({3, 7, 60, 119});
    const auto printed = [&](std::int64_t whole) {
      const double value = static_cast<double>(whole) / static_cast<double>(parts);
      return parse_decimal(seed % 2 == 0 ? fmt::format("{:.15g}", value) : fmt::format("{}", value))
          .value();
    };
    Inventory inventory;
    Wholes wholes;
    std::int64_t total = 0;
    for (std::int64_t left = dice.roll(2, 12); left > 0; --left) {
      wholes.push_back(dice.one_in(4) ? -dice.roll(1, 500'000)
                                      : dice.roll(1, dice.pick({90, 9000})));
      inventory.add(printed(wholes.back()), {});
      total += dice.one_in(4) ? 0 : wholes.back();
    }
    const Scaled scaled = scale_to_total(std::move(inventory), printed(total), true);
    const Match match = match_of(scaled);
    ASSERT_EQ(shortfall(scaled, match.choice.profit).digits, 0) << "seed " << seed;
    for (std::size_t i = 0; i < wholes.size(); ++i) total -= match.choice.counts[i] * wholes[i];
    ASSERT_EQ(total, 0) << "seed " << seed;
  }
}

void expect_as_on_whole_amounts(const Amounts& amounts, std::int64_t total, const Match& match) {
  const auto shortest = shortest_by_sum(amounts);
  const auto after = shortest.upper_bound(total);
  const auto [sum, length] = after == shortest.begin() ? *after : *std::prev(after);
  const Tally taken = tally_of(amounts, match.choice.counts);
  EXPECT_EQ(std::pair(taken.sum, taken.length), std::pair(sum, length));
  EXPECT_TRUE(match.is_fewest && match.is_lead_proven && match.is_ruled_out == (sum != total));
  if (sum == total) return expect_shortest_other(amounts, match, total);
  ASSERT_EQ(match.above.has_value(), after != shortest.end());
  if (!match.above) return;
  const Tally above = tally_of(amounts, match.above->counts);
  EXPECT_EQ(std::pair(above.sum, above.length), std::pair(after->first, after->second));
}

TEST(Match, OfComputedAmountsAgreesWithEverySetOfTheWholeOnes) {
  int misses = 0;
  for (std::uint64_t seed = 0; seed < seeds(20'000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    generator::Dice dice(seed);
    const auto parts = static_cast<double>(dice.pick({60, 12, 7}));
    const auto printed = [&](std::int64_t whole) {
      const double value = static_cast<double>(whole) / parts;
      return parse_decimal(seed % 2 == 0 ? fmt::format("{:.15g}", value) : fmt::format("{}", value))
          .value();
    };
    Amounts amounts;
    Inventory inventory;
    const std::int64_t most = dice.pick({20, 500, 100'000});
    for (std::int64_t left = dice.roll(1, 9); left > 0; --left) {
      const std::int64_t size = dice.roll(1, most) * dice.pick({1, 1, 1, 420});
      amounts.cents.push_back(seed % 3 == 0 && dice.one_in(3) ? -size : size);
      amounts.copies.push_back(1);
      inventory.add(printed(amounts.cents.back()), {});
    }
    std::int64_t total = dice.one_in(2) ? 0 : dice.roll(-most / 4, most);
    for (const std::int64_t amount : amounts.cents) total += dice.one_in(3) ? amount : 0;
    const Scaled scaled = scale_to_total(std::move(inventory), printed(total), true);
    const Match match = match_of(scaled);
    expect_as_on_whole_amounts(amounts, total, match);
    if (match.above) {
      EXPECT_NEAR(match.above->sum.approximate() * parts,
                  static_cast<double>(tally_of(amounts, match.above->counts).sum), 0.01);
    }
    misses += match.is_ruled_out ? 1 : 0;
  }
  EXPECT_GT(misses, 5000);
}

Amounts many_amounts(generator::Dice& dice, std::int64_t rows, std::int64_t least,
                     std::int64_t most) {
  Amounts amounts = {.copies = Wholes(static_cast<std::size_t>(rows), 1)};
  for (std::int64_t row = 0; row < rows; ++row) amounts.cents.push_back(dice.roll(least, most));
  return amounts;
}

TEST(Match, OfUpToThreeRowsAmongThousandsIsNoLonger) {
  for (std::uint64_t seed = 0; seed < 36; ++seed) {
    generator::Dice dice(seed);
    const std::int64_t most = dice.pick({100'000, 10'000'000, 1'000'000'000});
    const Amounts amounts =
        many_amounts(dice, dice.pick({50, 700, 10'000}), seed % 2 == 0 ? 1 : -most, most);
    const auto length = static_cast<std::int64_t>(seed % 3 + 1);
    const std::int64_t sum =
        std::accumulate(amounts.cents.begin(), amounts.cents.begin() + length, std::int64_t{0});
    const Match match = match_of(amounts.aimed_at(10 * sum));
    const Tally taken = tally_of(amounts, match.choice.counts);
    EXPECT_EQ(taken.sum, sum) << "seed " << seed;
    EXPECT_LE(taken.length, length) << "seed " << seed;
  }
}

TEST(Match, OfAFewLargeAmountsIsNoLonger) {
  for (const auto& [length, rows] : {std::pair(4, 1000), {5, 300}, {6, 100}, {8, 50}, {10, 40}}) {
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      generator::Dice dice(seed);
      const Amounts amounts =
          many_amounts(dice, rows, 1'000'000, seed % 2 == 0 ? 1'000'000'000 : 100'000'000'000);
      const std::int64_t sum =
          std::accumulate(amounts.cents.begin(), amounts.cents.begin() + length, std::int64_t{0});
      const Tally taken = tally_of(amounts, match_of(amounts.aimed_at(10 * sum)).choice.counts);
      EXPECT_TRUE(taken.sum == sum && taken.length <= length) << length << " rows, seed " << seed;
    }
  }
}

TEST(Match, ThatRunsOutOfWorkKeepsItsSumAndRepeats) {
  generator::Dice dice(1);
  const Amounts sizes = many_amounts(dice, 20'000, 1, 400'000'000'000);
  const Scaled scaled = sizes.aimed_at(1'000'000'000'000'000);
  const Match match = match_of(scaled);
  EXPECT_EQ(match.choice.status, Status::optimal);
  EXPECT_EQ(tally_of(sizes, match.choice.counts).sum, 100'000'000'000'000);
  EXPECT_FALSE(match.is_fewest);
  const Match again = match_of(scaled);
  for (std::size_t i = 0; i < sizes.cents.size(); ++i)
    ASSERT_EQ(again.choice.counts[i], match.choice.counts[i]);
}

TEST(Match, ThatIsStoppedAfterItsSumStands) {
  const Scaled scaled = Amounts{{30, 45, 20, 50, 9}}.aimed_at(500);
  int asked = 0;
  const Match match =
      match_total(scaled, {.memory_limit_mib = 9, .stop_requested = [&] { return ++asked > 1; }});
  EXPECT_EQ(std::pair(match.choice.status, match.choice.counts[3]),
            std::pair(Status::optimal, std::int64_t{1}));
  EXPECT_FALSE(match.is_lead_proven || match.other);
}

magishow::Run with_total(const std::string& total, std::string_view sheet, Arguments more = {}) {
  more.insert(more.begin(), {"pack", "--total", total});
  return command(more, sheet);
}

TEST(TotalCommand, NamesAnotherSetAndTheNearestAbove) {
  const std::string sheet = "memo,amount\na,30.00\nb,45.00\nc,20.00\nd,50.00\n";
  const magishow::Run twice = with_total("50", sheet, {"--json"});
  EXPECT_THAT(twice.output,
              HasSubstr(R"("taken":[0,0,0,1],"fewest":true,"other":[1,0,1,0],"above":null)"));
  EXPECT_EQ(twice.errors,
            "magishow: another set matches too, 2 rows: line 2 (a, 30.00) and line 4 (c, 20.00)\n");
  const magishow::Run miss = with_total("44.99", sheet, {"--json"});
  EXPECT_EQ(miss.code, 1);
  EXPECT_THAT(miss.output, HasSubstr(R"("other":null,"above":[0,1,0,0])"));
  EXPECT_THAT(miss.errors, HasSubstr("The nearest above is 45.00, from line 3 (b, 45.00)\n"));
}

TEST(TotalCommand, SaysWhatItCouldNotRuleOutAndCutsALongSetShort) {
  generator::Dice dice(1);
  std::string sizes;
  for (const std::int64_t size : many_amounts(dice, 20'000, 1, 400'000'000'000).cents)
    sizes += std::to_string(size) + '\n';
  EXPECT_THAT(with_total("100000000000000", sizes).errors,
              HasSubstr("not rule out a set of fewer"));
  std::string cents;
  for (int row = 0; row < 300; ++row) cents += "0.01\n";
  const magishow::Run run = with_total("2", cents, {"--json"});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.output, HasSubstr(R"("fewest":true)"));
  EXPECT_THAT(run.errors, AllOf(HasSubstr("too, 200 rows: line"), HasSubstr(" more\n")));
  EXPECT_LT(run.errors.size(), 600);
}

TEST(TotalCommand, ListsWhatFindsEachRow) {
  EXPECT_EQ(with_total("62.5", "invoice,amount\n4711,50.00\n4720,25.00\n4733,12.50\n",
                       {"--weight", "amount", "--list"})
                .output,
            "line   invoice  amount\n"
            "2      4711      50.00\n"
            "4      4733      12.50\n"
            "total            62.50\n"
            "short of the total: 0\n");
}

TEST(TotalCommand, RenewsItsOwnMarksAndNoOtherColumn) {
  const auto marked = [](std::string_view sheet) {
    return with_total("7", sheet, {"--sheet"}).output;
  };
  EXPECT_EQ(marked("amount,take\n5,12\n7,\"0\"\r\n9,\n4\n"),
            "amount,take\n5,0\n7,\"1\"\r\n9,0\n4,0\n");
  EXPECT_EQ(marked("| n | take |\n|---|---|\n| 5 | 1 |\n| 7 | 0 |\n"),
            "| n | take |\n|---|---|\n| 5 | 0 |\n| 7 | 1 |\n");
  EXPECT_EQ(marked("amount,take\n5,yes\n7,no\n"), "amount,take,take\n5,yes,0\n7,no,1\n");
  EXPECT_EQ(marked("take\n5\n7\n"), "take,take\n5,0\n7,1\n");
  EXPECT_EQ(marked("sep=;\namount\n5\n7\n"), "sep=;\namount;take\n5;0\n7;1\n");
}

TEST(TotalCommand, TakesAnUnnamedColumnButNoStraySeparator) {
  EXPECT_EQ(with_total("5", "memo,amount,\na,5,\nb,7,CR\n").output, "5\n1 0\n");
  EXPECT_EQ(with_total("5", "memo,amount,\na,5,\nb,7,50,\n", {"--weight", "amount"}).code, 2);
  EXPECT_EQ(with_total("5", "memo,amount,\na,5\nb,7,50\n", {"--weight", "amount"}).code, 2);
}

TEST(TotalCommand, LeavesOutTheSumOfOneRowOnlyForAWholeWord) {
  for (const char* const name : {"Total", "Kitchen totals", "Итого", "小计："})
    EXPECT_EQ(with_total("7", fmt::format("a,10\n{},10\nb,7\n", name)).output, "7\n0 1\n") << name;
  for (const char* const name : {"Totalfield Ltd", "Gesamtschule Nord", "Totally Wired"})
    EXPECT_EQ(with_total("7", fmt::format("a,10\n{},10\nb,7\n", name)).output, "7\n0 0 1\n")
        << name;
}

}  // namespace
}  // namespace magishow::inventory
