// The published shows in ../shared/data. These tests are skipped where that folder is absent.
#include "command.hpp"
#include "judge/folder.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"
#include "shows.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

class Data : public InFolder {
 protected:
  void SetUp() override {
    if (!exists(data)) GTEST_SKIP() << "\nSkipped a test, as ../shared/data is missing.";
  }

  static Points best_score(fs::path input) {
    return std::stoll(contents(input.replace_extension(".ans")));
  }

  const fs::path data = root + "/../shared/data";
};

TEST_F(Data, OfficialShowsPassEveryTool) {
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

TEST_F(Data, KnapsackShowsGetTheirKnownScores) {
  for (const char* const set : {"kplib", "jooken", "cliffs"}) {
    for (const fs::path& input : judge::inputs_in(data / set)) {
      const Show show = read_show(open_input(input));
      EXPECT_TRUE(is_best(show, solve(show, {.memory_limit_mib = 1024}), best_score(input)))
          << input;
      const Solution stopped = solve(show, {.memory_limit_mib = 1});
      EXPECT_EQ(oracle::score_of(show, stopped.tricks), stopped.score) << input;
      EXPECT_GE(stopped.bound, best_score(input)) << input;
    }
  }
}

TEST_F(Data, KnapsackFormsArePackedUnchanged) {
  for (const fs::path& input : fs::directory_iterator(data / "knapsack-forms")) {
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

TEST_F(Data, KnapsackFilesAndSheetsGiveTheirListedResults) {
  for (const std::string folder : {"knapsack-files", "sheets"}) {
    std::istringstream table(contents(data / folder / "cases.tsv"));
    std::string row;
    ASSERT_TRUE(std::getline(table, row));
    while (std::getline(table, row)) {
      std::istringstream cells(row);
      std::array<std::string, 4> parts;
      for (std::string& part : parts) std::getline(cells, part, '\t');
      const auto& [name, flags, profit, word] = parts;
      const magishow::Run run =
          shell("$0 pack " + flags + " < '" + (data / folder / name).string() + "'");
      const bool refused = run.code == 2 && run.output.empty();
      ASSERT_TRUE(refused || run.code == 0) << row;
      std::string result(refused ? "refused" : first_word(run.output));
      if (result.ends_with(".0")) result.resize(result.size() - 2);
      EXPECT_TRUE(is_listed(result, profit)) << row << ": " << result;
      if (word == "-" || (word.empty() && folder == "knapsack-files")) {
        EXPECT_EQ(run.errors, "") << row;
      } else {
        EXPECT_THAT(lower_case(run.errors), HasSubstr(word == "*" ? "magishow" : lower_case(word)))
            << row;
      }
    }
  }
}

TEST_F(Data, InputFormsAreTakenOrRefused) {
  for (const fs::path& input : judge::inputs_in(data / "input-forms/accept")) {
    EXPECT_EQ(command({input}).output, "5\n0 2 0 2\n") << input;
  }
  for (const fs::path& input : judge::inputs_in(data / "input-forms/refuse")) {
    const magishow::Run run = command({input});
    EXPECT_EQ(run.code, 2) << input;
    EXPECT_EQ(run.output, "") << input;
    EXPECT_THAT(run.errors, AllOf(HasSubstr(input.string()), HasSubstr("expected")));
  }
}

}  // namespace
}  // namespace magishow
