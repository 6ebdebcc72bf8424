#include <pthread.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "command.hpp"
#include "system/posix/extras.hpp"

namespace magishow {
namespace {

Run script(const std::string& text, const Limits& limits = {20}) {
  return run_program({"bash", "-c", text}, std::string(1 << 20, '1'), limits);
}

TEST(Runner, TellsTheEndingsApart) {
  EXPECT_EQ(script("head -c 3; echo noise >&2").output, "111");
  EXPECT_EQ(script("exit 7").code, 7);
  EXPECT_EQ(script("kill -SEGV $$").ending, Ending::crashed);
  EXPECT_EQ(script("exec >&- 2>&-; while :; do :; done", {0.2}).ending, Ending::time_limit);
  EXPECT_EQ(script("kill -STOP $$", {0.1}).ending, Ending::wall_limit);
  EXPECT_EQ(script("yes").ending, Ending::output_limit);
  EXPECT_EQ(script("head -c 20000000 /dev/zero >&2").ending, Ending::exited);
  EXPECT_EQ(script("head -c 2000000000 /dev/zero | tail -n 1", {20, 50}).ending,
            Ending::memory_limit);
  EXPECT_EQ(script("for i in {1..400}; do sleep 300 & done; wait", {20, 16'384}).ending,
            Ending::process_limit);
  EXPECT_THROW(run_program({"/no/such/program"}), NotStarted);
  EXPECT_EQ(run_program({"echo", "$(id); *"}).output, "$(id); *\n");
}

TEST(Runner, LeavesNoProcessBehind) {
  for (const std::string ending : {"sleep 0.5", "wait"}) {
    std::istringstream processes(
        script("sleep 100 & echo $!; setsid sleep 100 & echo $!; " + ending, {0.2}).output);
    int count = 0;
    // Where orphans are not adopted, the system may take a moment to collect one.
    for (std::string id; processes >> id; ++count)
      EXPECT_TRUE(
          script("while grep -qs 'State:.[^Z]' /proc/" + id + "/status; do sleep 0.1; done", {5})
              .succeeded());
    EXPECT_EQ(count, 2);
  }
}

// On a busy machine a new process may wait long for its first turn, as it is made to here.
TEST(Runner, LeavesNoFolderBehindIfItsGroupIsKilledAtOnce) {
  const TemporaryFolder scratch;
  const pid_t owner = fork();
  ASSERT_GE(owner, 0);
  if (owner == 0) {
    setpgid(0, 0);
    setenv("TMPDIR", scratch.path().c_str(), 1);
    pthread_atfork(nullptr, nullptr, [] { usleep(200'000); });
    const Runner runner;
    kill(0, SIGKILL);
  }
  int status = 0;
  waitpid(owner, &status, 0);
  ASSERT_EQ(WTERMSIG(status), SIGKILL);
  for (int waits = 0; waits < 1000 && !is_empty(scratch.path()); ++waits) usleep(10'000);
  EXPECT_TRUE(is_empty(scratch.path()));
}

#ifdef MAGISHOW_LINUX_EXTRAS
TEST(Runner, StopsEvenACoreDumpToAPipe) {
  if (script("ulimit -Hc").output == "0\n") GTEST_SKIP() << "the hard limit is 0";
  EXPECT_THAT(script("grep core /proc/self/limits").output, testing::ContainsRegex("size +1 "));
}

using Quota = InFolder;

TEST_F(Quota, IsTheLeastOfAllTheGroupsAbove) {
  shell("mkdir -p proc/self sys/fs/cgroup/{a/b,cpu,cpuacct/c}");
  file("proc/self/cgroup", "1:cpu:/missing\n0::/a/b\n");
  file("sys/fs/cgroup/a/b/cpu.max", "max 100000\n");
  file("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n");
  file("sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
  EXPECT_EQ(cores_in_quota(path("")), std::nullopt);
  file("sys/fs/cgroup/a/cpu.max", "250000 100000\n");
  EXPECT_EQ(cores_in_quota(path("")), 3);
  file("sys/fs/cgroup/cpu/cpu.cfs_quota_us", "50000\n");
  EXPECT_EQ(cores_in_quota(path("")), 1);
}

TEST_F(Quota, OfMemoryIsTheLeastInEitherVersion) {
  shell("mkdir -p proc/self sys/fs/cgroup/{a/b,memory}");
  file("proc/self/cgroup", "4:memory:/missing\n0::/a/b\n");
  file("sys/fs/cgroup/a/b/memory.max", "max\n");
  EXPECT_EQ(mib_in_quota(path("")), std::nullopt);
  file("sys/fs/cgroup/memory/memory.limit_in_bytes", "9223372036854771712\n");
  file("sys/fs/cgroup/a/memory.max", "536870912\n");
  EXPECT_EQ(mib_in_quota(path("")), 512);
  file("sys/fs/cgroup/memory/memory.limit_in_bytes", "268435456\n");
  EXPECT_EQ(mib_in_quota(path("")), 256);
}
#endif

}  // namespace
}  // namespace magishow
