// A class as it is handed in, and the package for another judge.
#include <fmt/format.h>

#include "generate/suite.hpp"
#include "judging.hpp"
#include "show/groups.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

namespace fs = std::filesystem;

class Teaching : public Judge {
 protected:
  void SetUp() override { shell("cp -r '" + root + "/contest' '" + root + "/examples' ."); }

  const std::string judge_all = "$0 judge --data examples --shrink-time 0 ";
};

TEST_F(Teaching, FindsEachPupilsSolutionOrSaysWhatToDo) {
  shell(R"(mkdir -p c/{anna/1/src/.old,anna/__MACOSX,bo,cy,di,ed,flo}; cd c
           cp ../contest/{magic.cpp,magic.h,grader.cpp} anna/1/src; cp ../contest/magic.cpp anna/copy.cpp
           echo 'int main() { if (magic_score(1, 1, 0, 0)) {} }' > anna/test.cpp; echo notes > anna/notes.txt
           cp ../examples/first_try.cpp anna/1/src/.old; cp ../examples/first_try.cpp anna/__MACOSX
           cp ../contest/magic.{cpp,java} bo; printf 'PK\3\4' | tee cy/work.zip > zipped.cpp
           echo %PDF-1.4 > cy/a.pdf; cp cy/a.pdf di; : > flo/magic.cpp)");
  const magishow::Run run = shell(judge_all + "--json c/*");
  EXPECT_EQ(run.code, 1);
  std::istringstream lines(run.output);
  const std::vector<std::tuple<std::string, json, std::string>> rows = {
      {"c/anna", 100, ""},
      {"c/bo", nullptr,
       "several files that define magic_score: c/bo/magic.cpp and c/bo/magic.java"},
      {"c/cy", nullptr, "work.zip is an archive; unpack it"},
      {"c/di", nullptr, "is a document; ask for"},
      {"c/ed", nullptr, "holds no .cpp"},
      {"c/flo", 0, "the file is empty"},
      {"c/zipped.cpp", nullptr, "is an archive"}};
  for (const auto& [name, points, reason] : rows) {
    json row;
    lines >> row;
    EXPECT_EQ(std::pair(row["file"], row["points"]), std::pair(json(name), points));
    EXPECT_THAT(reason_of(row), HasSubstr(reason));
    EXPECT_EQ(row["data"], "examples") << name;
  }
}

TEST_F(Teaching, WritesAGradebookAndAReportForEachPupil) {
  shell(
      "mkdir =a b; cp contest/magic.cpp =a; sed 's/return score/return 0/' examples/first_try.cpp "
      "> b/magic.cpp; : > 'c,d.zip'");
  EXPECT_EQ(shell(judge_all + "--csv --feedback out/f =a/magic.cpp b/magic.cpp c,d.zip").output,
            "file,group 1,group 2,group 3,group 4,total,verdict\n"
            "'=a/magic.cpp,20,20,20,40,100,accepted\n"
            "b/magic.cpp,0,0,0,0,0,wrong answer\n"
            "\"c,d.zip\",,,,,,unreadable\n");
  EXPECT_THAT(contents(path("out/f/c,d.zip.txt")),
              AllOf(HasSubstr("is an archive"), Not(HasSubstr("unpack it"))));
  const std::string without_times = "| sed 's/[0-9.]* s$//'";
  shell("$0 judge --data examples --feedback out/f =a b/");
  EXPECT_EQ(shell("sed '1d; $d' out/f/b.txt" + without_times).output,
            shell("$0 judge --data examples b" + without_times).output);
  EXPECT_THAT(contents(path("out/f/b.txt")),
              HasSubstr("It fails on this show (shrunk from sample):\n  1 1\n"));
  EXPECT_TRUE(exists(fs::path(path("out/f/b-magic.cpp.txt"))));
  file("b.txt", "handed in");
  EXPECT_THAT(shell(judge_all + "--feedback . b b.txt").errors, HasSubstr("its usual name"));
  EXPECT_EQ(contents(path("b.txt")), "handed in");
}

TEST_F(Teaching, RefusesAFlagThatHasTakenAPupilsWorkForItsValue) {
  NEEDS("python3");
  shell(R"(mkdir -p files texts folders/{anna,bo}; cp examples/first_try.cpp files/bo.cpp
           for to in files/anna.py texts/anna.txt texts/bo.py folders/anna folders/bo; do
             cp contest/magic.py $to; done; cp -r folders files texts examples)");
  for (const char* slip : {"--save files/*", "--save texts/*", "--save folders/*",
                           "--feedback folders/*", "--feedback folders/*/", "--feedback files/*"}) {
    const magishow::Run run = shell(judge_all + slip);
    EXPECT_EQ(run.code, 2) << slip;
    EXPECT_THAT(run.errors, HasSubstr("looks like someone's work")) << slip;
  }
  EXPECT_EQ(shell("for d in folders files texts; do diff -r $d examples/$d; done").output, "");
  // Reports are no work, although magic.py.txt may be.
  for (int time = 0; time < 2; ++time)
    EXPECT_EQ(shell(judge_all + "--feedback files/reports files/anna.py").code, 0);
}

TEST_F(Teaching, ReplacesOnlyTheSameSolutionsReport) {
  NEEDS("python3");
  shell("mkdir anna bo; cp contest/magic.py anna; : > bo/magic.py");
  for (const char* pupil : {"anna", "bo", "anna", "bo"})
    shell(fmt::format("cd {}; $0 judge --data ../examples --feedback ../out magic.py", pupil));
  EXPECT_EQ(shell("cd out; grep -E '^(Report|Total)' *.txt").output,
            "bo-magic.py.txt:Report on ../bo/magic.py\nbo-magic.py.txt:Total: 0/100\n"
            "magic.py.txt:Report on ../anna/magic.py\nmagic.py.txt:Total: 100/100\n");
}

TEST_F(Teaching, KeepsTheWholeFailingShowBesideItsReportAndReplacesNoOther) {
  const Show large = generator::generate({"mixed", {}, 1000, 1000});
  shell("mkdir data c");
  file("data/1.in", show_text(large));
  file("c/a.cpp", "int magic_score(int, int, int*, int*) { return 0; }");
  const std::string run = "$0 judge --data data --shrink-time 0 --feedback c/out c/a.cpp; ";
  EXPECT_THAT(shell(run + run + "ls c/out").output, testing::EndsWith("\na.cpp.in\na.cpp.txt\n"));
  EXPECT_EQ(contents(path("c/out/a.cpp.in")), show_text(large));
  EXPECT_THAT(contents(path("c/out/a.cpp.txt")),
              AllOf(HasSubstr(" ...\n"), HasSubstr("file a.cpp.in")));

  file("c/out/a.cpp.in", "1 1\n0\n0\n");
  EXPECT_THAT(shell(run).errors, HasSubstr("c-a.cpp.txt, as another file has its usual name"));
  EXPECT_EQ(contents(path("c/out/a.cpp.in")), "1 1\n0\n0\n");
  // A solution that has been mended leaves no old show behind.
  EXPECT_THAT(shell("cp contest/magic.cpp c/a.cpp; " + run + "ls c/out").output,
              testing::EndsWith("\na.cpp.in\na.cpp.txt\nc-a.cpp.txt\n"));
}

TEST_F(Teaching, NeverReplacesAReportThatWasChanged) {
  shell("mkdir c; : > c/a.cpp; sed 's/return score/return 0/' examples/first_try.cpp > c/b.cpp");
  const std::string mark = judge_all + "--feedback out c/* >/dev/null; ";
  EXPECT_EQ(shell(mark + mark + "ls out").output, "a.cpp.txt\nb.cpp.in\nb.cpp.txt\n");
  for (const char* change : {"echo Well done >> out/$n", "sed -i '2i Well done' out/$n",
                             "sed -i s,0/100,5/100, out/$n", "sed -i 1d out/$n"}) {
    shell(fmt::format("rm -rf out kept; {}for n in {{a,b}}.cpp.txt; do {}; done; cp -r out kept",
                      mark, change));
    EXPECT_THAT(shell(mark).errors, HasSubstr("was changed")) << change;
    EXPECT_EQ(shell("diff -r out kept").output,
              "Only in out: c-a.cpp.txt\nOnly in out: c-b.cpp.in\nOnly in out: c-b.cpp.txt\n");
  }
}

TEST_F(Teaching, FollowsTheRecipesForMoodle) {
  shell(
      R"(mkdir export; cd export; cp ../contest/magic.cpp 'Åsa Ek_7_assignsubmission_file_my_magic.cpp'
           cp ../contest/grader.cpp 'Åsa Ek_7_assignsubmission_file_grader.cpp'
           sed 's/return score/return 0/' ../examples/first_try.cpp > Bo_8_assignsubmission_file_a.cpp)");
  file("teaching.md", project_file("docs/teaching.md"));
  EXPECT_EQ(shell(R"sh(magishow() { "$0" "$@" --data examples; }
                       eval "$(sed -n '/^```sh$/,/^```$/{/^```/!p}' teaching.md)"
                       cut -d, -f6 marks.csv; cd upload; find . -type f | LC_ALL=C sort)sh")
                .output,
            "total\n0\n100\n./Bo_8_assignsubmission_file/Bo_8_assignsubmission_file.in\n"
            "./Bo_8_assignsubmission_file/Bo_8_assignsubmission_file.txt\n"
            "./Åsa Ek_7_assignsubmission_file/Åsa Ek_7_assignsubmission_file.txt\n");
}

TEST_F(Teaching, SaysToKeepOneOfTwoVersions) {
  shell("mkdir anna; cp contest/magic.cpp anna; cp examples/first_try.cpp 'anna/magic (1).cpp'");
  EXPECT_THAT(shell(judge_all + "anna").errors,
              AllOf(HasSubstr("keep one"), Not(HasSubstr("class"))));
  EXPECT_THAT(shell(judge_all + "--feedback out anna; cat out/*").output, HasSubstr("keep one"));
}

TEST_F(Teaching, NamesTheTestsAndTakesASingleShow) {
  EXPECT_THAT(shell("$0 judge --save f.in examples/first_try.cpp").output,
              StartsWith("Tests: the built-in set"));
  EXPECT_THAT(shell("$0 judge --data f.in examples/first_try.cpp").output,
              AllOf(StartsWith("Tests: f.in\n"), HasSubstr("(shrunk from f)")));
  const json mended = judge({"--data", path("f.in"), path("contest/magic.cpp")});
  EXPECT_EQ(std::pair(mended["points"], mended["data"]), std::pair(json(100), json(path("f.in"))));
}

TEST_F(Teaching, NamesWhereTwoLargePlansDifferAndACommandThatWorks) {
  file("big.in", show_text({20, std::vector<Round>(20, {1, 3})}));
  file("my.out", "14 1 1 1 0 1 0 0 0 1 0 1 1 1 1 1 1 1 1 1 0");
  const std::string text =
      shell(
          R"($0 judge --data big.in --shrink-time 0 --save "it's \$x.in" -- cat my.out | tee said)")
          .output;
  EXPECT_THAT(text, AllOf(HasSubstr("differ in 6 rounds, first in these"),
                          HasSubstr("\n      4  [1, 3]            0           1\n"),
                          Not(HasSubstr(" 20  [1, 3]"))));
  EXPECT_THAT(shell(R"(PATH=${0%/*}:$PATH; grep '^  magishow explain' said | bash)").output,
              HasSubstr("*20  [1, 3]"));
}

TEST_F(Teaching, ShowsTheWarningsThatPointToABug) {
  const std::string start =
      "#include <vector>\nvoid trick(int);\nint magic_score(int N, int, int*, int*) {\n"
      "  int unused; std::vector<int> v; for (int i = 0; i < v.size() && N || i < 0; ++i) {}\n"
      "  trick(0); trick(2); trick(0); trick(2); int score = 0;\n";
  file("a.cpp", start + "  if (N == 9) return score;\n}\n");
  EXPECT_THAT(shell(judge_all + "a.cpp").output,
              testing::ContainsRegex(
                  "warned:\n  a.cpp:7:1: warning: [^\n]*return-type.\n[^\n]*\n[a-z ]*: "));
  file("b.cpp", start + "  // \x95\x5C\n  score = 5;\n  return score;\n}\n");
  EXPECT_THAT(shell(judge_all + "b.cpp").output,
              AllOf(HasSubstr("b.cpp:6:"), HasSubstr("hides the next line")));
  file("c.cpp", start + "  if (N == 4) return score + 5;\n}\n");
  EXPECT_EQ(judge_on_the_example({path("c.cpp")})["warnings"], json::array());
}

TEST_F(Teaching, RenamesTheSourceOnlyWhereAMessageGivesAPlace) {
  file("a.cpp", "const char* name = \"magic.cpp\" \"magic.cpp:1\" oops;\n");
  EXPECT_THAT(shell(judge_all + "a.cpp").output,
              AllOf(HasSubstr("a.cpp:1:"), HasSubstr(R"(= "magic.cpp" "magic.cpp:1" oops)")));
  NEEDS("javac");
  file("a.java", "class magic { String name = \"magic.java:1\" oops; }\n");
  EXPECT_THAT(shell(judge_all + "a.java").output,
              AllOf(HasSubstr("a.java:1:"), HasSubstr(R"(= "magic.java:1" oops)")));
}

TEST_F(Teaching, KeepsAdviceForTheTeacherOutOfAReport) {
  shell("mkdir five; cp contest/magic.cpp examples/first_try.cpp five");
  EXPECT_THAT(shell(judge_all + "--feedback out five").errors,
              HasSubstr("whole class give five/*"));
  EXPECT_THAT(contents(path("out/five.txt")),
              AllOf(HasSubstr("several files"), Not(HasSubstr("class"))));
}

TEST_F(Teaching, KnowsAGraderByWhatItHolds) {
  shell(R"(mkdir c; for end in cpp py java; do cp contest/grader.$end c/12_34_grader.$end; done
           echo 'int main() {}' > c/grader_of_mine.cpp)");
  EXPECT_EQ(shell(judge_all + "--csv c/* | tail -n +2").output,
            "c/12_34_grader.cpp,,,,,,unreadable\nc/12_34_grader.java,,,,,,unreadable\n"
            "c/12_34_grader.py,,,,,,unreadable\nc/grader_of_mine.cpp,0,0,0,0,0,compile error\n");
}

TEST_F(Teaching, NamesTheWorkThatItHasNotJudged) {
  NEEDS("python3");
  shell("mkdir -p c/{anna,bo,cy} d/{di,ed}; for to in anna bo cy; do cp '" + root +
        R"('/package/attachments/magic.py contest/{grader.py,magic.h} examples/sample.in c/$to; done
           printf 'PK\3\4' > c/anna/final.zip; cp contest/magic.py c/bo/magic.py.txt
           cp contest/magic.py d/di; cp contest/magic.py d/ed)");
  const std::string errors = shell(judge_all + "--feedback out c/* d").errors;
  for (const auto& [report, note] :
       {std::pair("c-anna", "judged c/anna/magic.py, and not c/anna/final.zip"),
        {"c-bo", "judged c/bo/magic.py, and not c/bo/magic.py.txt"},
        {"d", "judged d/di/magic.py, and not d/ed/magic.py"}}) {
    EXPECT_THAT(errors, HasSubstr(note));
    EXPECT_THAT(contents(path(fmt::format("out/{}.txt", report))), HasSubstr(note));
  }
  EXPECT_THAT(errors, Not(HasSubstr("c/cy")));
}

TEST_F(Teaching, GivesAGraderNoMarkAndGoesByNoFoldersName) {
  NEEDS("python3");
  shell(R"(mkdir -p c/{packed,unpacked}; cp contest/grader.cpp c
           for to in packed unpacked; do : > c/$to/magic.py; echo %PDF-1.4 > c/$to/a.pdf; done)");
  EXPECT_EQ(shell(judge_all + "--csv c/* | tail -n +2").output,
            "c/grader.cpp,,,,,,unreadable\nc/packed,0,0,0,0,0,crash\nc/unpacked,0,0,0,0,0,crash\n");
}

TEST_F(Teaching, TellsReversedTricksFromSortedOnes) {
  NEEDS("python3");
  const auto reason_with = [&](const std::string& order) {
    const std::string source = edited(
        edited(project_file("contest/magic.py"), "        grader.trick(tricks[i])\n", ""),
        "    return free", "    for x in " + order + "(tricks): grader.trick(x)\n    return free");
    shell("mkdir -p data; echo '2 2 1 1 3 1' > data/1.in");
    return reason_of(judge({"--data", path("data"), file("magic.py", source)}));
  };
  EXPECT_THAT(reason_with("reversed"), HasSubstr("in reverse order"));
  EXPECT_THAT(reason_with("sorted"), AllOf(HasSubstr("trick"), Not(HasSubstr("reverse"))));
}

TEST_F(Teaching, PutsTheHintBeforeAShortenedComplaint) {
  std::string source = "int magic_score(int, int, int*, int*) {\n";
  for (int i = 0; i < 200; ++i)
    source +=
        "{ trick(" + std::string(i == 0 ? 900 : 1, ' ') + "0); oops" + std::to_string(i) + "; }\n";
  const std::string reason = reason_of(judge_on_the_example({file("a.cpp", source + "}")}));
  EXPECT_THAT(reason,
              AllOf(StartsWith("Hint: add #include"), HasSubstr("error"), HasSubstr("more lines")));
  EXPECT_LT(reason.size(), 4000);
}

TEST_F(Teaching, CheckExplainsTheGradersLine) {
  EXPECT_EQ(
      command({"check", sample, "-"}, "grader: trick was called 3 times, but N is 4\n").output,
      "wrong answer: the grader says that trick was called 3 times, but N is 4\n");
}

TEST_F(Teaching, PackageHoldsEachTestOnceAndOverwritesNothing) {
  ASSERT_EQ(shell("$0 generate --package deep/magic/ && mkdir empty && $0 generate --package empty "
                  "&& $0 generate --suite suite")
                .code,
            0);
  EXPECT_EQ(
      shell("diff -r -x testdata.yaml suite deep/magic/data/secret && diff -r deep/magic empty")
          .code,
      0);
  EXPECT_EQ(std::stoul(shell("find empty/data/secret -type f -name '*.in' | wc -l").output),
            generator::built_in_suite().size());
  EXPECT_EQ(shell("cd empty/attachments; grep -ho '< [^ ]*\\.in' grader.* | uniq; ls *.in").output,
            "< 1.in\n1.in\n");
  EXPECT_EQ(contents(path("empty/data/sample/1.ans")), "5\n0 2 0 2\n");
  for (const Group& group : groups) {
    EXPECT_THAT(
        contents(path(fmt::format("empty/data/secret/group{}/testdata.yaml", group.number))),
        HasSubstr(fmt::format("--group {}\noutput_validator_flags: points={}\n", group.number,
                              group.points)));
  }
  EXPECT_EQ(shell("$0 generate --package contest").code, 2);
  EXPECT_EQ(shell("mkdir full; (trap '' XFSZ; ulimit -f 8; $0 generate --package full/magic); echo "
                  "$?; ls -A full")
                .output,
            "2\n");
}

using FullJudgeOfPackage = Teaching;

TEST_F(FullJudgeOfPackage, GivesRightPointsToItsSubmissions) {
  shell("$0 generate --package magic");
  EXPECT_EQ(shell("cd magic/submissions; rm accepted/every_trick.cpp; "
                  "$0 judge --csv --data .. */*.cpp | cut -d, -f6 | xargs")
                .output,
            "total 100 75 20 0\n");
}

TEST_F(FullJudgeOfPackage, HasStartersThatRunAndASlowSolutionThatIsRight) {
  NEEDS("python3");
  shell("$0 generate --package magic");
  EXPECT_EQ(shell("cd magic/attachments; c++ magic.cpp grader.cpp && ./a.out < 1.in; "
                  "python3 grader.py < 1.in")
                .output,
            "0\n0 0 0 0\n0\n0 0 0 0\n");
  EXPECT_EQ(
      shell("cd magic; $0 judge --data data/secret/group1 submissions/accepted/every_trick.cpp")
          .code,
      0);
}

// Replaces, drops or doubles a few words.
std::string spoiled(std::string text, generator::Dice& dice) {
  const std::array<std::string, 18> words = {"",
                                             " ",
                                             "\n",
                                             "\r",
                                             "0",
                                             "-",
                                             "+",
                                             "1",
                                             "2",
                                             "-0",
                                             "101",
                                             "1001",
                                             "1000001",
                                             "x",
                                             {'\0'},
                                             " 2147483648 ",
                                             " -2147483648 ",
                                             "99999999999999999999"};
  for (std::int64_t left = dice.roll(0, 2); left > 0; --left) {
    const std::size_t place = dice.place(text.size() + 1);
    const std::size_t dropped = dice.place(2);
    text.replace(place, dropped, words[dice.place(words.size())]);
  }
  return text;
}

class Validators : public Teaching {
 protected:
  std::string built(const std::string& source) {
    EXPECT_EQ(shell("c++ -std=c++11 -o validator '" + root + "/package/" + source + "'").errors,
              "");
    return path("validator");
  }

  static Show small_show(generator::Dice& dice) {
    const std::int64_t group = dice.roll(1, 4);
    const std::int64_t rounds = dice.pick({1, 2, 3, 100});
    const Magic magic = dice.pick({1, 7, 100});
    return generator::generate(
        {dice.one_in(2) ? "edges" : "mixed", group, rounds, magic, {}, dice.place(1000)});
  }
};

TEST_F(Validators, OfInputAgreesWithValidate) {
  const std::string validator = built("input_validators/validate.cpp");
  std::array<int, 2> verdicts{};
  for (std::uint64_t seed = 0; seed < seeds(400); ++seed) {
    generator::Dice dice(seed);
    const std::string text = spoiled(show_text(small_show(dice)), dice);
    const std::string group = std::to_string(seed % 4 + 1);
    const int code = run_program({validator, "--group", group}, text).code;
    ASSERT_EQ(code, command({"validate", "--kattis", "--group", group}, text).code) << text;
    ++verdicts.at(static_cast<std::size_t>(code - 42));
  }
  EXPECT_GT(std::ranges::min(verdicts), 50);
}

TEST_F(Validators, OfOutputAgreesWithCheck) {
  const std::string validator = built("output_validators/check.cpp");
  std::map<std::string, int> scores;
  for (std::uint64_t seed = 0; seed < seeds(400); ++seed) {
    generator::Dice dice(seed);
    const Show show = small_show(dice);
    const std::string answer = answer_text(solve(show));
    const std::string output = spoiled(answer, dice);
    const Arguments files = {file("in", show_text(show)), file("ans", answer), path("")};
    const auto outcome = [&](Arguments words) {
      fs::remove(path("score.txt"));
      words.insert(words.end(), files.begin(), files.end());
      words.emplace_back("points=20");
      const int code = run_program(words, output).code;
      return std::pair(code, contents(path("score.txt")));
    };
    const auto [code, share] = outcome({MAGISHOW_COMMAND, "check", "--kattis"});
    const std::string points = share.empty() ? "" : fmt::format("{:g}\n", 20 * std::stod(share));
    ASSERT_EQ(outcome({validator}), std::pair(code, points)) << show_text(show) << output;
    ++scores[points];
  }
  for (const char* points : {"", "15\n", "20\n"}) EXPECT_GT(scores[points], 30) << points;
}

}  // namespace
}  // namespace magishow
