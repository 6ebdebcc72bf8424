// Each search and technique against the oracle, on budgets so tiny that small shows take every
// path.
#include <gmock/gmock.h>

#include <bitset>
#include <map>

#include "knapsack/order.hpp"
#include "knapsack/reduce/grid_finder.hpp"
#include "knapsack/reduce/lattice.hpp"
#include "knapsack/search/front.hpp"
#include "knapsack/search/hull.hpp"
#include "shows.hpp"
#include "solve/reduction.hpp"
#include "solve/solve.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

using knapsack::Techniques;

constexpr knapsack::Budgets tiny = {.first = 1,
                                    .side_by_side = 64,
                                    .saved_percent = 0,
                                    .first_look_ahead = 0,
                                    .least_to_sample = 0,
                                    .first_reach = 2,
                                    .first_pass_limit = 1,
                                    .most_partners = 2};

// Bit i of `on` sets switch i. The outward search stands in where no exact one is on.
Techniques forced(std::uint64_t on) {
  Techniques techniques = {.budgets = tiny, .second_thread = false};
  for (std::size_t i = 0; i < switches.size(); ++i)
    techniques.*switches[i].second = (on >> i & 1) != 0;
  techniques.outward = techniques.outward || !techniques.passes;
  return techniques;
}

// Hashed, as the seed's low bits also choose the show.
Techniques drawn(std::uint64_t seed) { return forced(knapsack::scramble(seed + 1)); }

std::pair<Show, Points> solved_show(std::uint64_t seed) {
  Show show = seed % 3 == 0 ? random_show(seed, 12, 5 * max_end)
                            : random_show(seed, seed % 3 == 1 ? 16 : 70, 1500);
  // Few kinds have units of their own accord.
  if (seed % 4 == 1) {
    const Magic units = generator::Dice(seed).any_size(std::min(show.magic + 1, max_end));
    show.rounds.push_back({-units, units});
  }
  return {show, seed % 3 == 0 ? oracle::best_by_subsets(show) : oracle::best_by_table(show)};
}

class Technique : public testing::TestWithParam<std::size_t> {};

TEST_P(Technique, BesideOneSearchAgreesWithTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(3000); ++seed) {
    const auto [show, best] = solved_show(seed);
    ASSERT_TRUE(finds_best(show, best, forced(1U << GetParam()))) << "seed " << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Forced, Technique, testing::Range<std::size_t>(0, switches.size()),
                         [](const auto& each) { return switches[each.param].first; });

// Profits are a fraction of the weight plus one of a few constants, and may share a divisor. Half
// of the shows have units, and half have values near the limit.
Show show_on_lines(std::uint64_t seed) {
  generator::Dice dice(seed);
  const std::int64_t top = seed % 2 == 0 ? dice.roll(3, 60) : max_end / 1000;
  const std::int64_t rise = dice.roll(1, 4);
  const std::int64_t run = dice.roll(1, 3);
  const std::int64_t divisor = dice.pick({1, 1, 2, 3, 12});
  const std::int64_t step = dice.any_size(top);
  Show show;
  for (std::int64_t left = dice.roll(3, 12); left > 0; --left) {
    const std::int64_t times = dice.roll(1, top);
    const Points points =
        divisor * std::max<Points>(rise * times + step * dice.roll(seed % 5 == 0 ? -1 : 1, 3), 1);
    show.rounds.push_back({run * times, run * times + 2 * points});
    show.magic += dice.roll(0, run * times);
  }
  if (const Magic units = dice.any_size(top); seed % 4 < 2) show.rounds.push_back({-units, units});
  return show;
}

// Most weights are multiples of one number. The profits equal them, follow them or are unrelated,
// and in half of the knapsacks the values reach the limits of `pack`.
Knapsack round_knapsack(std::uint64_t seed, std::int64_t top) {
  generator::Dice dice(seed);
  const std::int64_t modulus = 1 + dice.any_size(top / 4);
  const std::int64_t relation = dice.roll(0, 3);
  Knapsack knapsack;
  for (std::int64_t left = dice.roll(4, 13); left > 0; --left) {
    const std::int64_t weight = modulus * dice.roll(1, top / modulus - 1) +
                                (dice.one_in(4) ? dice.roll(1, modulus - 1) : 0);
    const std::int64_t near = std::clamp<std::int64_t>(weight + dice.roll(-3, 3), 1, top);
    const std::int64_t profit = relation < 2 ? weight : relation == 2 ? near : dice.roll(1, top);
    knapsack.items.push_back({weight, profit});
    knapsack.capacity += dice.roll(0, weight);
  }
  return knapsack;
}

// Solves the items beside so many `units`, and checks the packing and the bound by all subsets.
knapsack::Packing checked_packing(const Knapsack& knapsack, std::int64_t units,
                                  const Techniques& techniques) {
  const std::vector<Knapsack::Item>& items = knapsack.items;
  knapsack::Problem problem = {knapsack.capacity, units, items.size(), items.size(), 1};
  for (const auto& [weight, profit] : items)
    problem.largest = std::max({problem.largest, weight, profit});
  problem.read = [&](std::size_t first, std::size_t count, std::int64_t* weights,
                     std::int64_t* profits) {
    for (std::size_t i = 0; i < count; ++i)
      std::tie(weights[i], profits[i]) = std::tie(items[first + i].weight, items[first + i].profit);
  };
  const Points best = oracle::best_by_subsets(knapsack, units);
  const KnownBest known(best);
  knapsack::Packing packing = knapsack::solve(problem, {.techniques = techniques});
  const std::vector<bool> taken(packing.taken.begin(), packing.taken.end());
  EXPECT_TRUE(packing.divisible >= 0 && packing.divisible <= std::min(units, knapsack.capacity));
  EXPECT_EQ(oracle::profit_of({knapsack.capacity - packing.divisible, items}, taken),
            packing.profit - packing.divisible);
  EXPECT_GE(packing.bound, best);
  return packing;
}

Techniques only(bool Techniques::*technique) {
  Techniques techniques = forced(0);
  techniques.outward = false;
  techniques.*technique = true;
  return techniques;
}

// Checks the `bound` alone and among all the others. Returns whether it was what gave a proof.
bool proves_alone(bool Techniques::*bound, const Knapsack& knapsack, std::int64_t units) {
  const knapsack::Packing alone = checked_packing(knapsack, units, only(bound));
  const knapsack::Packing without = checked_packing(knapsack, units, only(&Techniques::sampling));
  const knapsack::Packing all =
      checked_packing(knapsack, units, {.budgets = tiny, .second_thread = false});
  EXPECT_EQ(all.profit, all.bound);
  return alone.profit == alone.bound && without.profit < without.bound;
}

TEST(Residues, AloneBoundTrulyAndProveManyRoundKnapsacks) {
  std::size_t proven = 0;
  for (std::uint64_t seed = 0; seed < seeds(6000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const std::int64_t top = seed % 2 == 0 ? 3000 : max_total / 14;
    const std::int64_t units = seed % 3 == 0 ? generator::Dice(seed).any_size(top / 100) : 0;
    proven += proves_alone(&Techniques::residues, round_knapsack(seed, top), units) ? 1U : 0U;
  }
  EXPECT_GT(proven, 500);
}

// The weights lie near the multiples of a step that need not be whole, and a few may be far off.
Knapsack knapsack_near_steps(std::uint64_t seed, std::int64_t count, std::int64_t top) {
  generator::Dice dice(seed);
  const std::int64_t sevenths = 100 + dice.any_size(top / 6);  // Of the step.
  const std::int64_t header =
      dice.pick({0, 0, -1, 1, sevenths / 100, sevenths / 14, -sevenths / 20});
  const std::int64_t relation = dice.roll(0, 3);
  Knapsack knapsack;
  while (std::ssize(knapsack.items) < count) {
    std::int64_t weight = sevenths * dice.roll(1, 35) / 7 + header;
    if (dice.one_in(40)) weight = dice.any_size(top);
    const std::int64_t near = std::clamp<std::int64_t>(weight + dice.roll(-3, 3), 1, top);
    knapsack.items.push_back({weight, relation < 2    ? weight
                                      : relation == 2 ? near
                                                      : dice.roll(1, top)});
    knapsack.capacity += dice.roll(0, weight);
  }
  return knapsack;
}

TEST(Rounding, AloneBoundsTrulyAndProvesManyKnapsacksNearSteps) {
  std::size_t proven = 0;
  for (std::uint64_t seed = 0; seed < seeds(4000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const std::int64_t top = seed % 2 == 0 ? 30'000 : max_total / 16;
    const Knapsack knapsack = knapsack_near_steps(seed, 13, top);
    const std::int64_t units = seed % 3 == 0 ? generator::Dice(seed).any_size(top / 100) : 0;
    proven += proves_alone(&Techniques::rounding, knapsack, units) ? 1U : 0U;
  }
  EXPECT_GT(proven, 500);
}

// The factors take the values to the limits, and the profits past 32 bits.
TEST(Table, AloneProvesEveryKnapsackOfFewWeights) {
  for (std::uint64_t seed = 0; seed < seeds(6000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    generator::Dice dice(seed);
    constexpr std::int64_t top = 3000;
    Knapsack knapsack = round_knapsack(seed, seed % 5 == 0 ? 40 : top);
    const std::int64_t units = seed % 3 == 0 ? dice.any_size(top) : 0;
    const std::int64_t weight_factor = seed % 3 == 1 ? dice.any_size(max_total / 14 / top) : 1;
    const std::int64_t profit_factor = seed % 2 == 1 ? dice.any_size(max_total / 15 / top) : 1;
    knapsack.capacity = knapsack.capacity * weight_factor + dice.roll(0, weight_factor - 1);
    for (Knapsack::Item& item : knapsack.items)
      item = {item.weight * weight_factor,
              item.profit * profit_factor + (seed % 4 == 1 ? dice.roll(0, 1) : 0)};
    const knapsack::Packing packing = checked_packing(knapsack, units, only(&Techniques::table));
    EXPECT_EQ(packing.profit, packing.bound);
  }
}

TEST(Table, AloneAgreesWithTheOracleOnManyRounds) {
  for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
    const Show show = random_show(seed, 200, 5000);
    ASSERT_TRUE(finds_best(show, oracle::best_by_table(show), only(&Techniques::table)))
        << "seed " << seed;
  }
}

// The weights are even, and the capacity is odd.
TEST(Bounds, SeeTheLatticeBesideAGiantItem) {
  generator::Dice dice(1);
  constexpr std::int64_t giant = 300'000'000'000'000;
  Knapsack knapsack = {1, {{2, giant}}};
  for (int i = 0; i < 12; ++i) {
    const std::int64_t weight = 2 * dice.roll(1, 1'000'000);
    knapsack.items.push_back({weight, weight});
    knapsack.capacity += weight / 4 * 2;
  }
  EXPECT_EQ(checked_packing(knapsack, 0, only(&Techniques::lattice)).bound,
            giant + knapsack.capacity - 3);
}

// With no search on, a solve ends once the bounds have done what they can.
TEST(Bounds, AloneAreNeverBelowTheOracle) {
  for (const auto bound : {&Techniques::lattice, &Techniques::split, &Techniques::cardinality}) {
    std::size_t lowered = 0;
    for (std::uint64_t seed = 0; seed < seeds(4000); ++seed) {
      const Show show = show_on_lines(seed);
      const Points best = oracle::best_by_subsets(show);
      const KnownBest known(best);
      Techniques techniques = forced(0);
      techniques.outward = false;
      const Points fractional = solve_with(show, {}, techniques).bound;
      techniques.*bound = true;
      const Solution found = solve_with(show, {}, techniques);
      ASSERT_GE(found.bound, best) << "seed " << seed;
      ASSERT_EQ(oracle::score_of(show, found.tricks), found.score) << "seed " << seed;
      lowered += found.bound < fractional ? 1 : 0;
      techniques.outward = true;
      ASSERT_TRUE(finds_best(show, best, techniques)) << "seed " << seed;
    }
    EXPECT_GT(lowered, 1000);
  }
}

TEST(Bounds, FindTheFirstMultipleWithinARange) {
  knapsack::Meter meter(0, [] { return true; });
  for (int modulus = 2; modulus < 30; ++modulus) {
    for (int step = 0; step < modulus; ++step) {
      for (int low = 1; low < modulus; ++low) {
        const int high = std::min(low + step % 3, modulus - 1);
        int first = 0;
        while (first < modulus && (first * step % modulus < low || first * step % modulus > high))
          ++first;
        const Wide found = knapsack::first_multiple_within(step, modulus, low, high, meter);
        ASSERT_EQ(static_cast<int>(std::min<Wide>(found, modulus)), first);
      }
    }
  }
}

// Counted in the solver's polls, and so the same on any machine. It gives up at `most`.
int work_to_prove(const Show& show, Techniques techniques, int most) {
  int polls = 1;
  techniques.second_thread = false;
  const auto few_polls = [&](Points, Points) { return ++polls < most; };
  knapsack::solve(reduce(show, Isa::portable).problem,
                  {.keep_going = few_polls, .techniques = techniques});
  return polls;
}

bool is_proven_in_little_work(const Show& show) { return work_to_prove(show, {}, 2000) < 2000; }

// A step that does its part narrows the gap with no other one on.
void expect_to_narrow_gaps_alone(bool Techniques::*step) {
  std::size_t narrowed = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    const Knapsack knapsack =
        seed % 2 == 0 ? knapsack_near_steps(seed, 13, 30'000) : round_knapsack(seed, 3000);
    const knapsack::Packing alone = checked_packing(knapsack, 0, only(step));
    const knapsack::Packing without = checked_packing(knapsack, 0, only(&Techniques::merging));
    narrowed += alone.bound - alone.profit < without.bound - without.profit ? 1 : 0;
  }
  EXPECT_GE(narrowed, 10);
}

// The other techniques only spare the steps work, each on a show like the one that it has here.
TEST_P(Technique, DoesItsPart) {
  const std::map<std::string, generator::Recipe> shows_for_aids = {
      {"sampling", {"edges", {}, 20'000, 50'000'001, 10'000}},
      {"merging", {"few-kinds", {}, 1000, 100'000'001, 1'000'000}},
      {"pairing", {"close-rates", {}, 1000, 100'000'001, 1'000'000, 2}},
      {"dominance", {"mixed", {}, 20'000, 50'000'001, 10'000, 2}}};
  const auto& [name, technique] = switches[GetParam()];
  if (!shows_for_aids.contains(name)) return expect_to_narrow_gaps_alone(technique);
  const Show show = generator::generate(shows_for_aids.at(name));
  const int with = work_to_prove(show, {}, 2000);
  Techniques techniques;
  techniques.*technique = false;
  EXPECT_GT(work_to_prove(show, techniques, 2 * with), with + with / 4);
}

// Without the rising target, or without the split bound, these take thousands of times the work.
TEST(Bounds, ProveStructuredShowsInLittleWork) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    generator::Dice dice(seed);
    Show show;
    for (int i = 0; i < 1000; ++i) {
      const Magic cost = dice.roll(1, 10'000'000);
      const Points points =
          seed % 2 == 0 ? (cost + 2) / 3 * 3 : cost + (cost % 6 == 0 ? 3'000'000 : 2'000'000);
      show.rounds.push_back({cost, cost + 2 * points});
      show.magic += cost / 2;
    }
    EXPECT_TRUE(is_proven_in_little_work(show)) << "seed " << seed;
  }
}

// Round amounts with a few exceptions, prices that end in 99, and weights that are all alike.
TEST(Bounds, ProveEverydayShowsInLittleWork) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    generator::Dice dice(seed);
    Show show = {std::array<Magic, 3>{900'000'004, 800'010, 4'700'000'000}[seed % 3]};
    for (int i = 0; i < 1000; ++i) {
      const std::array<Magic, 3> costs = {5 * dice.roll(1, 1'000'000) + (i == 0 ? 1 : 0),
                                          100 * dice.roll(250, 1200) + 99,
                                          dice.roll(330'000'000, 370'000'000)};
      show.rounds.push_back({costs[seed % 3], 3 * costs[seed % 3]});
    }
    EXPECT_TRUE(is_proven_in_little_work(show)) << "seed " << seed;
  }
}

// Ounces in milligrams; and amounts just under round ones, whose capacity lies within a band.
TEST(Bounds, ProveConvertedAmountsInLittleWork) {
  for (std::uint64_t seed = 0; seed < 12; ++seed) {
    generator::Dice dice(seed);
    Show show = {seed % 2 == 0 ? 14'000'000'000 : 500'000'000 - 260 - 30 * Magic(seed)};
    for (int i = 0; i < 1000; ++i) {
      const Magic cost =
          seed % 2 == 0 ? dice.roll(8, 3000) * 28'349'523 / 1000 : 1000 * dice.roll(150, 2500) - 1;
      show.rounds.push_back({cost, 3 * cost});
    }
    EXPECT_TRUE(is_proven_in_little_work(show)) << "seed " << seed;
  }
}

// The amounts have up to ten digits, so that neighbours may be millions of ticks apart.
TEST(Grid, IsFoundHoweverSparseTheWeightsAreAndNotByChance) {
  knapsack::Meter meter(1 << 30, [] { return true; });
  int found = 0;
  int by_chance = 0;
  for (std::uint64_t seed = 0; seed < 1000; ++seed) {
    generator::Dice dice(seed);
    const double tick = static_cast<double>(dice.roll(300'000, 90'000'000)) / 997;
    const std::int64_t top = dice.pick({1000, 500'000, 100'000'000, 2'000'000'000});
    std::vector<double> on_grid;
    std::vector<double> anywhere;
    for (std::int64_t left = dice.pick({40, 128}); left > 0; --left) {
      on_grid.push_back(std::round(static_cast<double>(dice.roll(1, top)) * tick));
      anywhere.push_back(static_cast<double>(dice.roll(1, 1000 * top)));
    }
    // With one weight a third of a tick off, the grid of thirds is right too.
    const bool has_odd_one = seed % 4 == 0 && top <= 500'000;
    if (has_odd_one) on_grid[0] += std::round(tick / 3);
    std::ranges::sort(on_grid);
    std::ranges::sort(anywhere);
    const double guess = knapsack::likely_grid(on_grid, meter);
    const double error = std::abs((has_odd_one && guess < tick / 2 ? 3 * guess : guess) - tick);
    found += error * static_cast<double>(top) < tick / 4 ? 1 : 0;
    by_chance += knapsack::likely_grid(anywhere, meter) > 0 ? 1 : 0;
  }
  EXPECT_GE(found, 995);
  EXPECT_LE(by_chance, 5);
}

// The table has a cell for each sum of the whole amounts, with the most that such a set weighs.
TEST(Grid, OfConvertedAmountsGivesTheBestOfATableInLittleWork) {
  for (std::uint64_t seed = 0; seed < seeds(12); ++seed) {
    generator::Dice dice(seed);
    const double rate = static_cast<double>(dice.roll(1'000'000, 90'000'000)) / 1009;
    const std::int64_t most = dice.roll(200'000, 600'000);
    Show show = {std::llround((static_cast<double>(most) + 0.5) * rate)};
    std::vector<Points> heaviest(static_cast<std::size_t>(most) + 1, -max_magic);
    heaviest[0] = 0;
    for (int i = 0; i < 100; ++i) {
      const auto whole = static_cast<std::size_t>(dice.roll(100, 50'000));
      const Magic cost = std::llround(static_cast<double>(whole) * rate);
      show.rounds.push_back({cost, 3 * cost});
      for (std::size_t sum = heaviest.size() - 1; sum >= whole; --sum)
        heaviest[sum] = std::max(heaviest[sum], heaviest[sum - whole] + cost);
    }
    ASSERT_TRUE(is_proven_in_little_work(show)) << "seed " << seed;
    ASSERT_TRUE(finds_best(show, std::ranges::max(heaviest))) << "seed " << seed;
  }
}

// Whole amounts of up to 300 ticks, each with the same fee.
struct WithFees {
  WithFees(std::uint64_t seed, std::int64_t count) {
    generator::Dice dice(seed);
    tick = dice.roll(1000, 1'000'000);
    fee = dice.roll(-tick, tick) / dice.pick({1, 10, 100});
    bonus = dice.pick({fee, fee, fee, 0, tick / 3});
    for (std::int64_t i = 0; i < count; ++i) {
      const std::int64_t whole = ticks.emplace_back(dice.roll(2, 300)) * tick;
      show.rounds.push_back({whole + fee, whole + fee + 2 * (whole + bonus)});
      show.magic += whole + fee;
    }
    show.magic = dice.roll(show.magic / 20, show.magic * 9 / 10);
  }

  // By a table of the sums of ticks that each count of up to 100 amounts can have.
  [[nodiscard]] Points best() const {
    std::vector<std::bitset<30'001>> sums(ticks.size() + 1);
    sums[0][0] = true;
    for (const std::int64_t own : ticks) {
      for (std::size_t count = ticks.size(); count > 0; --count)
        sums[count] |= sums[count - 1] << static_cast<std::size_t>(own);
    }
    Points most = 0;
    for (std::int64_t count = 0; const auto& reached : sums) {
      for (std::int64_t sum = 0; sum <= 300 * count && sum * tick + count * fee <= show.magic;
           ++sum) {
        if (reached[static_cast<std::size_t>(sum)])
          most = std::max(most, sum * tick + count * bonus);
      }
      ++count;
    }
    return most;
  }

  std::int64_t tick;
  std::int64_t fee;
  std::int64_t bonus;  // The profit's own fee.
  std::vector<std::int64_t> ticks;
  Show show;
};

TEST(Rounding, AgreesWithATableOverCountsAndTicks) {
  for (std::uint64_t seed = 0; seed < seeds(150); ++seed) {
    const WithFees amounts(seed, 20 + static_cast<std::int64_t>(seed % 81));
    ASSERT_TRUE(finds_best(amounts.show, amounts.best())) << "seed " << seed;
  }
}

TEST(Rounding, ProvesThousandsOfAmountsWithAFeeInLittleWork) {
  for (std::uint64_t seed = 0; seed < 20; ++seed)
    EXPECT_TRUE(is_proven_in_little_work(WithFees(seed, 2000).show)) << "seed " << seed;
}

// Told of a profit that no packing has, the solver must stop at the step that rules it out.
TEST(Checks, NameTheStepWhoseBoundIsBelowTheKnownBest) {
  for (const auto& [name, step] : switches) {
    if (!is_among(name, "outward passes table residues lattice cardinality split rounding"))
      continue;
    int named = 0;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
      Show show = show_on_lines(seed);
      if (seed % 2 == 1) {
        const Knapsack items = knapsack_near_steps(seed, 13, 30'000);
        show = {items.capacity};
        for (const auto& [weight, profit] : items.items)
          show.rounds.push_back({weight, weight + 2 * profit});
      }
      const std::string message =
          finds_best(show, oracle::best_by_subsets(show) + 1, only(step)).message();
      if (!message.starts_with("in the step ")) continue;
      ASSERT_THAT(message, testing::StartsWith(std::string("in the step ") + name + ": the bound"));
      ++named;
    }
    EXPECT_GT(named, 0) << name;
  }
}

TEST(Checks, SeeAFrontOutOfOrder) {
  knapsack::Meter meter(1 << 20, [] { return true; });
  const std::vector<knapsack::Flip> dominated = {{1, 5, 0}, {2, 4, 1}};
  EXPECT_THROW(knapsack::Front(meter).start_from(dominated), knapsack::BrokenInvariant);
}

TEST(Gap, EndsWithinItOfATrueBound) {
  std::size_t below_best = 0;
  for (std::uint64_t seed = 0; seed < seeds(20'000); ++seed) {
    const auto [show, best] = solved_show(seed);
    const KnownBest known(best);
    const double gap = std::array{1e-9, 1e-4, 0.003, 0.02, 0.1, 0.3, 1.0}[seed % 7];
    const Solution found =
        solve_with(show, {.gap = gap}, seed % 5 == 0 ? Techniques() : drawn(seed));
    ASSERT_EQ(found.status, Status::optimal) << "seed " << seed;
    ASSERT_EQ(oracle::score_of(show, found.tricks), found.score) << "seed " << seed;
    ASSERT_GE(found.bound, best) << "seed " << seed;
    ASSERT_LE(static_cast<double>(found.bound - found.score),
              gap * static_cast<double>(found.score))
        << "seed " << seed;
    below_best += found.score < best ? 1 : 0;
  }
  EXPECT_GT(below_best, 1000);
}

TEST(Gap, EndsASearchThatIsOutOfReach) {
  const Solution found = solve(hard_show(), {.gap = 1e-7});
  EXPECT_EQ(found.status, Status::optimal);
  EXPECT_LT(found.score, found.bound);
  EXPECT_THROW(std::ignore = solve(example(), {.gap = -0.1}), std::invalid_argument);
}

// The first packings are far from the best here, and the cardinality bound only just below the
// fractional one.
TEST(Bounds, ProveShowsOfAlikeWeightsInLittleWork) {
  for (std::uint64_t seed = 0; seed < 16; ++seed) {
    generator::Dice dice(seed);
    Show show;
    for (int i = 0; i < 4000; ++i) {
      const Magic cost = dice.roll(980'000, 1'000'000);
      show.rounds.push_back({cost, cost + 2 * (cost + dice.roll(-100, 100))});
      show.magic += cost * 9 / 10;
    }
    EXPECT_TRUE(is_proven_in_little_work(show)) << "seed " << seed;
  }
}

TEST(Techniques, InEveryCombinationAgreeWithTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(20'000); ++seed) {
    const auto [show, best] = solved_show(seed);
    ASSERT_TRUE(finds_best(show, best, drawn(seed))) << "seed " << seed;
  }
}

// The values range far beyond what a float holds exactly.
TEST(Hulls, NeverBoundASumOfTheirStatesBelowItsGain) {
  using knapsack::Hull;
  std::size_t below_corner = 0;
  for (std::uint64_t seed = 0; seed < seeds(4000); ++seed) {
    generator::Dice dice(seed);
    const std::int64_t top = dice.any_size(max_total / 64);
    const auto slopes = knapsack::slopes_around({{dice.roll(5, 9), dice.roll(5, 9), 0}, 0});
    std::array<std::vector<Hull>, 2> states;
    Hull sum{};
    for (std::vector<Hull>& side : states) {
      for (Hull state{}; side.size() < 6; side.push_back(state))
        state = {state.weight + dice.roll(0, top), state.gain + dice.roll(-top / 4, top), {}};
      Hull early = side[0];
      Hull late = side[3];
      for (std::size_t i = 1; i < side.size(); ++i) (i < 3 ? early : late).join(side[i], slopes);
      early.join(late, slopes);
      sum = sum + early;
    }
    for (const Hull& a : states[0]) {
      for (const Hull& b : states[1]) {
        const Points bound = sum.gain_within(a.weight + b.weight, slopes);
        ASSERT_GE(bound, a.gain + b.gain) << "seed " << seed;
        below_corner += bound < sum.gain ? 1 : 0;
      }
    }
  }
  EXPECT_GT(below_corner, 40'000);
}

TEST(Searches, AgreeOnShowsTooLargeForTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(400); ++seed) {
    const Show show =
        seed % 2 == 0 ? random_show(seed, 32, 10 * max_end) : random_show(seed, 300, 100'000);
    const Points best = solve(show).score;
    for (std::size_t search = 0; search < 2; ++search) {
      const Techniques alone = {
          .outward = search == 0, .passes = search == 1, .neighbours = false, .cardinality = false};
      ASSERT_TRUE(finds_best(show, best, alone)) << "seed " << seed << ", search " << search;
    }
  }
}

TEST(Searches, GiveTheSamePlanOnOneThreadAndOnTwo) {
  for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
    const Show show = random_show(seed, 60, 20'000);
    Techniques techniques = {.budgets = tiny};
    const Options options = {.gap = seed % 2 == 0 ? 0 : 0.001};
    const Solution on_two = solve_with(show, options, techniques);
    techniques.second_thread = false;
    const Solution on_one = solve_with(show, options, techniques);
    ASSERT_EQ(std::tie(on_one.tricks, on_one.bound), std::tie(on_two.tricks, on_two.bound))
        << "seed " << seed;
  }
}

// The best plan improves hundreds of times, and holds all the small rounds each time.
TEST(Searches, RecordEachBetterPlanInLittleWork) {
  constexpr std::int64_t large = 1'000'000'000;
  Show show = {2 * large - 1, std::vector(200'000, Round{1, 7})};
  const auto add = [&](Magic cost, Points points) {
    show.rounds.push_back({cost, cost + 2 * points});
  };
  add(large, 5 * large);
  for (std::int64_t step = 0; step < 300; ++step) {
    add(large, 3 * large - 20'000 * step);
    add(1'000'000, 3'000'000 - 20 * step - 10);
  }
  std::size_t polls = 0;
  const auto count_polls = [&](Points, Points) { return ++polls > 0; };
  EXPECT_EQ(
      knapsack::solve(reduce(show, Isa::portable).problem, {.keep_going = count_polls}).profit,
      5'899'700'000);
  EXPECT_LT(polls * knapsack::Meter::chunk, 200 * show.rounds.size());
}

TEST(Techniques, GiveTheSamePlanWithEveryInstructionSet) {
  if (best_isa() == Isa::portable) GTEST_SKIP() << "this processor has one path only";
  for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
    const Show show =
        seed % 5 == 0 ? random_show(seed, 24, 5 * max_end) : random_show(seed, 700, 50'000);
    Techniques techniques = {.budgets = seed % 2 == 0 ? tiny : knapsack::Budgets(),
                             .isa = Isa::portable};
    const Solution portable = solve_with(show, {}, techniques);
    for (const Isa isa : {Isa::avx2, best_isa()}) {
      techniques.isa = isa;
      ASSERT_EQ(solve_with(show, {}, techniques).tricks, portable.tricks) << "seed " << seed;
    }
  }
}

// The limits range over every point at which a search allocates.
TEST(Techniques, LeaveAValidPlanAndATrueBoundWhenMemoryRunsOut) {
  std::size_t stopped = 0;
  for (std::uint64_t seed = 0; seed < seeds(6000); ++seed) {
    const auto [show, best] = solved_show(seed);
    const Reduction reduction = reduce(show, Isa::portable);
    const KnownBest known(best - reduction.free_points);
    const knapsack::Packing packing = knapsack::solve(
        reduction.problem, {.memory_limit = seed * 7 % 30'000, .techniques = drawn(seed)});
    std::vector<Trick> tricks(show.rounds.size());
    write_tricks(show, packing, tricks, Isa::portable);
    ASSERT_EQ(oracle::score_of(show, tricks), reduction.free_points + packing.profit)
        << "seed " << seed;
    ASSERT_GE(reduction.free_points + packing.bound, best) << "seed " << seed;
    ASSERT_EQ(packing.stop == knapsack::Stop::none, packing.bound == packing.profit)
        << "seed " << seed;
    stopped += packing.stop == knapsack::Stop::memory ? 1 : 0;
  }
  EXPECT_GT(stopped, 100);
}

}  // namespace
}  // namespace magishow
