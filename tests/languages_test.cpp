// Python and Java.
#include "judging.hpp"
#include "show_files/strict.hpp"

namespace magishow {
namespace {

using Edit = std::pair<std::string, std::string>;

struct Sample {
  std::string extension;
  std::string tool;
  Edit crash;  // On `crash_line`.
  int crash_line;
  std::string exception;
  std::vector<Edit> mistakes;
};

const std::vector<Sample> samples = {{"py",
                                      "python3",
                                      {"left = K", "left = L[N]"},
                                      37,
                                      "IndexError",
                                      {{"cost <= K", "cost < K"},
                                       {"L[i]) // 2", "L[i]) / 2"},
                                       {"costs[i] <= 0)", "costs[i] < 0)"},
                                       {"L[i] if L[i] > 0 else R[i]", "costs[i]"},
                                       {"min(m, units)", "m"}}},
                                     {"java",
                                      "javac",
                                      {"left = K", "left = L[N]"},
                                      39,
                                      "ArrayIndexOutOfBounds",
                                      {{"m = costs[i];", "m = costs[i] + 1;"},
                                       {"best[i].clone()", "best[i]"},
                                       {"best[i][m - costs[i]]", "best[i + 1][m - costs[i]]"},
                                       {"-bought : bought", "bought : -bought"},
                                       {"units -= costs[i]", "units += R[i]"}}}};

class Language : public Judge, public testing::WithParamInterface<std::size_t> {
 protected:
  void SetUp() override { NEEDS(language.tool); }

  std::string solution(const Edit& edit = {}) {
    return file(
        "my try." + language.extension,
        edited(contents(root + "/contest/magic." + language.extension), edit.first, edit.second));
  }

  const Sample& language = samples[GetParam()];
};

// The whole set takes ten seconds in each language, so `.ci/run` judges that.
TEST_P(Language, GivesTheContestFileAHundred) {
  shell(
      "for kind in mixed edges strong break-even; do for n in 1 9 1000; do $0 generate --kind "
      "$kind -n $n > $kind$n.in; done; done");
  EXPECT_EQ(judge({solution(), "--data", path(""), "--time-limit", "60"})["points"], 100);
}

TEST_P(Language, ShrinksEachMistake) {
  // The smallest tests of the built-in set are enough.
  shell("$0 generate --suite all; mkdir few; cp $(find all/group1 -name '*.in' -size -60c) few");
  for (const Edit& mistake : language.mistakes) {
    const json result = judge({solution(mistake), "--data", path("few"), "--shrink-time", "200"});
    ASSERT_TRUE(result["counterexample"].is_string()) << mistake.second << result;
    EXPECT_LE(read_strictly(result["counterexample"].get<std::string>()).rounds.size(), 4);
  }
}

TEST_P(Language, NamesTheUsersLineInACompileErrorAndACrash) {
  const json broken = judge_on_the_example({solution({"left = K", "left = = K"})});
  EXPECT_EQ(broken["verdict"], "compile_error");
  EXPECT_THAT(reason_of(broken),
              AllOf(HasSubstr("my try."), HasSubstr(std::to_string(language.crash_line))));
  const json crashed = judge_on_the_example({solution(language.crash)});
  EXPECT_EQ(crashed["verdict"], "crash");
  EXPECT_THAT(reason_of(crashed),
              AllOf(HasSubstr(language.exception), HasSubstr("my try." + language.extension + ':' +
                                                             std::to_string(language.crash_line))));
}

TEST_P(Language, SaysWhatToInstall) {
  const magishow::Run run = shell("PATH=/nowhere $0 judge '" + solution() + "'");
  EXPECT_EQ(run.code, 2);
  EXPECT_THAT(run.errors, HasSubstr("; install "));
}

INSTANTIATE_TEST_SUITE_P(FullJudge, Language, testing::Range<std::size_t>(0, samples.size()),
                         [](const auto& each) { return samples[each.param].extension; });

}  // namespace
}  // namespace magishow
