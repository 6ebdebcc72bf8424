#include <gmock/gmock.h>

#include <future>

#include "magic.h"
#include "shows.hpp"

namespace {
std::vector<std::int64_t> contest_tricks;
}

void trick(int rabbits) { contest_tricks.push_back(rabbits); }

namespace magishow {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::ThrowsMessage;

Solution solve_by_contest_file(const Show& show) {
  std::vector<int> lows;
  std::vector<int> highs;
  for (const Round& round : show.rounds) {
    lows.push_back(static_cast<int>(round.low));
    highs.push_back(static_cast<int>(round.high));
  }
  const int score = magic_score(static_cast<int>(lows.size()), static_cast<int>(show.magic),
                                lows.data(), highs.data());
  return {score, std::exchange(contest_tricks, {}), score};
}

// The library and the contest file, which must both be right wherever the ends fit the contest.
testing::AssertionResult both_find(const Show& show, Points best) {
  const testing::AssertionResult library = finds_best(show, best);
  return library ? is_best(show, solve_by_contest_file(show), best) << " (contest file)" : library;
}

TEST(Solve, PrintsTheExampleExactly) {
  EXPECT_EQ(answer_text(solve(example())), "5\n0 2 0 2\n");
  EXPECT_EQ(answer_text(solve_by_contest_file(example())), "5\n0 2 0 2\n");
}

TEST(Solve, AgreesWithTheRulesOnEveryTinyShow) {
  const auto check = [](const Show& show) {
    ASSERT_TRUE(both_find(show, oracle::best_by_rules(show)));
  };
  for_every_show(2, 7, check);
  for_every_show(3, 3, check);
}

TEST(Solve, AgreesWithTheRulesOnRandomShows) {
  for (std::uint64_t seed = 0; seed < seeds(4000); ++seed) {
    const Show show = random_show(seed, 14, 40);
    const Points best = oracle::best_by_rules(show);
    ASSERT_EQ(oracle::best_by_table(show), best);
    ASSERT_EQ(oracle::best_by_subsets(show), best);
    ASSERT_TRUE(show.magic > 0 ? both_find(show, best) : finds_best(show, best));
  }
}

TEST(Solve, AgreesWithTheTableAtContestSize) {
  for (std::uint64_t seed = 0; seed < seeds(300); ++seed) {
    const Show show = random_show(seed, 1000, 1000);
    ASSERT_TRUE(show.magic == 0 || both_find(show, oracle::best_by_table(show)));
  }
}

TEST(Solve, AgreesWithTheTableBeyondContestSize) {
  for (std::uint64_t seed = 0; seed < seeds(200); ++seed) {
    const Show show = random_show(seed, 1500, 30'000);
    ASSERT_TRUE(finds_best(show, oracle::best_by_table(show)));
  }
}

TEST(Solve, AgreesWithTheTableWherePassesUseTwoThreads) {
  for (const generator::Kind& kind : generator::kinds()) {
    const Show show = generator::generate({std::string(kind.name), {}, 100'777, 150, 1000});
    ASSERT_TRUE(finds_best(show, oracle::best_by_table(show))) << kind.name;
  }
}

TEST(Solve, SpendsUnitsOnTheEarliestRounds) {
  for (Magic magic = 0; magic <= 300; ++magic) {
    std::vector<std::int64_t> tricks(150);
    for (Magic unit = 0; unit < magic; ++unit) --tricks[static_cast<std::size_t>(unit / 2)];
    ASSERT_EQ(solve({magic, std::vector(150, Round{-2, 4})}).tricks, tricks);
  }
}

TEST(Solve, ReachesTheHighestScores) {
  const Show billion = {999'999'999, std::vector(1000, Round{-1'000'000, 1'000'000})};
  EXPECT_TRUE(finds_best(billion, 999'999'999));
  EXPECT_TRUE(both_find({1000, std::vector(1000, Round{-1'000'000, 1'000'000})}, 1000));
  EXPECT_TRUE(both_find({1000, std::vector(1000, Round{1, 999'999})}, 499'999'000));
  EXPECT_TRUE(both_find({1000, std::vector(1000, Round{-999'999, 1})}, 500'000'000));
}

TEST(Solve, AgreesWithSubsetsAtTheLimits) {
  for (std::uint64_t seed = 0; seed < seeds(3000); ++seed) {
    const Show show = random_show(seed, 13, seed % 8 == 0 ? max_magic : 5 * max_end);
    ASSERT_TRUE(finds_best(show, oracle::best_by_subsets(show)));
  }
}

// As pieces of 1, 2, 4, ... units, these units would take billions of states.
TEST(Solve, NeedsLittleMemoryForBillionsOfUnits) {
  const Show show = {27'261'322'871,
                     {{12'587'186'104, 37'830'394'164},
                      {12'587'186'104, 37'830'394'164},
                      {3'902'836'240, 11'718'387'052},
                      {9'162'511'145, 27'704'093'507},
                      {-12'132'151'458, 12'132'157'358}}};
  EXPECT_TRUE(finds_best(show, 27'408'962'949, {}, {.memory_limit_mib = 1}));
}

TEST(Solve, SumsTheLargestValuesWithoutOverflow) {
  constexpr std::int64_t count = 1'000'000;
  const Show units = {max_magic, std::vector(count, Round{-max_end, max_end})};
  EXPECT_TRUE(finds_best(units, count * max_end));
  const Show items = {count / 2 * (max_end / 2) + 1,
                      std::vector(count, Round{max_end / 2, max_end})};
  EXPECT_TRUE(finds_best(items, count / 2 * (max_end / 4)));
}

TEST(Solve, KeepsItsScoreUnderShufflingAndMirroringAndGainsFromMagic) {
  for (std::uint64_t seed = 0; seed < seeds(300); ++seed) {
    Show show =
        seed % 2 == 0 ? random_show(seed, 26, 10 * max_end) : random_show(seed, 3000, 300'000);
    const Points best = solve(show).score;
    generator::Dice dice(seed);
    dice.shuffle(show.rounds);
    for (Round& round : show.rounds)
      round = dice.one_in(2) ? round : Round{-round.high, -round.low};
    ASSERT_TRUE(finds_best(show, best));
    show.magic += dice.any_size(1000);
    ASSERT_GE(solve(show).score, best);
  }
}

TEST(Solve, GivesTheSamePlanOnEveryThread) {
  const Show show = generator::generate({"strong", {}, 20'000, 5'000'001, 1000});
  std::vector<std::future<Solution>> solutions(4);
  for (auto& solution : solutions)
    solution = std::async(std::launch::async, [&] { return solve(show); });
  for (auto& solution : solutions) EXPECT_EQ(solution.get().tricks, solve(show).tricks);
}

TEST(Solve, NamesTheRoundAndTheRuleOfAnInvalidShow) {
  constexpr std::int64_t top = std::numeric_limits<std::int64_t>::max();
  const std::vector<std::pair<Round, std::string>> faults = {{{3, 1}, "above"},
                                                             {{1, 2}, "odd"},
                                                             {{-3, 0}, "odd"},
                                                             {{0, max_end + 2}, "too large"},
                                                             {{-max_end - 2, 0}, "too large"},
                                                             {{-top, top}, "too large"},
                                                             {{top, top}, "too large"},
                                                             {{-top - 1, -top - 1}, "too large"},
                                                             {{top, -top}, "above"}};
  for (const auto& [round, rule] : faults) {
    Show show = {1, std::vector<Round>(100)};
    show.rounds[41] = round;
    EXPECT_THAT([&] { return solve(show); },
                ThrowsMessage<InvalidShow>(AllOf(HasSubstr("round 42"), HasSubstr(rule))));
  }
  for (const Magic magic : {Magic{-1}, max_magic + 1}) {
    EXPECT_THAT([&] { return solve({magic}); }, ThrowsMessage<InvalidShow>(HasSubstr("magic K")));
  }
}

void expect_stopped(const Show& show, const Options& options, Status status) {
  const Solution solution = solve(show, options);
  EXPECT_EQ(solution.status, status);
  EXPECT_EQ(oracle::score_of(show, solution.tricks), solution.score);
  EXPECT_GT(solution.bound, solution.score);
}

TEST(Limits, EachStopsAHardShowWithAValidPlan) {
  expect_stopped(hard_show(), {.time_limit = std::chrono::milliseconds(20)}, Status::time_limit);
  expect_stopped(hard_show(), {.memory_limit_mib = 1}, Status::memory_limit);
#ifdef __cpp_lib_jthread
  std::stop_source stop;
  const auto on_progress = [&](const Progress& progress) {
    EXPECT_LT(progress.score, progress.bound);
    stop.request_stop();
  };
  expect_stopped(hard_show(), {.stop_token = stop.get_token(), .on_progress = on_progress},
                 Status::interrupted);
#endif
}

TEST(Limits, PassOnWhatTheCallbackThrows) {
  const Options options = {.on_progress = [](const Progress&) { throw std::logic_error("mine"); }};
  EXPECT_THROW(static_cast<void>(solve(hard_show(), options)), std::logic_error);
}

}  // namespace
}  // namespace magishow
