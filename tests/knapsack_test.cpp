// Each search and technique against the oracle, forced on for shows that would never need it.
#include "knapsack/meter.hpp"
#include "shows.hpp"
#include "solve/reduction.hpp"
#include "solve/solve.hpp"

namespace magishow {
namespace {

using knapsack::Techniques;

// Bit i of `on` sets switch i. The outward search stands in where no exact one is on.
Techniques forced(std::uint64_t on) {
  Techniques techniques = {.forced = true, .second_thread = false};
  for (std::size_t i = 0; i < switches.size(); ++i)
    techniques.*switches[i].second = (on >> i & 1) != 0;
  techniques.outward = techniques.outward || !(techniques.passes || techniques.halves);
  return techniques;
}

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

TEST_P(Technique, AloneAgreesWithTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(3000); ++seed) {
    const auto [show, best] = solved_show(seed);
    Techniques techniques = forced(1U << GetParam());
    techniques.probe = techniques.probe || (seed % 2 == 0 && GetParam() > 3);
    ASSERT_TRUE(is_best(show, solve_with(show, {}, techniques), best)) << "seed " << seed;
  }
}

INSTANTIATE_TEST_SUITE_P(Forced, Technique, testing::Range<std::size_t>(0, switches.size()),
                         [](const auto& each) { return switches[each.param].first; });

TEST(Techniques, InEveryCombinationAgreeWithTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(20'000); ++seed) {
    const auto [show, best] = solved_show(seed);
    ASSERT_TRUE(is_best(show, solve_with(show, {}, forced(seed)), best)) << "seed " << seed;
  }
}

TEST(Searches, AgreeOnShowsTooLargeForTheOracle) {
  for (std::uint64_t seed = 0; seed < seeds(400); ++seed) {
    const Show show =
        seed % 2 == 0 ? random_show(seed, 32, 10 * max_end) : random_show(seed, 300, 100'000);
    const Points best = solve(show).score;
    for (std::size_t search = 0; search < 3; ++search) {
      Techniques alone = {.outward = search == 0,
                          .passes = search == 1,
                          .halves = search == 2,
                          .neighbours = false,
                          .probe = false};
      ASSERT_TRUE(is_best(show, solve_with(show, {}, alone), best))
          << "seed " << seed << ", search " << search;
    }
  }
}

TEST(Searches, GiveTheSamePlanOnOneThreadAndOnTwo) {
  for (std::uint64_t seed = 0; seed < seeds(600); ++seed) {
    const Show show = random_show(seed, 60, 20'000);
    Techniques techniques = {.probe = false, .forced = true};
    const Solution on_two = solve_with(show, {}, techniques);
    techniques.second_thread = false;
    ASSERT_EQ(solve_with(show, {}, techniques).tricks, on_two.tricks) << "seed " << seed;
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
    Techniques techniques = {.forced = seed % 2 == 0, .isa = Isa::portable};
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
    const knapsack::Packing packing = knapsack::solve(
        reduction.problem, {.memory_limit = seed * 7 % 30'000, .techniques = forced(seed / 3)});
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
