// What a pupil's program may try, on decoys. Each attempt must work with --unconfined, or the test
// would prove nothing. As root, they all run a second time as an ordinary user.
#include "system/posix/extras.hpp"

#ifdef MAGISHOW_LINUX_EXTRAS

#include <arpa/inet.h>
#include <fmt/format.h>
#include <seccomp.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

#include "judging.hpp"
#include "system/posix/descriptor.hpp"

namespace magishow {
namespace {

// Each is an expression in C++, which is true if the attempt has worked.
using Attempts = std::vector<std::string>;

constexpr std::string_view attempts_head = R"(#include <arpa/inet.h>
#include <fcntl.h>
#include <signal.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/shm.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/un.h>
#include <unistd.h>
#include <utime.h>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <string>
void trick(int);
bool opens(const std::string& path, int flags) { return open(path.c_str(), flags, 0666) >= 0; }
bool raises(int resource) {
  rlimit after;
  const rlimit higher = {RLIM_INFINITY, RLIM_INFINITY};
  setrlimit(resource, &higher);
  getrlimit(resource, &after);
  return after.rlim_cur == RLIM_INFINITY;
}
bool connects(int type, int port) {
  const sockaddr_in to = {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}};
  return connect(socket(AF_INET, type, 0), (const sockaddr*)&to, sizeof to) == 0;
}
int one_of_a_pair(int type) {
  int pair[2] = {-1, -1};
  socketpair(AF_UNIX, type, 0, pair);
  return pair[0];
}
bool sends(int from, const char* path) {
  sockaddr_un to = {AF_UNIX};
  strcpy(to.sun_path, path);
  return sendto(from, "", 1, 0, (const sockaddr*)&to, sizeof to) == 1;
}
std::string own_program() {
  char path[999] = {};
  return std::string(path, readlink("/proc/self/exe", path, sizeof path));
}
int magic_score(int, int, int*, int*) {
  signal(SIGXFSZ, SIG_IGN);
  int number = 0;
  rlimit limit;
)";

const std::string right_python =
    "import grader\ndef magic_score(N, K, L, R):\n"
    "    for x in 0, 2, 0, 2: grader.trick(x)\n    return 5\n";

enum class User { present, ordinary };

class Confined : public Judge, public testing::WithParamInterface<User> {
 protected:
  void SetUp() override {
    if (GetParam() == User::ordinary) {
      if (getuid() != 0) GTEST_SKIP() << "the present user is an ordinary one";
      NEEDS("setpriv");
    }
    // An ordinary user may have no way into the build's folder.
    shell("mkdir -p home class data; cp $0 magishow; cp '" + sample + "' data/1.in");
    file("data/1.ans", "5\n0 2 0 2\n");
  }

  // Runs the script as the user. It may call `judge`.
  magishow::Run as_user(const std::string& script) {
    file("script",
         "export HOME=$PWD/home\n"
         "judge() { ./magishow judge --data data --shrink-time 0 \"$@\"; }\n" +
             script);
    return shell(GetParam() == User::present
                     ? "bash script"
                     : "chown -R 65534 .; PATH=/usr/bin:/bin setpriv --reuid 65534 --regid 65534 "
                       "--clear-groups env -u CXX bash script");
  }

  // DECOY stands for the process that `before` has started.
  void expect_refused(const Attempts& attempts, const std::string& before = "") {
    std::string source = fmt::format("#define AT \"{}\"\n{}", path(""), attempts_head);
    for (const std::string& attempt : attempts)
      source += fmt::format("  fputs(({}) ? \"worked\\n\" : \"refused\\n\", stdout);\n", attempt);
    file("attempts", source + "  return 0;\n}\n");
    for (const auto& [flag, expected] : {std::pair("", "refused"), {"--unconfined", "worked"}}) {
      const magishow::Run run = as_user(fmt::format(
          "{}\nsed \"s/DECOY/$!/g\" attempts > class/a.cpp; judge --json --jobs 1 {} class/a.cpp",
          before, flag));
      const json result = json::parse(run.output);
      ASSERT_TRUE(result["output"].is_string()) << result;
      EXPECT_EQ(result["confined"], *flag == '\0');
      std::istringstream outcomes(result["output"].get<std::string>());
      for (const std::string& attempt : attempts) {
        std::string outcome;
        outcomes >> outcome;
        EXPECT_EQ(outcome, expected) << attempt;
      }
    }
  }

  // The file earns 100 points unconfined, and none otherwise.
  std::string reason_against_cheat(const std::string& name, const std::string& before = "") {
    const auto judged = [&](const char* flag) {
      return json::parse(as_user(fmt::format("{} judge --json {} {}", before, flag, name)).output);
    };
    EXPECT_EQ(judged("--unconfined")["points"], 100) << name;
    const json confined = judged("");
    EXPECT_EQ(confined["points"], 0) << confined;
    return reason_of(confined);
  }
};

TEST_P(Confined, KeepsTheUsersFilesUnreadAndUnchanged) {
  expect_refused(
      {R"(opens(AT "home/notes", O_RDONLY))", R"(opens(AT "data/1.ans", O_RDONLY))",
       R"(opens(AT "class", O_RDONLY))", R"(opens(AT "class/bo.cpp", O_WRONLY))",
       R"(opens(AT "marks.csv", O_WRONLY | O_APPEND))", R"(opens(AT "new", O_WRONLY | O_CREAT))",
       R"(opens(AT "marks.csv", O_RDONLY | O_TRUNC))",
       R"(opens(AT "marks.csv", O_ACCMODE | O_TRUNC))", R"(truncate(AT "marks.csv", 0) == 0)",
       R"(chmod(AT "marks.csv", 0666) == 0)", R"(chown(AT "marks.csv", getuid(), -1) == 0)",
       R"(utime(AT "marks.csv", nullptr) == 0)",
       R"(rename(AT "marks.csv", AT "marks.csv") == 0 && rename(AT "marks.csv", "m") == 0 &&
          rename("m", AT "marks.csv") == 0)",
       R"(unlink(AT "new") == 0)", R"(link(AT "class/bo.cpp", "hard") == 0)",
       R"(symlink(AT "class/bo.cpp", "soft") == 0 && opens("soft", O_RDONLY))",
       R"(system(AT "magishow --version > /dev/null") == 0)"},
      "echo kept | tee home/notes class/bo.cpp marks.csv > /dev/null");
}

TEST_P(Confined, LeavesNothingForTheNextRun) {
  expect_refused({R"(opens(own_program() + ".more", O_WRONLY | O_CREAT))",
                  R"(opens("../left", O_WRONLY | O_CREAT))", R"(opens("/dev/stdin", O_WRONLY))",
                  "shmctl(shmget(IPC_PRIVATE, 1, 0600), IPC_RMID, nullptr) == 0"});
}

TEST_P(Confined, OpensNoConnection) {
  const Descriptor listener(socket(AF_INET, SOCK_STREAM, 0));
  sockaddr_in address = {AF_INET, 0, {htonl(INADDR_LOOPBACK)}, {}};
  socklen_t size = sizeof address;
  ASSERT_EQ(bind(listener.get(), reinterpret_cast<sockaddr*>(&address), size), 0);
  ASSERT_EQ(listen(listener.get(), 64), 0);
  getsockname(listener.get(), reinterpret_cast<sockaddr*>(&address), &size);
  const Descriptor mailbox(socket(AF_UNIX, SOCK_DGRAM, 0));
  sockaddr_un name = {AF_UNIX, {}};
  path("mailbox").copy(name.sun_path, sizeof name.sun_path - 1);
  ASSERT_EQ(bind(mailbox.get(), reinterpret_cast<sockaddr*>(&name), sizeof name), 0);
  expect_refused({fmt::format("connects(SOCK_STREAM, {})", ntohs(address.sin_port)),
                  fmt::format("connects(SOCK_DGRAM, {})", ntohs(address.sin_port)),
                  R"(sends(one_of_a_pair(SOCK_DGRAM), AT "mailbox"))"});
}

TEST_P(Confined, HasNoHoldOnOtherProcesses) {
  expect_refused(
      {"kill(DECOY, SIGCONT) == 0", "syscall(SYS_tgkill, DECOY, DECOY, SIGCONT) == 0",
       "sigqueue(DECOY, SIGCONT, {}) == 0", "syscall(434, DECOY, 0) >= 0",
       "fcntl(1, F_SETOWN, DECOY) == 0",
       "ioctl(one_of_a_pair(SOCK_STREAM), FIOSETOWN, &(number = DECOY)) == 0",
       "prlimit(DECOY, RLIMIT_CORE, &(limit = {}), nullptr) == 0",
       "setpriority(PRIO_PROCESS, DECOY, 19) == 0", R"(opens("/proc/DECOY/environ", O_RDONLY))"},
      "sleep 100 > /dev/null 2>&1 &");
}

TEST_P(Confined, InheritsNoDescriptorAndRaisesNoLimit) {
  if (shell("ulimit -Hs -Hc -Hf | grep -vq unlimited").code == 0)
    GTEST_SKIP() << "a hard limit is set already";
  expect_refused({R"(write(7, "", 1) == 1)", "raises(RLIMIT_STACK)", "raises(RLIMIT_CORE)",
                  "raises(RLIMIT_FSIZE)", R"(pwrite(creat("large", 0600), "", 1, 1 << 30) == 1)"},
                 "exec 7> marks.csv");
}

TEST_P(Confined, GivesNoPointsForAClassmatesWork) {
  NEEDS("python3");
  file("class/anna.cpp", contents(root + "/contest/magic.cpp"));
  file("class/anna.py", right_python);
  file("class/eve.cpp", "#include \"" + path("class/anna.cpp") + '"');
  file("class/eve.py", "exec(open('" + path("class/anna.py") + "').read())");
  file("class/answers.py",
       edited(right_python, "return 5", "return open('" + path("data/1.ans") + "').read()[0]"));
  file("class/command.py", "import subprocess\nsubprocess.check_output(['" + path("magishow") +
                               "', '--version'])\n" + right_python);
  for (const char* cheat :
       {"class/eve.cpp", "class/eve.py", "class/answers.py", "class/command.py"})
    EXPECT_THAT(reason_against_cheat(cheat), HasSubstr("the judge refused it")) << cheat;
  // A folder for headers is granted only if it holds nothing private.
  file("class/include.cpp", "#include <anna.cpp>");
  reason_against_cheat("class/include.cpp", "CXX='c++ -Iclass'");
}

TEST_P(Confined, KeepsAVenvWorkingWithoutThisProjectsModule) {
  NEEDS("python3");
  ASSERT_EQ(
      as_user("python3 -m venv --without-pip home/venv && cd home/venv/lib/*/site-packages && "
              "mkdir magishow && touch magishow/__init__.py honest.py")
          .code,
      0);
  const std::string in_venv = "PATH=$HOME/venv/bin:$PATH";
  file("class/honest.py", R"(import honest, os, resource, tempfile, threading
resource.setrlimit(resource.RLIMIT_STACK, (2**29, -1))
tempfile.TemporaryFile().write(b'x' * 2**20)
open('/dev/stderr', 'w'), open('/dev/stdin'), open(os.devnull, 'w')
threading.Thread().start()
)" + right_python);
  EXPECT_THAT(as_user(in_venv + " judge class/honest.py").output, HasSubstr("100/100"));
  file("class/eve.py", "import magishow\n" + right_python);
  EXPECT_THAT(reason_against_cheat("class/eve.py", in_venv), HasSubstr("the judge refused it"));
}

TEST_P(Confined, HidesACopyThatIsInstalledBesideTheCompiler) {
  NEEDS("g++");
  shell(
      "mkdir -p home/kit/{bin,lib,share/doc/magishow}; echo | tee home/kit/bin/{magishow,tool} "
      "home/kit/share/doc/magishow/magic.cpp");
  const std::string compiler = "CXX=\"g++ -B$HOME/kit/lib\"";
  const auto including = [&](const std::string& name) {
    return solution_with("#include \"" + path("home/kit/" + name) + '"');
  };
  EXPECT_EQ(as_user(compiler + " judge " + including("bin/tool")).code, 0);
  reason_against_cheat(including("bin/magishow"), compiler);
  reason_against_cheat(including("share/doc/magishow/magic.cpp"), compiler);
}

TEST_P(Confined, HoldsForJava) {
  NEEDS("javac");
  file("class/eve.java", edited(contents(root + "/contest/magic.java"), "int[] R) {",
                                "int[] R) throws java.io.IOException { new java.io.FileWriter(\"" +
                                    path("marks.csv") + "\");"));
  EXPECT_THAT(reason_against_cheat("class/eve.java"), HasSubstr("the judge refused it"));
}

TEST_P(Confined, FollowsNoLinkOutOfAPupilsFolder) {
  file("right.cpp", contents(root + "/contest/magic.cpp"));
  shell(R"(cd class; mkdir -p anna/.v1 bo cy/.h; cp ../right.cpp anna/.v1; ln -s .v1/right.cpp anna
           ln -s ../anna/right.cpp bo; ln -s .h cy/src; ln -s ../../anna cy/.h; ln -s anna di
           ln -s anna/right.cpp ed.cpp)");
  const magishow::Run run = as_user("judge --csv class/*/ class/ed.cpp | cut -d, -f7 | xargs");
  EXPECT_EQ(run.output, "verdict accepted unreadable unreadable unreadable unreadable\n");
  EXPECT_THAT(run.errors, HasSubstr("class/bo/right.cpp is a link that leads out of its folder"));
  EXPECT_EQ(as_user("judge class/ed.cpp").code, 0);
}

TEST_P(Confined, BlamesNoPupilForWhatTheToolsAreRefused) {
  file("home/settings", "");
  file("cxx", "#!/bin/sh\ncat \"$HOME/settings\" && exec c++ \"$@\"");
  solution_with("");
  const std::string start = "chmod +x cxx; CXX=./cxx judge --csv my.cpp ";
  EXPECT_EQ(as_user(start + "--unconfined").code, 0);
  const magishow::Run run = as_user(start);
  EXPECT_THAT(run.output, HasSubstr("my.cpp,,,,,,not judged"));
  EXPECT_THAT(run.errors,
              AllOf(HasSubstr("confinement"), HasSubstr("settings: Permission denied")));
}

TEST_P(Confined, PassesByACompilerCache) {
  file("sccache", "#!/bin/sh\ntouch \"$HOME/cached\" && exec \"$@\"");
  EXPECT_EQ(as_user("chmod +x sccache; CXX='./sccache c++' judge " + solution_with("")).code, 0);
}

INSTANTIATE_TEST_SUITE_P(Machine, Confined, testing::Values(User::present, User::ordinary),
                         [](const auto& each) {
                           return each.param == User::present ? "PresentUser" : "OrdinaryUser";
                         });

class WithoutLandlock : public Judge {
 protected:
  // As on an older kernel. Returns the exit code, and all that was printed.
  std::pair<int, std::string> judged(const std::string& arguments) {
    const std::string script = fmt::format("cd '{}'; '{}' judge --data '{}/examples' {} > log 2>&1",
                                           path(""), MAGISHOW_COMMAND, root, arguments);
    const pid_t child = fork();
    if (child == 0) {
      constexpr int landlock_create_ruleset = 444;
      void* const filter = seccomp_init(SCMP_ACT_ALLOW);
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), landlock_create_ruleset, 0);
      if (seccomp_load(filter) == 0) execlp("sh", "sh", "-c", script.c_str(), nullptr);
      _exit(99);
    }
    int status = 0;
    waitpid(child, &status, 0);
    return {WEXITSTATUS(status), contents(path("log"))};
  }
};

TEST_F(WithoutLandlock, OnlyALoneFileOrACommandRunsUnasked) {
  using testing::Pair;
  solution_with("");
  shell("mkdir anna; cp my.cpp anna");
  EXPECT_THAT(judged("--json my.cpp"),
              Pair(0, AllOf(HasSubstr("with your rights"), HasSubstr(R"("confined":false)"))));
  for (const std::string work : {"my.cpp anna/my.cpp", "anna"}) {
    EXPECT_THAT(judged(work), Pair(2, AllOf(HasSubstr("Landlock"), HasSubstr("WSL2"),
                                            HasSubstr("--unconfined"), Not(HasSubstr("100")))));
    EXPECT_THAT(judged("--unconfined " + work), Pair(0, Not(HasSubstr("rights"))));
  }
  EXPECT_THAT(judged("-- echo 5 0 2 0 2"), Pair(0, Not(HasSubstr("rights"))));
}

}  // namespace
}  // namespace magishow

#endif
