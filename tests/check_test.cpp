#include "command.hpp"
#include "judge/output_verdict.hpp"
#include "judge/shrink.hpp"
#include "show_files/strict.hpp"
#include "shows.hpp"

namespace magishow::judge {
namespace {

TEST(Check, GivesTheTasksVerdictAndTheReason) {
  const std::string huge(40, '9');
  const std::vector<std::tuple<std::string, Verdict, std::string>> outputs = {
      {"5\n0 2 0 2\n", Verdict::accepted, "the best score, 5"},
      {" 5 0 -2 0 +2", Verdict::accepted, "for 4 of the 5 magic"},
      {"5\n3 2 0 2\n", Verdict::partially_correct, "the tricks cost 7 magic, but there are only 5"},
      {"5\n0 1 0 2\n", Verdict::partially_correct, "the tricks earn 4, not the 5 claimed"},
      {"5\n18446744073709551616 2 0 2", Verdict::partially_correct, "more than 10^18 magic"},
      {"5 -9223372036854775808 " + huge + " -" + huge + " " + huge, Verdict::partially_correct,
       "more than"},
      {"4\n0 1 0 2\n", Verdict::wrong_answer, "the best score is 5"},
      {"18446744073709551621 0 2 0 2", Verdict::wrong_answer, "the best score is 5"},
      {"5\n0 2 0\n", Verdict::not_n_tricks, "3 tricks"},
      {"5\n0 2 0 2 0\n", Verdict::not_n_tricks, "5 tricks"},
      {"5\n0 2.0 0 2\n", Verdict::wrong_answer, "'2.0'"},
      {"5\n0 2 0 2\ndone", Verdict::wrong_answer, "'done'"},
      {"\n", Verdict::wrong_answer, "empty"}};
  for (const auto& [output, verdict, reason] : outputs) {
    const Ruling ruling = check(example(), 5, output);
    EXPECT_EQ(ruling.verdict, verdict) << output;
    EXPECT_THAT(ruling.reason, HasSubstr(reason));
  }
}

TEST(Shrink, FindsTheSmallestShowAndTriesOnlyValidOnes) {
  const auto scores_ten = [](const Show& show) {
    EXPECT_NO_THROW(read_strictly(show_text(show)));
    return oracle::best_by_table(show) >= 10 + oracle::best_by_table({0, show.rounds});
  };
  EXPECT_EQ(show_text(shrink(generator::generate({"weak", 1, 100, 100}), scores_ten,
                             [] { return true; })),
            "1 1\n1\n21\n");
  EXPECT_EQ(show_text(shrink(example(), scores_ten, [] { return false; })), show_text(example()));
}

}  // namespace
}  // namespace magishow::judge
