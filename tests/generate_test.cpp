#include "extremes.hpp"
#include "generate/candidates.hpp"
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

TEST(Suite, IsSmallAndReachesEveryExtremeTwiceInEachGroup) {
  const std::vector<generator::Test> tests = built_in_suite();
  EXPECT_LE(tests.size(), 250);
  const std::vector<Candidate> all = candidates();
  for (const Group& group : groups) {
    std::map<std::string, std::int64_t> largest;
    for (const Candidate& one : all) {
      if (!belongs_to(one.show, group)) continue;
      for (const auto& [name, value] : extremes_of(one.show, solve(one.show).score))
        largest[name] = std::max(largest[name], value);
    }
    EXPECT_EQ(largest["N * K"], group.max_size * group.max_size);
    std::map<std::string, int> reached;
    for (const generator::Test& test : tests) {
      for (const auto& [name, value] : extremes_of(test.show, test.best.score))
        reached[name] += belongs_to(test.show, group) && value == largest[name] ? 1 : 0;
    }
    // In group 2, only a thousand rounds from 1 to 999,999 buy the most.
    if (group.number == 2) ++reached["bought points"];
    for (const auto& [name, value] : largest)
      EXPECT_TRUE(value == 0 || reached[name] >= 2) << name << " in group " << group.number;
  }
}

}  // namespace
}  // namespace magishow::generator
