// The files in tests/data, and other people's shows, without which their tests are skipped.
#include <map>

#include "command.hpp"
#include "judge/test_files.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"
#include "shows.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

const fs::path own_data = root + "/tests/data";

Points best_score(fs::path input) { return std::stoll(contents(input.replace_extension(".ans"))); }

void expect_known_scores(const fs::path& folder) {
  for (const fs::path& input : judge::inputs_in(folder)) {
    const Show show = read_show(open_input(input));
    EXPECT_TRUE(is_best(show, solve(show, {.memory_limit_mib = 1024}), best_score(input))) << input;
    const Solution stopped = solve(show, {.memory_limit_mib = 1});
    EXPECT_EQ(oracle::score_of(show, stopped.tricks), stopped.score) << input;
    EXPECT_GE(stopped.bound, best_score(input)) << input;
  }
}

using Data = InFolder;

class PublicData : public InFolder {
 protected:
  void SetUp() override {
    if (!exists(data))
      GTEST_SKIP()
          << "\nSkipped a test, as other people's data is missing; see docs/contributing.md.";
  }

  const fs::path data =
      setting("MAGISHOW_DATA").empty() ? root + "/../shared/data" : setting("MAGISHOW_DATA");
};

TEST_F(PublicData, OfficialShowsPassEveryTool) {
  for (const fs::path& input : judge::inputs_in(data / "official")) {
    const Answer answer = read_answer(command({input}).output);
    EXPECT_TRUE(is_best(read_show(open_input(input)), {answer.score, answer.tricks, answer.score},
                        best_score(input)));
    EXPECT_EQ(command({"validate", input}).code, 0) << input;
    EXPECT_EQ(command({"check", input, fs::path(input).replace_extension(".ans")}).code, 0)
        << input;
  }
  EXPECT_EQ(command({"judge", root + "/contest/magic.cpp", "--data", data / "official"}).code, 0);
}

TEST_F(PublicData, KnapsackShowsGetTheirKnownScores) {
  for (const char* const set : {"kplib", "jooken"}) expect_known_scores(data / set);
}

TEST_F(Data, KnapsackShowsThatWereCliffsGetTheirKnownScores) {
  expect_known_scores(own_data / "cliffs");
}

TEST_F(Data, KnapsackFormsArePackedUnchanged) {
  for (const fs::path& input : fs::directory_iterator(own_data / "knapsack-forms")) {
    const std::string name = input.stem();
    const std::string best = name == "pairs-decimal" ? "2.0" : "20";
    EXPECT_EQ(command(name == "sheet" ? Arguments{"pack", input, "--capacity", "11"}
                                      : Arguments{"pack", input})
                  .output,
              best + "\n0 0 1 1\n" + (name == "several" ? "10\n0 1\n" : ""))
        << input;
  }
}

// A|B allows either result, and ~ a small error.
bool is_listed(const std::string& result, std::string listed) {
  if (listed.starts_with('~'))
    return std::abs(std::stod(result) - std::stod(listed.substr(1))) < 0.001;
  std::ranges::replace(listed, '|', ' ');
  return is_among(result, listed);
}

using Listed = std::map<std::string, std::string>;  // A row's cells, by their headers.

std::vector<Listed> cases_in(const fs::path& folder) {
  std::istringstream table(contents(folder / "cases.tsv"));
  std::string header;
  std::getline(table, header);
  std::vector<Listed> cases;
  for (std::string row; std::getline(table, row);) {
    std::istringstream names(header);
    std::istringstream cells(row);
    Listed& added = cases.emplace_back();
    for (std::string name; std::getline(names, name, '\t');) std::getline(cells, added[name], '\t');
  }
  return cases;
}

// tests/data/README.md explains the marks.
void expect_as_listed(Listed listed, const magishow::Run& run) {
  const bool refused = run.code == 2 && run.output.empty();
  EXPECT_TRUE(is_listed(std::to_string(run.code),
                        listed["exit code"].empty() ? "0|2" : listed["exit code"]));
  const std::string result =
      refused ? "refused" : parse_decimal(first_word(run.output)).value_or(Decimal{-1}).text();
  EXPECT_TRUE(is_listed(result, listed["profit"])) << result;
  const std::string& word = listed["standard error holds"];
  ASSERT_NE(word, "");
  if (word == "-") {
    EXPECT_EQ(run.errors, "");
  } else {
    EXPECT_THAT(lower_case(run.errors), HasSubstr(lower_case(word)));
  }
}

TEST_F(Data, KnapsackFilesSheetsAndAmountsGiveTheirListedResults) {
  for (const char* const folder : {"knapsack-files", "sheets", "amounts"}) {
    const std::vector<Listed> cases = cases_in(own_data / folder);
    EXPECT_GT(cases.size(), 20);
    for (const Listed& listed : cases) {
      const std::string call = "$0 pack " + listed.at("flags") + " < '" +
                               (own_data / folder / listed.at("file")).string() + "'";
      SCOPED_TRACE(call);
      expect_as_listed(listed, shell(call));
    }
  }
}

TEST_F(Data, InputFormsAreTakenOrRefused) {
  for (const fs::path& input : judge::inputs_in(own_data / "input-forms/accept")) {
    EXPECT_EQ(command({input}).output, "5\n0 2 0 2\n") << input;
  }
  for (const fs::path& input : judge::inputs_in(own_data / "input-forms/refuse")) {
    const magishow::Run run = command({input});
    EXPECT_EQ(run.code, 2) << input;
    EXPECT_EQ(run.output, "") << input;
    EXPECT_THAT(run.errors, AllOf(HasSubstr(input.string()), HasSubstr("expected")));
  }
}

}  // namespace
}  // namespace magishow
