#include "judging.hpp"
#include "show_files/strict.hpp"

namespace magishow {
namespace {

using FullJudge = Judge;  // These run the whole built-in set.

TEST_F(FullJudge, GivesRightSolutionsAHundred) {
  for (const std::string& source :
       {contents(root + "/contest/magic.cpp"), right_solution(Base::pruning),
        right_solution(Base::table), project_file("tests/solutions/recursion.cpp"),
        project_file("tests/solutions/window.cpp"), project_file("tests/solutions/pieces.cpp")}) {
    const json result = judge({file("right; $(false).cpp", source)});
    EXPECT_EQ(result["points"], 100);
    EXPECT_TRUE(result["counterexample"].is_null() && result.at("repeatable").is_null());
  }
}

TEST_F(FullJudge, GivesTwentyForGroupThreeAlone) {
  const std::string source = edited(right_solution(Base::pruning), "(R[i] - L[i]) / 2}", "1}");
  EXPECT_EQ(judge({file("a.cpp", source)})["points"], 20);
}

TEST_F(FullJudge, GivesSeventyFiveForTheScoreWithoutThePlan) {
  const std::string source = edited(right_solution(Base::pruning), "trick(tricks[i])", "trick(0)");
  EXPECT_EQ(judge({file("a.cpp", source)})["points"], 75);
}

// A judge that scores folder by folder needs each test in every group whose limits it keeps.
TEST_F(FullJudge, WritesEachTestToAllItsGroupsAndRunsItOnce) {
  shell("$0 generate --suite d");
  const auto groups = [&](Arguments arguments) {
    arguments.insert(arguments.end(), {"--shrink-time", "0", "--", "true"});
    return judge(arguments)["groups"];
  };
  const json built_in = groups({});
  const json written = groups({"--data", path("d")});
  for (std::size_t i = 0; i < 4; ++i) {
    EXPECT_EQ(written[i]["tests"], built_in[i]["tests"]);
    EXPECT_EQ(groups({"--data", path("d/group" + std::to_string(i + 1))})[i]["tests"],
              built_in[i]["tests"]);
  }
}

class Mistaken : public Judge, public testing::WithParamInterface<std::size_t> {};

TEST_P(Mistaken, LosesPointsAndGetsASmallCounterexample) {
  const Mistake& mistake = mistakes[GetParam()];
  const std::string source = mistake.source();
  const json result = judge({file("a.cpp", source), "--save", path("failing.in"), "--shrink-time",
                             mistake.shows_when_small ? "60" : "0"});
  ASSERT_LT(result["points"], 100);
  ASSERT_TRUE(result["counterexample"].is_string()) << result;
  EXPECT_EQ(result["counterexample"], contents(path("failing.in")));
  EXPECT_LE(read_strictly(contents(path("failing.in"))).rounds.size(),
            mistake.shows_when_small ? 4 : 1000);
}

INSTANTIATE_TEST_SUITE_P(FullJudge, Mistaken, testing::Range<std::size_t>(0, mistakes.size()),
                         [](const auto& each) { return mistakes[each.param].name; });

TEST_F(Judge, TellsTheVerdictsApart) {
  const std::vector<std::tuple<std::string, std::string, std::string>> scripts = {
      {"echo 5 0 0 0 0", "partially_correct", "earn 1"},
      {"echo 4 0 0 0 0", "wrong_answer", "best score is 5"},
      {"printf '\\xff'", "wrong_answer", "\\xFF"},
      {"echo 5 0 2 0", "not_n_tricks", "3 tricks"},
      {"echo 5 0 2 0 2; kill -FPE $$", "crash", "SIGFPE"},
      {"echo 5 0 2 0 2; exit 4", "crash", "code 4"},
      {"echo 5 4294967296 2 0 2", "wrong_answer", "32-bit"},
      {"yes", "output_limit", "8 MiB"}};
  for (const auto& [script, verdict, reason] : scripts) {
    const json result = judge_script(script);
    EXPECT_EQ(result["verdict"], verdict);
    EXPECT_THAT(reason_of(result), HasSubstr(reason));
    EXPECT_EQ(result["repeatable"], true);
  }
  EXPECT_EQ(judge_script("seq 100000 >&2; echo 5 0 2 0 2")["points"], 100);
  EXPECT_EQ(judge({"--data", root + "/examples", "--memory-limit", "20", "--time-limit", "20",
                   "--shrink-time", "0", "--", "tail", "/dev/zero"})["verdict"],
            "memory_limit");
}

TEST_F(Judge, QuotesTheCompiler) {
  const json result = judge({file("a.cpp", "int magic_score = oops;")});
  EXPECT_EQ(result["verdict"], "compile_error");
  EXPECT_THAT(result["reason"].get<std::string>(), HasSubstr("oops"));
  const magishow::Run run = shell("CXX=no-such-compiler $0 judge a.cpp");
  EXPECT_EQ(run.code, 2);
  EXPECT_THAT(run.errors, HasSubstr("install g++"));
}

TEST_F(Judge, SaysWhenTheCompilerLacksGccsOwnHeader) {
  NEEDS("clang++");
  file("a.cpp", "#include <bits/stdc++.h>");
  // The standard headers are hidden from this solution alone, so the tools still work.
  file("cxx", "#!/bin/sh\nclang++ $(grep -qs bits/ magic.cpp && echo -nostdinc++) \"$@\"");
  EXPECT_THAT(shell("chmod +x cxx; CXX=./cxx $0 judge a.cpp").output,
              HasSubstr("which is GCC's own"));
}

TEST_F(Judge, ReadsAKattisPackageAndDoubtsItsAnswers) {
  shell("mkdir -p data/{sample,secret/g1,invalid_input}; echo junk > data/invalid_input/1.in");
  file("data/secret/g1/1.in", contents(sample));
  EXPECT_EQ(judge({"--data", path("data"), "--", MAGISHOW_COMMAND})["points"], 100);
  file("data/secret/g1/1.ans", "6");
  EXPECT_THAT(shell("$0 judge --data data -- $0").errors, HasSubstr("the best score is 5"));
}

TEST_F(Judge, FollowsLinkedFoldersAndPassesOverClutter) {
  shell(
      "mkdir -p data/{.git,1.files} elsewhere; ln -s ../elsewhere data; ln -s . data/loop; ln -s "
      "../data elsewhere/back; "
      "echo junk | tee data/{._1,.git/2,1.files/3}.in");
  file("elsewhere/1.in", contents(sample));
  EXPECT_EQ(judge({"--data", path("data"), "--", MAGISHOW_COMMAND})["groups"][3]["tests"], 1);
}

TEST_F(Judge, CountsTheCpuTimeOfAllProcessesAndNoWaiting) {
  EXPECT_EQ(judge_script("sleep 0.7; echo 5 0 2 0 2", "0.5")["points"], 100);
  EXPECT_THAT(reason_of(judge_script("(while :; do :; done) & wait", "0.2")),
              HasSubstr("0.2 s of CPU time"));
  EXPECT_THAT(reason_of(judge_script("sleep 1000", "0.2")), HasSubstr("wall-clock limit of 2.6 s"));
}

TEST_F(Judge, RunsAFailedTestAgain) {
  EXPECT_EQ(judge_script("mkdir first && while :; do :; done; echo 5 0 2 0 2", "0.3")["points"],
            100);
  const json result = judge_script("mkdir second && echo 4 0 0 0 0 || echo 5 0 2 0 2");
  EXPECT_EQ(result["verdict"], "wrong_answer");
  EXPECT_EQ(result["repeatable"], false);
  EXPECT_THAT(reason_of(result), HasSubstr("uninitialised memory or randomness"));
}

TEST_F(Judge, RunsAsManyTestsAtOnceAsItIsTold) {
  const std::string start =
      "mkdir -p d in; for i in 1 2 3; do echo 1 $i 0 0 > d/$i.in; done; "
      "$0 judge --time-limit 20 --data d ";
  EXPECT_EQ(
      shell(start + "--jobs 1 -- bash -c 'mkdir lock && sleep 0.1 && rmdir lock && echo 0 0'").code,
      0);
  EXPECT_EQ(
      shell(start +
            "--jobs 3 -- bash -c 'touch in/$$; until (($(ls in | wc -l) > 2)); do sleep 0.1; done; "
            "echo 0 0' && ls in | wc -l | grep -x 3")
          .code,
      0);
}

TEST_F(Judge, EndsWhenItRunsOutOfDescriptors) {
  for (const std::string most : {"31", "32"}) {
    const magishow::Run run =
        shell("mkdir -p t; ulimit -n " + most +
              "; TMPDIR=t timeout 60 $0 judge --jobs 40 -- true; echo $?; ls t");
    EXPECT_EQ(run.output, "2\n");
    EXPECT_THAT(run.errors, HasSubstr("Too many open files"));
  }
}

TEST_F(Judge, StopsTheProgramWhileItIsStopped) {
  file("1.in", contents(sample));
  const magishow::Run run = shell(R"(set -m
    $0 judge --data . --time-limit 0.3 -- bash -c 'echo $$ >> id; mkfifo go; read < go; echo 5 0 2 0 2' &
    await test -p go; kill -TSTP $!
    await grep -q 'State:.T' /proc/$(<id)/status
    sleep 3; kill -CONT $!; echo > go; wait -f $!; wc -l < id)");
  EXPECT_THAT(run.output, testing::EndsWith("100/100\n1\n"));
}

TEST_F(Judge, LeavesNothingBehindWhateverEndsIt) {
  file("1.in", contents(sample));
  for (const auto& [signal, code] :
       {std::pair("INT", "3"), {"TERM", "3"}, {"HUP", "3"}, {"QUIT", "131"}, {"KILL", "137"}}) {
    const magishow::Run run = shell(std::string("set -m; signal=") + signal + R"sh(
      mkdir -p scratch; rm -f ids
      TMPDIR=$PWD/scratch $0 judge --data . --time-limit 100 -- bash -c 'setsid sleep 999 & echo $$ $! > ids; wait' &
      await test -s ids; kill -$signal -- -$!; wait $!; echo -n $?
      for id in $(<ids); do await eval "! grep -qs 'State:.[^Z]' /proc/$id/status"; done
      await rmdir scratch)sh");
    EXPECT_EQ(run.output, code) << signal;
    EXPECT_TRUE(run.succeeded()) << signal;
  }
}

TEST_F(Judge, GivesEachRunAnEmptyFolderAndTheWholeMemoryForItsStack) {
  shell("for i in 1 2 3 4; do sed \"2s/3/$((i + 6))/; 3s/5/$((i + 6))/\" '" + sample +
        "' > $i.in; done");
  const std::string source =
      solution_with(R"(assert(fopen("my.cpp", "r") == nullptr && fopen("scratch", "wx"));
    volatile char deep[600 << 20]; deep[0] = 1;)");
  EXPECT_EQ(judge({source, "--data", path("")})["reason"], nullptr);
}

TEST_F(Judge, CountsSharedPagesOnce) {
  const std::string source = solution_with(R"(std::vector<char> shared(60 << 20, 1);
    for (int i = 0; i < 4; ++i) if (fork() == 0) pause();
    usleep(400000); assert(shared[N] == 1);)");
  EXPECT_EQ(judge_on_the_example({source, "--memory-limit", "100", "--time-limit", "20"})["reason"],
            nullptr);
}

TEST_F(Judge, UsesAWrappedCompilerThatCannotLinkStatically) {
  NEEDS("g++");
  file("wrap per",
       "#!/bin/bash\n[[ $* != *-static* ]] || { echo 'kan inte' >&2; exit 1; }\nexec \"$@\"");
  solution_with("static_assert(X);");
  EXPECT_EQ(shell("chmod +x wrap*; CXX='\"./wrap per\" g++ -DX' $0 judge my.cpp --data '" + root +
                  "/examples'")
                .code,
            0);
}

TEST_F(Judge, NamesTmpdirIfItsFolderWillNotDo) {
  solution_with("");
  const auto expect_no_score = [&](const std::string& start) {
    const magishow::Run run = shell(start + "env TMPDIR=t $0 judge my.cpp --data '" + sample + "'");
    EXPECT_EQ(run.code, 2);
    EXPECT_THAT(run.errors, HasSubstr("in TMPDIR"));
  };
  expect_no_score("");
  const std::string mount =
      "mkdir -p t; unshare -rm bash -c 'mount -t tmpfs -o noexec none t && \"$@\"' - ";
  if (shell(mount + "true").code != 0) GTEST_SKIP() << "this user cannot mount a folder";
  expect_no_score(mount);
}

TEST_F(Judge, KeepsTheEndOfStandardError) {
  const std::string source = solution_with(
      R"(for (int i = 0; i < 90000; ++i) fprintf(stderr, "step %d\n", i); assert(N == 77);)");
  EXPECT_THAT(reason_of(judge_on_the_example({source})),
              AllOf(HasSubstr("N == 77"), HasSubstr("my.cpp:6"), HasSubstr("--sanitize")));
  EXPECT_THAT(command({"judge", "--shrink-time", "0", source}).output,
              AllOf(HasSubstr("step 0\n"), HasSubstr("step 89999\n")));
}

TEST_F(Judge, NamesTheLineOfASanitizersReport) {
  if (command({"judge", "--sanitize", "--data", root + "/examples", solution_with("")}).code == 2) {
    ASSERT_EQ(setting("MAGISHOW_NO_SKIPS"), "") << "the compiler's sanitizers do not work";
    GTEST_SKIP() << "\nSkipped a test, as a working libasan is missing.";
  }
  for (const std::string fault :
       {"int unused = L[N];", "N += 2147483647;", "std::vector<int> v(9); v.clear(); N = v[1];"}) {
    const json result = judge_on_the_example({"--sanitize", solution_with(fault)});
    EXPECT_EQ(result["verdict"], "crash");
    EXPECT_THAT(reason_of(result), HasSubstr("my.cpp:6"));
  }
  EXPECT_EQ(judge_on_the_example({"--sanitize", solution_with("new int[99];")})["points"], 100);
}

TEST_F(Judge, WarnsOfASourceThatIsTooLarge) {
  const magishow::Run run =
      command({"judge", "--data", root + "/examples", solution_with(std::string(128 << 10, ' '))});
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.errors, HasSubstr("the contest would refuse it"));
}

}  // namespace
}  // namespace magishow
