#include "extremes.hpp"
#include "generate/suite.hpp"
#include "show/groups.hpp"
#include "show_files/strict.hpp"
#include "shows.hpp"

namespace magishow::generator {
namespace {

TEST(Generate, KeepsToTheGroupForEveryKind) {
  for (const Kind& kind : kinds()) {
    for (std::uint64_t seed = 0; seed < 80; ++seed) {
      const Group& group = groups.at(seed % 4);
      Dice dice(seed);
      const std::int64_t rounds = dice.any_size(group.max_size);
      const Magic magic = dice.any_size(group.max_size);
      const auto max_cost = seed % 3 == 0 ? std::optional(dice.any_size(max_end)) : std::nullopt;
      const Show show = read_strictly(show_text(
          generate({std::string(kind.name), group.number, rounds, magic, max_cost, seed})));
      ASSERT_TRUE(belongs_to(show, group)) << kind.name;
      ASSERT_EQ(std::pair(std::ssize(show.rounds), show.magic), std::pair(rounds, magic));
    }
  }
}

// A seed that someone has noted must go on giving the same show, with any compiler.
TEST(Generate, GivesTheSameShowsEverywhere) {
  std::uint64_t hash = 0;
  for (const Kind& kind : kinds()) {
    for (const char c : show_text(generate({std::string(kind.name)})))
      hash = hash * 1'000'003 + static_cast<std::uint64_t>(c);
  }
  EXPECT_EQ(hash, 16820014791053096876U);
}

TEST(Suite, HoldsValidTestsWithTheirBestAnswers) {
  for (const generator::Test& test : built_in_suite()) {
    ASSERT_TRUE(belongs_to(read_strictly(show_text(test.show)), group_numbered(test.name[5] - '0')))
        << test.name;
    ASSERT_TRUE(is_best(test.show, test.best, oracle::best_by_table(test.show))) << test.name;
  }
}

// Every extreme is reached by a show whose rounds are all one round, with ends at boundaries.
std::vector<Show> shows_of_equal_rounds(const Group& group) {
  const std::int64_t most = group.max_size;
  std::vector<Show> shows;
  for (const auto& [rounds, magic] :
       {std::pair<std::int64_t, Magic>(1, 1), {1, most}, {most, 1}, {most, most}}) {
    for (const Magic near : {-contest_max_end, -magic - 1, -magic, Magic{-1}, Magic{0}, Magic{1},
                             magic, magic + 1, contest_max_end - 2, contest_max_end}) {
      for (const Trick far : {near, near + 2, contest_max_end - (near & 1)}) {
        if (far < near) continue;
        shows.push_back({magic, {static_cast<std::size_t>(rounds), Round{near, far}}});
        shows.push_back({magic, {static_cast<std::size_t>(rounds), Round{-far, -near}}});
      }
    }
  }
  std::erase_if(shows, [&](const Show& show) { return !belongs_to(show, group); });
  return shows;
}

// A plan that differs in some round earns less, so no shortcut can reach another.
TEST(Suite, HasShowsWhoseOnlyBestPlanBuysARoundInPart) {
  int count = 0;
  for (const generator::Test& test : built_in_suite()) {
    if (!test.name.ends_with("bought-in-part")) continue;
    ++count;
    for (std::size_t i = 0; i < test.show.rounds.size(); ++i) {
      const auto [low, high] = test.show.rounds[i];
      const Magic spent = std::abs(test.best.tricks[i]);
      if (low > 0) {
        EXPECT_EQ(spent, low) << test.name;
        EXPECT_GT((high - low) / 2, low) << test.name;
      } else {
        EXPECT_NE(low + high, 0) << test.name;
        EXPECT_GT(std::min(spent, std::min(-low, high) - spent), 20) << test.name;
      }
    }
  }
  EXPECT_EQ(count, 12);
}

TEST(Suite, IsSmallAndReachesEveryExtremeInEachGroup) {
  const std::vector<generator::Test> tests = built_in_suite();
  EXPECT_LE(tests.size(), 450);
  for (const Group& group : groups) {
    std::map<std::string, std::int64_t> reached;
    for (const generator::Test& test : tests) {
      if (!belongs_to(test.show, group)) continue;
      for (const auto& [name, value] : extremes_of(test.show, test.best.score))
        reached[name] = std::max(reached[name], value);
    }
    EXPECT_EQ(reached["N * K"], group.max_size * group.max_size);
    for (const Show& show : shows_of_equal_rounds(group)) {
      for (const auto& [name, value] : extremes_of(show, solve(show).score))
        EXPECT_GE(reached[name], value) << name << " in group " << group.number;
    }
  }
}

}  // namespace
}  // namespace magishow::generator
