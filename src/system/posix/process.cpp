#include "system/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <map>

#include "system/interrupt.hpp"
#include "system/posix/extras.hpp"
#include "system/posix/supervisor.hpp"

namespace magishow {

struct Runner::Backend {
  Line line;
  pid_t supervisor;
};

Runner::Runner() {
  Channel sockets = open_sockets();
  const pid_t supervisor = fork();
  if (supervisor < 0) throw system_failure("cannot start a process");
  if (supervisor == 0) {
    sockets.near = Descriptor();
    supervise(Line(std::move(sockets.far)), folder());
  }
  sockets.far = Descriptor();  // Or the line would stay open after the supervisor's end.
  backend_ = std::make_unique<Backend>(Backend{Line(std::move(sockets.near)), supervisor});
  // Wait until the supervisor has left this process group. Before that, a signal to the group
  // would end it too, and leave the folder behind.
  Reply reply{};
  std::string cause;
  backend_->line.receive(reply, cause);
  if (reply != Reply::ready) throw std::runtime_error(cause);
}

// Later supervisors hold copies of the socket, so closing it would not be enough.
Runner::~Runner() {
  shutdown(backend_->line.get(), SHUT_RDWR);
  while (waitpid(backend_->supervisor, nullptr, 0) < 0 && errno == EINTR) {
  }
}

Run Runner::run(const Job& job, std::string_view input) {
  // A file, unlike a pipe, never makes anyone wait for a program that does not read.
  const std::string name = folder() / "input";
  unlink(name.c_str());
  const Descriptor file(open(name.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
  if (file.get() < 0) throw system_failure("cannot write " + name);
  write_all(file.get(), input, name);

  const Line& line = backend_->line;
  const auto [readable, listable, file_mib] = job.confinement.value_or(Confinement());
  line.send(Request::run, job.command, job.limits, job.folder, job.environment,
            job.confinement.has_value(), readable, listable, file_mib, name);
  for (pollfd wait = {line.get(), POLLIN, 0}; poll(&wait, 1, heartbeat_ms) <= 0;) {
    stop_if_interrupted();
    line.send(Request::heartbeat);
  }
  stop_if_interrupted();
  Reply reply{};
  int error = 0;
  std::string cause;
  Run run;
  line.receive(reply, error, cause, run.ending, run.code, run.seconds, run.output, run.errors);
  if (reply == Reply::failed) throw std::runtime_error(cause);
  if (reply == Reply::not_confined) throw NotConfined(cause);
  if (reply == Reply::not_started)
    throw NotStarted(error, std::generic_category(), "cannot run " + job.command[0]);
  return run;
}

std::string crash_in_words(int code) {
  const std::map<int, std::string> names = {
      {SIGSEGV, "SIGSEGV (a bad memory access)"},
      {SIGBUS, "SIGBUS (a bad memory access)"},
      {SIGABRT, "SIGABRT (a failed assertion or an uncaught exception)"},
      {SIGFPE, "SIGFPE (often a division by zero)"},
      {SIGILL, "SIGILL (often a missing return)"},
      {SIGTRAP, "SIGTRAP"},
      {SIGKILL, "SIGKILL"},
      {SIGTERM, "SIGTERM"},
      {SIGINT, "SIGINT"},
      {SIGHUP, "SIGHUP"},
      {SIGQUIT, "SIGQUIT"},
      {SIGPIPE, "SIGPIPE"},
      {SIGALRM, "SIGALRM"},
      {SIGUSR1, "SIGUSR1"},
      {SIGUSR2, "SIGUSR2"},
      {SIGXCPU, "SIGXCPU"},
      {SIGXFSZ, "SIGXFSZ (a file grew too large)"}};
  return names.contains(code) ? names.at(code) : fmt::format("signal {}", code);
}

std::int64_t usable_mib() {
  const std::int64_t installed =
      std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE) >> 20;
  return std::min(installed, mib_in_quota("/").value_or(installed));
}

std::optional<std::int64_t> addressable_mib() {
  rlimit limit{};
  if (getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return std::nullopt;
  return static_cast<std::int64_t>(limit.rlim_cur >> 20);
}

Toolchain toolchain([[maybe_unused]] const Limits& limits) {
  Toolchain tools = {.compiler = "c++",
                     .pythons = {{"python3"}, {"python"}},
                     .program_suffix = "",
                     .link_flags = {},
                     .vital_settings = {"PATH", "LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH"}};
#ifdef __APPLE__
  // The stack's hard limit is 64 MiB there, but the linker can ask for up to 512.
  tools.link_flags = {
      fmt::format("-Wl,-stack_size,{:#x}", std::min<std::int64_t>(limits.memory_mib, 512) << 20)};
#endif
  return tools;
}

}  // namespace magishow
