// The files in tests/data, and other people's shows, without which their tests are skipped.
#include <map>
#include <regex>

#include "command.hpp"
#include "judge/test_files.hpp"
#include "show_files/answer.hpp"
#include "show_files/reader.hpp"
#include "shows.hpp"
#include "solve/reduction.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

const fs::path own_data = root + "/tests/data";

Points best_score(fs::path input) { return std::stoll(contents(input.replace_extension(".ans"))); }

void expect_known_scores(const fs::path& folder) {
  for (const fs::path& input : judge::inputs_in(folder)) {
    const Show show = read_show(open_input(input));
    EXPECT_TRUE(finds_best(show, best_score(input), {}, {.memory_limit_mib = 1024})) << input;
    const Solution stopped = solve(show, {.memory_limit_mib = 1});
    EXPECT_EQ(oracle::score_of(show, stopped.tricks), stopped.score) << input;
    EXPECT_GE(stopped.bound, best_score(input)) << input;
  }
}

using Data = InFolder;

class PublicData : public InFolder {
 protected:
  void SetUp() override {
    if (exists(data)) return;
    ASSERT_EQ(setting("MAGISHOW_NO_SKIPS"), "") << data << " is missing";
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

// A few of them are beyond the solver, so each gets only so much work.
TEST_F(Data, BenchSetsKeepTheirKnownOptimaWithinEveryBound) {
  NEEDS("python3");
  for (const char* const set : {"everyday", "steps", "converted", "mixed"}) {
    ASSERT_TRUE(
        run_program({"python3", "-B", root + "/bench/sets/make.py", set, path(set)}).succeeded());
    int known_optima = 0;
    for (const fs::path& input : judge::inputs_in(path(set))) {
      if (!exists(fs::path(input).replace_extension(".ans"))) continue;
      SCOPED_TRACE(input);
      const Show show = read_show(open_input(input));
      const Reduction reduction = reduce(show, best_isa());
      const Points best = best_score(input) - reduction.free_points;
      const KnownBest known(best);
      EXPECT_LE(
          knapsack::solve(reduction.problem, {.memory_limit = 1 << 30, .most_work = 2'000'000})
              .profit,
          best);
      ++known_optima;
    }
    EXPECT_GT(known_optima, 20) << set;
  }
}

TEST_F(Data, KnapsackFormsArePackedUnchanged) {
  for (const fs::path& input : fs::directory_iterator(own_data / "knapsack-forms")) {
    const std::string name = input.stem();
    const std::string best = name == "pairs-decimal" ? "2.0" : "20";
    EXPECT_EQ(command(name == "sheet" ? Arguments{"pack", input, "--capacity", "11"}
                                      : Arguments{"pack", input, "--profit-first"})
                  .output,
              best + "\n0 0 1 1\n" + (name == "several" ? "10\n0 1\n" : ""))
        << input;
  }
}

// | sets apart the results that are allowed, and ~ allows a small error.
bool is_listed(const std::string& result, const std::string& listed) {
  if (const std::size_t bar = listed.find('|'); bar != std::string::npos)
    return is_listed(result, listed.substr(0, bar)) || is_listed(result, listed.substr(bar + 1));
  return listed.starts_with('~') ? std::abs(std::stod(result) - std::stod(listed.substr(1))) < 0.001
                                 : result == listed;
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

// Their numbers from 1, once for each copy.
std::string items_taken(const std::string& output) {
  std::istringstream counts(output.substr(output.find('\n') + 1));
  std::string items;
  for (int item = 1, count = 0; counts >> count; ++item) {
    for (; count > 0; --count) items += (items.empty() ? "" : " ") + std::to_string(item);
  }
  return items;
}

// tests/data/README.md explains the marks.
void expect_as_listed(Listed listed, const magishow::Run& run) {
  const bool refused = run.code == 2 && run.output.empty();
  const std::string usual_code = refused ? "2" : "0";
  EXPECT_PRED2(is_listed, std::to_string(run.code),
               listed.contains("exit code") ? listed["exit code"] : usual_code);
  const std::string result =
      refused ? "refused" : parse_decimal(first_word(run.output)).value_or(Decimal{-1}).text();
  if (!listed.contains("items taken")) {
    EXPECT_TRUE(is_listed(result, listed["profit"] + listed["best profit"])) << result;
  } else if (!listed["items taken"].empty()) {
    EXPECT_EQ(items_taken(run.output), listed["items taken"]);
  }
  const std::string& words = listed.at("standard error holds");
  if (words == "-" || words == "*") {
    EXPECT_EQ(run.errors.empty(), words == "-") << run.errors;
  } else {
    EXPECT_THAT(lower_case(run.errors), HasSubstr(lower_case(words)));
  }
}

Arguments flags_in(const std::string& text) {
  Arguments words;
  std::istringstream flags(text);
  for (std::string word; flags >> word;) words.push_back(word);
  return words;
}

// Calls `visit(listed, flags, text)`.
void for_each_case(auto visit) {
  for (const char* const folder :
       {"knapsack-files", "sheets", "amounts", "totals", "reading", "doubts"}) {
    const std::vector<Listed> cases = cases_in(own_data / folder);
    EXPECT_GT(cases.size(), 4);
    for (const Listed& listed : cases) {
      SCOPED_TRACE(listed.at("file") + ' ' + listed.at("flags"));
      visit(listed, flags_in("pack " + listed.at("flags")),
            contents(own_data / folder / listed.at("file")));
    }
  }
}

TEST_F(Data, KnapsackFilesSheetsAndAmountsGiveTheirListedResults) {
  for_each_case([](const Listed& listed, const Arguments& flags, const std::string& text) {
    expect_as_listed(listed, command(flags, text));
  });
}

// Each flag of the advice takes the place of one that was given.
Arguments following(const std::string& advice, Arguments flags) {
  const Arguments added = flags_in(advice);
  for (const std::string& word : added) {
    const auto given = std::ranges::find(flags, word);
    if (word.starts_with("--") && given != flags.end()) flags.erase(given, given + 2);
  }
  flags.insert(flags.end(), added.begin(), added.end());
  return flags;
}

TEST_F(Data, EveryFlagThatARefusalAdvisesGetsAnAnswer) {
  const std::regex advice("(?:use|as in) (--.*?)(?= if |\n)");
  int followed = 0;
  for_each_case([&](const Listed&, const Arguments& flags, const std::string& text) {
    const magishow::Run refusal = command(flags, text);
    if (refusal.code != 2) return;
    const std::string& said = refusal.errors;
    for (std::sregex_iterator way(said.begin(), said.end(), advice), end; way != end; ++way) {
      const magishow::Run run = command(following((*way)[1], flags), text);
      EXPECT_TRUE(run.code < 2 && !run.output.empty()) << said << run.errors;
      ++followed;
    }
  });
  EXPECT_GT(followed, 70);
}

TEST_F(Data, ListsAndNotesShowTheCellsThatTellRowsApart) {
  const std::string folder = own_data / "doubts";
  const magishow::Run wide =
      command({"pack", "--total", "200", "--weight", "amount", "--list", folder + "/wide.csv"});
  EXPECT_THAT(wide.output + wide.errors,
              AllOf(HasSubstr("invoice"), HasSubstr("7001"), HasSubstr("7004")));
  const Arguments projects = {"pack", "--capacity", "50000", "--list", folder + "/merged-team.csv"};
  EXPECT_THAT(command(projects).output, AllOf(HasSubstr("Paths"), HasSubstr("Playground")));
  NEEDS("script");
  EXPECT_THAT(
      shell("script -qc \"$0 pack --capacity 50000 '" + projects.back() + "'\" /dev/null").output,
      HasSubstr("Playground"));
}

TEST_F(Data, ASheetIsWrittenBackInItsCodePage) {
  for (const auto& [name, encoding, total] :
       {std::tuple("cp1251.csv", "cp1251", "900"), {"sjis.csv", "cp932", "480"}}) {
    const std::string bytes = contents(own_data / "doubts" / name);
    const std::string marked =
        command({"pack", "--sheet", "--total", total, "--encoding", encoding}, bytes).output;
    EXPECT_THAT(marked, HasSubstr("take"));
    EXPECT_EQ(std::regex_replace(marked, std::regex("[,;](take|0|1)(\r?\n)"), "$2"), bytes);
  }
}

TEST_F(Data, EmptyRowsAndOddNamesComeOutAsTheyAre) {
  const auto packed = [](const char* name, const char* form) {
    return command({"pack", "--capacity", "7", form, own_data / "reading" / name}).output;
  };
  EXPECT_EQ(packed("bars.txt", "--sheet"),
            "name|weight|value|take\n||\nrope|4|8|0\nstove|5|10|1\n");
  EXPECT_EQ(packed("names.csv", "--csv"),
            "line,name,copies,weight,profit\n2,\"two\nlines\",1,4,8\n4,'\uFF1D1+1,1,3,5\n");
  EXPECT_THAT(packed("names.csv", "--list"), HasSubstr("two lines"));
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
