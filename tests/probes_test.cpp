// The contest's own verdict on each solution in probes.txt, with true hints and no false ones.
#include <regex>

#include "judging.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

struct Probe {
  std::string file;
  std::string verdict;
  std::string hint;
  std::string source{};
};

std::vector<Probe> probes_in(const std::string& extension) {
  const std::regex head(R"(=== (\S+) \| (\S+) \| ?(.*))");
  std::vector<Probe> probes;
  std::istringstream lines(contents(root + "/tests/probes.txt"));
  for (std::string line; std::getline(lines, line);) {
    if (std::smatch parts; std::regex_match(line, parts, head)) {
      probes.push_back({parts[1], parts[2], parts[3]});
    } else if (!probes.empty()) {
      probes.back().source += line + '\n';
    }
  }
  std::erase_if(probes,
                [&](const Probe& one) { return !lower_case(one.file).ends_with(extension); });
  return probes;
}

class Probes : public Judge {
 protected:
  void expect_as_listed(const std::vector<Probe>& probes) {
    file("helper.h", "");
    file("helper.py", "");
    Arguments arguments = {"judge", "--json", "--data", root + "/examples", "--shrink-time", "0"};
    for (const Probe& probe : probes) arguments.push_back(file(probe.file, probe.source));
    std::istringstream lines(command(arguments).output);
    ASSERT_GT(probes.size(), 1);
    for (const Probe& probe : probes) {
      json result;
      lines >> result;
      EXPECT_EQ(result["file"], path(probe.file));
      EXPECT_EQ(result["verdict"], probe.verdict) << result;
      const bool unwanted = probe.hint.starts_with('!');
      // A compiler quotes the file's name, which may hold the word.
      const std::string reason = std::regex_replace(reason_of(result), std::regex(probe.file), "");
      EXPECT_EQ(reason.find(probe.hint.substr(unwanted)) == std::string::npos, unwanted) << result;
    }
  }

  static std::string plain(const std::string& extension) {
    return probes_in(extension).at(0).source;
  }
};

TEST_F(Probes, InCpp) { expect_as_listed(probes_in(".cpp")); }

TEST_F(Probes, InPython) {
  NEEDS("python3");
  expect_as_listed(probes_in(".py"));
}

TEST_F(Probes, InJava) {
  NEEDS("javac");
  expect_as_listed(probes_in(".java"));
}

TEST_F(Probes, InOtherEncodings) {
  NEEDS("python3");
  NEEDS("javac");
  std::string wide = "\xFF\xFE";
  for (const char c : plain(".cpp")) (wide += c) += '\0';
  const std::string mark = "\xEF\xBB\xBF";
  expect_as_listed({{"wide.cpp", "compile_error", "UTF-16", wide},
                    {"marked.cpp", "accepted", "", mark + plain(".cpp")},
                    {"marked_typo.cpp", "compile_error", "!Hint", mark + "oops"},
                    {"latin_typo.cpp", "compile_error", "!Hint", "// \xE5\noops"},
                    {"marked.java", "compile_error", "byte-order mark", mark + plain(".java")},
                    {"latin.java", "compile_error", "older encoding", "// \xE5\n" + plain(".java")},
                    {"latin.py", "compile_error", "older encoding", "'\xE5'\n" + plain(".py")}});
}

// The machine is never the pupil's fault.
class Machine : public Probes {
 protected:
  magishow::Run judge_after(const std::string& start, const std::string& extension) {
    file("a" + extension, plain(extension));
    return shell(start + " $0 judge --data '" + root + "/examples' a" + extension);
  }

  void expect_no_score(const std::string& start, const std::string& extension,
                       const std::string& words) {
    const magishow::Run run = judge_after(start, extension);
    EXPECT_EQ(std::pair(run.code, run.output), std::pair(2, std::string())) << start;
    EXPECT_THAT(run.errors, AllOf(HasSubstr(words), Not(HasSubstr("install a JDK")))) << start;
  }
};

TEST_F(Machine, SettingsChangeNoVerdictInJava) {
  NEEDS("javac");
  EXPECT_EQ(judge_after("mkdir \xC3\xA5; JAVA_TOOL_OPTIONS=-verbose:gc _JAVA_OPTIONS=-XX:+UseG1GC "
                        "JDK_JAVA_OPTIONS=--bad LC_ALL=C TMPDIR=$PWD/\xC3\xA5",
                        ".java")
                .code,
            0);
  expect_no_score("ulimit -v 300000;", ".java", "no score");
}

TEST_F(Machine, ASolutionSeesNoSettingOfTheUsers) {
  file("b.cpp", "#include <cstdlib>\n" +
                    edited(plain(".cpp"), "return 5", R"(return getenv("FORCE_COLOR") ? 0 : 5)"));
  EXPECT_EQ(shell("FORCE_COLOR=1 $0 judge b.cpp --data '" + root + "/examples'").code, 0);
}

TEST_F(Machine, BrokenToolsGiveNoScore) {
  const auto compiler = [&](const std::string& script) {
    file("cxx", "#!/bin/bash\n" + script);
    return "chmod +x cxx; CXX=./cxx";
  };
  expect_no_score(compiler("kill -KILL $$"), ".cpp", "SIGKILL");
  expect_no_score(compiler("echo 'fatal error: Killed signal terminated program cc1plus'; exit 1"),
                  ".cpp", "cc1plus");
  expect_no_score(compiler("echo 'cannot find crt1.o'; exit 1"), ".cpp", "crt1.o");
  expect_no_score(compiler(R"([[ $* == *'-o solution'* ]] || exec c++ "$@"
                              c++ -pipe -include cstdio -xc++ -o solution - \
                              <<< 'int main() { fputs("no libm", stderr); return 1; }')"),
                  ".cpp", "no libm");
}

TEST_F(Machine, TellsItsOwnLackOfMemoryFromTheSolutions) {
  const auto judge_with_array = [&](const std::string& mib, const std::string& cap) {
    file("b.cpp", "char big[" + mib + " << 20];\n" + edited(plain(".cpp"), "5;", "5 + big[N];"));
    return shell("ulimit -v " + cap + "; $0 judge --jobs 1 b.cpp --data '" + root + "/examples'");
  };
  EXPECT_THAT(judge_with_array("1900", "1500000").output, HasSubstr("too large to load"));
  EXPECT_THAT(judge_with_array("900", "800000").errors, HasSubstr("ulimit -v allows only 781 MiB"));
}

TEST_F(Machine, AnOlderCompilerUsesItsNewestStandard) {
  NEEDS("g++");
  file("old",
       "#!/bin/bash\n[[ $* != *++2* ]] || { echo \"unknown: $*\" >&2; exit 1; }\ng++ \"$@\"");
  const magishow::Run run = judge_after("chmod +x old; CXX=./old", ".cpp");
  EXPECT_EQ(run.code, 0);
  EXPECT_THAT(run.errors, HasSubstr("compiles as C++17"));
}

TEST_F(Machine, ThreadsStartUnderAnyMemoryLimit) {
  file("b.cpp", "#include <thread>\n" +
                    edited(plain(".cpp"), "return 5", "std::thread([] {}).join(); return 5"));
  EXPECT_EQ(judge_on_the_example({path("b.cpp"), "--memory-limit", "16000000"})["reason"], nullptr);
}

TEST_F(Machine, AClassGetsARowEachWhateverGoesWrong) {
  file("right.cpp", plain(".cpp"));
  file("{0}\n\x1b.cpp", "oops");
  file("notes.txt", "");
  const std::string judge = "$0 judge --unconfined --data '" + root + "/examples' ";
  const magishow::Run run = shell(judge + "gone.py {* notes.txt right.cpp");
  EXPECT_EQ(run.code, 1);
  EXPECT_EQ(run.output,
            "file       group 1  group 2  group 3  group 4    total  verdict\n"
            "gone.py          -        -        -        -        -  unreadable\n"
            "{0}??.cpp        0        0        0        0        0  compile error\n"
            "notes.txt        -        -        -        -        -  unreadable\n"
            "right.cpp       20       20       20       40      100  accepted\n");
  EXPECT_EQ(shell(judge + "right.cpp right.cpp").code, 0);
  EXPECT_THAT(shell(judge + "'' right.cpp").output,
              AllOf(HasSubstr("unreadable"), HasSubstr("accepted")));
  const magishow::Run toolless = shell("CXX=nothing " + judge + "--json right.cpp gone.py");
  EXPECT_EQ(toolless.code, 2);
  EXPECT_THAT(toolless.output, AllOf(StartsWith(R"({"points":null,"verdict":"not_judged")"),
                                     HasSubstr("gone.py"), Not(HasSubstr(R"("data":null)"))));
  EXPECT_THAT(shell("$0 right.cpp").errors, HasSubstr("try: magishow judge right.cpp"));
}

}  // namespace
}  // namespace magishow
