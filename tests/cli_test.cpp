#include <nlohmann/json.hpp>

#include "command.hpp"
#include "report/curve.hpp"
#include "show_files/answer.hpp"
#include "shows.hpp"
#include "system/posix/extras.hpp"

namespace magishow {
namespace {

using nlohmann::json;
using Command = InFolder;

TEST_F(Command, SolvesAFileOrStandardInput) {
  EXPECT_EQ(command({sample}).output, "5\n0 2 0 2\n");
  EXPECT_EQ(command({}, contents(sample)).output, "5\n0 2 0 2\n");
  EXPECT_EQ(command({"solve", "-"}, "0 9").output, "0\n\n");
  EXPECT_EQ(json::parse(command({"--json", sample}).output),
            json({{"score", 5}, {"bound", 5}, {"status", "optimal"}, {"tricks", {0, 2, 0, 2}}}));
}

TEST_F(Command, HasHelpWithAnExampleForEachCommand) {
  for (const std::string name :
       {"solve", "explain", "judge", "check", "validate", "generate", "pack"}) {
    EXPECT_THAT(command({"--help"}).output, HasSubstr("  magishow " + name));
    EXPECT_THAT(command({name, "--help"}).output, HasSubstr("Examples:"));
  }
  EXPECT_THAT(command({"--version"}).output, testing::MatchesRegex("magishow [0-9.]+\n"));
}

TEST_F(Command, SaysThatItWaitsAtATerminal) {
  NEEDS("script");
  EXPECT_THAT(shell("script -qec $0 /dev/null <<< '1 1 1 3'").output,
              HasSubstr("waiting for a show"));
}

TEST_F(Command, SaysWhatToDoAboutEachLikelyMistake) {
  file("s.in", contents(sample));
  file("s.out", "5\n0 2 0 2\n");
  const std::vector<std::pair<std::string, std::string>> slips = {
      {"nothing.in", "no such file"},
      {".", "it is a folder"},
      {"slove s.in", "did you mean solve?"},
      {"s.in explain", "the command comes first"},
      {"--jsno s.in", "did you mean --json?"},
      {"s.in s.out", "one argument too many"},
      {"--time-limit nan s.in", "needs seconds"},
      {"--memory-limit -1 s.in", "needs a whole number"},
      {"s.in > /dev/full", "cannot write standard output"},
      {"s.in >&-", "cannot write standard output"},
      {"<&-", "cannot read standard input"},
      {"check s.in", "needs two files"},
      {"check s.out s.in", "swapped"},
      {"check --kattis s.in s.out nowhere", "not a folder"},
      {"explain s.in --svg s.in", "name another file"},
      {"explain s.in --svg no/folder.svg", "cannot write no/folder.svg"},
      {"explain s.in --plan s.in", "expected a score, and then 4 tricks"},
      {"generate --kind odd", "choose from mixed"},
      {"generate --group 1 -n 101", "from 1 to 100"},
      {"generate --suite s.in", "cannot make the folder"},
      {"pack --weight-first --profit-first", "not both"},
      {"pack --copies 3 --unlimited", "not both"},
      {"pack --list --json", "only one of"},
      {"pack --weight 0", "a number from 1"},
      {"judge", "needs a SOLUTION.cpp"},
      {"judge s.in", "magishow judge -- COMMAND"},
      {"judge -- ./absent", "cannot run ./absent"},
      {"judge --data nowhere -- true", "not a folder"}};
  for (const auto& [arguments, advice] : slips) {
    const magishow::Run run = shell("$0 " + arguments);
    EXPECT_EQ(run.code, 2) << arguments;
    EXPECT_EQ(run.output, "") << arguments;
    EXPECT_THAT(run.errors, HasSubstr(advice));
  }
}

TEST_F(Command, PrintsAValidPlanWhenStopped) {
  const Show show = hard_show();
  file("hard.in", show_text(show));
  std::vector<std::string> scripts = {"$0 --time-limit 0.05 hard.in", "$0 --memory-limit 1 hard.in",
                                      // Waits until the handler is in place.
                                      "set -m; $0 hard.in & until grep -q 'SigCgt.*[2367abef]$' "
                                      "/proc/$!/status && [[ /proc/$!/exe -ef $0 "
                                      "]]; do :; done; kill -INT $!; wait $!"};
#ifndef MAGISHOW_SANITIZE
  scripts.emplace_back("ulimit -v 60000; $0 hard.in");
#endif
  for (const std::string& script : scripts) {
    const magishow::Run run = shell(script);
    const Answer answer = read_answer(run.output);
    EXPECT_EQ(run.code, 3) << script;
    EXPECT_THAT(run.errors, HasSubstr("not proven best; the upper bound is"));
    EXPECT_EQ(oracle::score_of(show, answer.tricks), answer.score);
  }
}

#ifndef MAGISHOW_SANITIZE
// The runner ends a program whose resident memory passes its own limit.
TEST_F(Command, KeepsTheMemoryLimitAsTheSystemSeesIt) {
  const std::string show = file("hard.in", show_text(hard_show()));
  for (const std::int64_t mib : {16, 40, 100}) {
    const magishow::Run run = run_program(
        {MAGISHOW_COMMAND, "--memory-limit", std::to_string(mib), "--time-limit", "1", show}, "",
        {.seconds = 60, .memory_mib = mib * 11 / 10 + 6});
    EXPECT_EQ(std::pair(run.ending, run.code), std::pair(Ending::exited, 3)) << mib;
  }
}
#endif

#if defined(MAGISHOW_LINUX_EXTRAS) && !defined(MAGISHOW_SANITIZE)
// The container is a stand-in for the control groups' files, which only this run can see.
TEST_F(Command, EverySearchKeepsWithinItsContainersMemory) {
  const std::string show = file("hard.in", show_text(hard_show()));
  const auto in_container = [&](const std::string& script) {
    const std::string start =
        "mount -t tmpfs none /sys/fs/cgroup && cd /sys/fs/cgroup && mkdir memory && "
        "echo $((32 << 20)) | tee memory.max > memory/memory.limit_in_bytes && ";
    return run_program(
        {"env", "unshare", "-rm", "bash", "-c", start + script, MAGISHOW_COMMAND, show}, "",
        {.seconds = 60, .memory_mib = 48});
  };
  if (!in_container("true").succeeded()) GTEST_SKIP() << "this system allows no namespace";
  for (const char* script : {R"("$0" "$1")", R"("$0" judge --data "$1" -- true)"}) {
    const magishow::Run run = in_container(script);
    EXPECT_EQ(std::pair(run.ending, run.code), std::pair(Ending::exited, 3)) << script;
  }
}
#endif

// The shell's count of reads includes those of its children.
TEST_F(Command, AsksForTheMachinesMemoryOnceForAllInstances) {
  if (shell("grep syscr /proc/$$/io").code != 0) GTEST_SKIP() << "this system counts no reads";
  std::string instances;
  for (int i = 0; i < 2000; ++i) instances += "name\nn 1\nc 4\nz 8\ntime 0.00\n1,8,4,1\n-----\n";
  file("many.csv", instances);
  const magishow::Run run =
      shell("$0 pack many.csv > out && sed -n 's/syscr: //p' /proc/$$/io; exit");
  ASSERT_EQ(run.code, 0) << run.errors;
  EXPECT_LT(std::stoi(run.output), 2000);
}

TEST_F(Command, ChecksAndValidatesWithTheRightExitCodes) {
  EXPECT_EQ(command({"check", sample, "-"}, "5 0 2 0 2").code, 0);
  EXPECT_EQ(command({"check", sample, "-"}, "5 0 0 0 0").code, 1);
  EXPECT_THAT(command({"check", sample, "-"}, "5 0").output, StartsWith("wrong answer"));
  EXPECT_EQ(command({"validate"}, "1 1\n0\n2\n").output, "valid: groups 1, 2, 3, 4\n");
  EXPECT_EQ(command({"validate"}, "1 1 0 2").code, 1);
  EXPECT_EQ(command({"validate", "--kattis", sample}).code, 42);
  EXPECT_EQ(command({"validate", "--kattis", "--group", "2", sample}).code, 43);
}

TEST_F(Command, SpeaksTheKattisProtocol) {
  const std::vector<std::tuple<std::string, std::string, int, std::string>> cases = {
      {"5", "5 0 2 0 2", 42, "1\n"},
      {"5 0 2 0 2", "5 0 0 0 0", 42, "0.75\n"},
      {"5", "4 0 1 0 2", 43, ""},
      {"4", "4 0 1 0 2", 2, ""}};
  for (const auto& [answer, output, code, share] : cases) {
    const TemporaryFolder feedback;
    EXPECT_EQ(command({"check", "--kattis", sample, file("s.ans", answer), feedback.path(), "more"},
                      output)
                  .code,
              code);
    EXPECT_EQ(contents(feedback.path() / "score.txt"), share);
    EXPECT_NE(contents(feedback.path() / "judgemessage.txt"), "");
  }
}

TEST_F(Command, TakesAnyFurtherKattisArgumentsAndOnly32BitTricks) {
  const std::string start = "$0 check --kattis '" + sample + "' " + file("s.ans", "5") + " . ";
  for (const std::string more :
       {"--help", "-x --json", "--time-limit", "--time-limit x", "--memory-limit=9", "-- ''"})
    EXPECT_EQ(shell(start + more + " <<< '5 0 2 0 2'").code, 42) << more;
  EXPECT_EQ(shell(start + "<<< '5 -2147483648 2147483647 0 2'").code, 42);
  EXPECT_EQ(shell(start + "<<< '5 2147483648 2 0 2'").code, 43);
  EXPECT_EQ(shell(start + "<<< '5 -2147483649 2 0 2'").code, 43);
}

TEST_F(Command, TakesBracketsAsTyped) {
  file("[a,b]", contents(sample));
  file("[x]", "5 0 2 0 2");
  EXPECT_EQ(shell("$0 check '[a,b]' '[x]' && $0 explain --plan '[x]' -- '[a,b]'").code, 0);
  EXPECT_EQ(shell("cp '[a,b]' 1.in; $0 judge --data . -- cat '[x]'").code, 0);
}

TEST_F(Command, WritesToStreamsInPlace) {
  const std::string draw = "$0 explain '" + sample + "' --svg ";
  for (const std::string target : {"/dev/stdout >> log", "/dev/fd/7 7>> log", "log >> log",
                                   "- >> log", ">(cat >> log); wait $!"}) {
    file("log", "old\n");
    EXPECT_EQ(shell(draw + target).code, 0) << target;
    EXPECT_THAT(contents(path("log")), StartsWith("old\n<svg")) << target;
  }
  NEEDS("xmllint");
  EXPECT_EQ(shell(draw + "- | xmllint --noout - && ls").output, "log\n");
}

TEST_F(Command, WritesThroughLinksAndKeepsWhatAFileIs) {
  const std::string draw = "$0 explain '" + sample + "' > /dev/null --svg ";
  EXPECT_EQ(shell("ln -s new link; " + draw + "link; readlink link; head -c 4 new").output,
            "new\n<svg");
  EXPECT_EQ(shell("seq 9999 > a; ln a b; " + draw + "a; cmp b new && echo same").output, "same\n");
  EXPECT_EQ(shell("echo old > a; (ulimit -f 1; " + draw + "a); echo $?; cat a b").output,
            "2\nold\nold\n");
  EXPECT_EQ(shell("touch c; chmod 640 c; chown 7:8 c; facts() { stat -c '%a %u %g' c; }; "
                  "before=$(facts); " +
                  draw + "c; [[ $(facts) == $before ]] && cmp c new")
                .code,
            0);
}

TEST_F(Command, EndsAtASignalWhileItsOutputIsBlocked) {
  for (const auto& [signal, code] : {std::pair("TERM", 143), {"INT", 130}}) {
    EXPECT_EQ(shell(std::string("set -m; $0 generate -n 300000 --kind around-zero -k 100000000000 "
                                "> big.in; mkfifo $$; "
                                "$0 big.in > $$ & exec < $$; read -r; kill -") +
                    signal + " $!; wait $!")
                  .code,
              code);
  }
}

TEST_F(Command, LeavesAnIgnoredInterruptIgnored) {
  file("hard.in", show_text(hard_show()));
  EXPECT_THAT(shell("trap '' INT; $0 --json --time-limit 0.3 hard.in & while kill -INT $!; do "
                    "sleep 0.02; done")
                  .output,
              HasSubstr("time_limit"));
}

TEST_F(Command, EndsAlikeWhenItsReaderLeavesEarly) {
  for (const std::string rounds : {"10", "20000", "300000"}) {
    const magishow::Run run =
        shell("$0 generate -n " + rounds +
              " > big.in; for i in {1..10}; do "
              "$0 big.in | head -1 > /dev/null; echo -n ${PIPESTATUS[0]}; done");
    EXPECT_EQ(run.output + run.errors, "0000000000");
  }
}

TEST_F(Command, WritesTheSuiteAndOverwritesNothing) {
  EXPECT_EQ(shell("$0 generate --suite d && $0 generate --suite d && set -- d/group3/*.in && $0 "
                  "check $1 ${1%.in}.ans")
                .code,
            0);
  EXPECT_EQ(shell("set -- d/group3/*.in; echo mine > $1; $0 generate --suite d; cat "
                  "$1")
                .output,
            "mine\n");
}

using Explain = InFolder;

TEST_F(Explain, GivesTotalsThatAddUp) {
  for (std::uint64_t seed = 0; seed < 25; ++seed) {
    const Show show = random_show(seed, 100, 1000);
    const json facts = json::parse(command({"explain", "--json"}, show_text(show)).output);
    Points points = facts["unlisted"]["points"];
    Magic magic = facts["unlisted"]["magic"];
    for (const json& round : facts["rounds"]) {
      points += oracle::pays(show.rounds.at(round["round"].get<std::size_t>() - 1), round["trick"]);
      magic += round["magic"].get<Magic>();
    }
    EXPECT_EQ(points, oracle::best_by_table(show));
    EXPECT_EQ(show.magic - magic, facts["magic_left"]);
    EXPECT_EQ(facts["free_points"], oracle::best_by_rules({0, show.rounds}));
    EXPECT_EQ(facts["free_points"].get<Points>() + facts["unit_points"].get<Points>() +
                  facts["whole_round_points"].get<Points>(),
              points);
  }
}

TEST_F(Explain, FitsTheScreenAtContestSize) {
  Show show = {1000, std::vector(1000, Round{-1'000'000, -1'000'000})};
  show.rounds[999] = {1000, 1'000'000};
  file("s.in", show_text(show));
  file("s.out", answer_text({0, std::vector<Trick>(1000, 1'000'000)}));
  for (const std::string options : {"", "--plan s.out"}) {
    const std::string size =
        shell("$0 explain s.in " + options + " | wc --lines --max-line-length").output;
    EXPECT_LT(read_answer(size).score, 100);
    EXPECT_LE(read_answer(size).tricks.at(0), 80);
  }
  EXPECT_EQ(shell("$0 explain s.in --all | grep -c '\\['").output, "1000\n");
}

TEST_F(Explain, MarksWhereAPlanDiffers) {
  EXPECT_THAT(command({"explain", sample, "--plan", "-"}, "4 3 0 0 2").output,
              AllOf(testing::ContainsRegex(R"(\*1 .* conjure 3 .* \+1)"),
                    testing::ContainsRegex(R"(\*2 .* -2)"), Not(HasSubstr("*3")),
                    HasSubstr("1 less than the best plan")));
}

TEST_F(Explain, ListsOnlyTheRoundsThatDifferInALongShow) {
  const Show show = generator::generate({"mixed", {}, 500, 1000});
  Solution plan = solve(show);
  plan.tricks[7] += 1;
  plan.tricks[300] -= 1;
  file("s.in", show_text(show));
  file("s.out", answer_text(plan));
  EXPECT_EQ(shell("$0 explain s.in --plan s.out | awk '/\\[/ { print $1 }'").output, "*8\n*301\n");
  EXPECT_THAT(shell("$0 explain s.in --plan s.out").output, HasSubstr("agree in the other 498"));
}

TEST_F(Explain, UsesColourOnlyAtATerminal) {
  NEEDS("script");
  const auto coloured = [&](const std::string& script) {
    return shell(script).output.find('\x1b') != std::string::npos;
  };
  file("s.in", contents(sample));
  EXPECT_FALSE(coloured("$0 explain s.in"));
  EXPECT_TRUE(coloured("TERM=xterm NO_COLOR= script -qec \"$0 explain s.in\" /dev/null"));
  EXPECT_FALSE(coloured("TERM=xterm NO_COLOR=1 script -qec \"$0 explain s.in\" /dev/null"));
}

TEST_F(Explain, DrawsASmallWellFormedPictureOfAnyShow) {
  NEEDS("xmllint");
  const std::vector<Show> shows = {{},
                                   example(),
                                   {1'000'000, {{1, 5}, {-900'000, 900'000}}},
                                   generator::generate({"edges", {}, 50'000, max_magic})};
  for (const Show& show : shows) {
    ASSERT_EQ(command({"explain", file("<b>&\x01\xff.in", show_text(show)), "--all", "--svg",
                       path("p.svg")})
                  .code,
              0);
    EXPECT_EQ(shell("xmllint --xpath 'string(/*/*[1])' p.svg").output,
              "A best plan for <b>&??.in\n");
    EXPECT_THAT(contents(path("p.svg")),
                AllOf(testing::SizeIs(testing::Lt(300'000)), Not(HasSubstr("nan"))));
  }
}

TEST_F(Explain, LeavesAnOldPictureWhenTheWriteFails) {
  file("p.svg", "old");
  EXPECT_EQ(shell("ulimit -f 1; $0 explain '" + sample + "' --svg p.svg; echo $?; ls -A; cat p.svg")
                .output,
            "2\np.svg\nold");
}

TEST(Curve, HasTheBestScoreForEveryBudget) {
  for (std::uint64_t seed = 0; seed < 200; ++seed) {
    const Show show = random_show(seed, 8, 20);
    std::vector<Points> best;
    for (Magic budget = 0; budget <= show.magic; ++budget)
      best.push_back(oracle::best_by_rules({budget, show.rounds}));
    ASSERT_EQ(best_scores_by_budget(show), best);
  }
}

}  // namespace
}  // namespace magishow
