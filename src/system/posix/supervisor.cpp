#include "system/posix/supervisor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>

#include <cerrno>
#include <csignal>

#include "system/posix/family.hpp"

namespace magishow {
namespace {

constexpr std::chrono::milliseconds longest_silence(4 * heartbeat_ms);

int child_alarm = -1;  // A pipe that gets a byte when a child ends, as `poll` cannot wait for that.

// Hands on what a pipe holds now, and returns whether there was anything.
bool drain(const Channel& pipe, const Sink& sink) {
  std::array<char, 1 << 16> buffer;
  const ssize_t count = read(pipe.near.get(), buffer.data(), buffer.size());
  if (count > 0) sink({buffer.data(), static_cast<std::size_t>(count)});
  return count > 0;
}

Run watch_run(const Job& job, const std::string& input, const Line& line, const Channel& alarm) {
  const Descriptor file(open(input.c_str(), O_RDONLY | O_CLOEXEC));
  const Channel output = open_pipe();  // Both ends stay open here, so neither signals an end.
  const Channel errors = open_pipe();
  Family family(job, {file.get(), output.far.get(), errors.far.get()});
  Watch watch(job.limits);
  const auto collect = [&] {
    const bool more = drain(output, [&](std::string_view text) { watch.add_output(text); });
    return drain(errors, [&](std::string_view text) { watch.add_errors(text); }) || more;
  };

  auto heard_at = std::chrono::steady_clock::now();
  std::optional<Ending> ending;
  while (!ending && !family.status()) {
    std::array<pollfd, 4> waits = {{{line.get(), POLLIN, 0},
                                    {alarm.near.get(), POLLIN, 0},
                                    {output.near.get(), POLLIN, 0},
                                    {errors.near.get(), POLLIN, 0}}};
    poll(waits.data(), waits.size(), Watch::interval_ms);
    drain(alarm, [](std::string_view) {});
    collect();
    const bool heard = waits[0].revents != 0;
    if (heard || std::chrono::steady_clock::now() - heard_at > longest_silence) {
      if (!heard) family.signal(SIGSTOP);
      std::array<char, 256> heartbeats;
      if (source_of(line.get(), "a heartbeat")(heartbeats) == 0) throw HungUp();
      if (!heard) family.signal(SIGCONT);
      heard_at = std::chrono::steady_clock::now();
    }
    if (watch.due()) ending = watch.look(family.usage());
  }
  const Usage peak = family.end();
  // A pipe holds little, so this limit only guards against a process that has escaped.
  for (int reads = 0; reads < 64 && collect(); ++reads) {
  }
  const int status = family.status().value_or(0);
  if (WIFSIGNALED(status))
    return watch.finish(ending.value_or(Ending::crashed), WTERMSIG(status), peak);
  return watch.finish(ending.value_or(Ending::exited), WEXITSTATUS(status), peak);
}

void serve(const Line& line, const Channel& alarm) {
  Request request{};
  line.receive(request);
  if (request == Request::heartbeat) return;
  Job job;
  std::string input;
  bool is_confined = false;
  auto& [readable, listable, file_mib] = job.confinement.emplace();
  line.receive(job.command, job.limits, job.folder, job.environment, is_confined, readable,
               listable, file_mib, input);
  if (!is_confined) job.confinement.reset();
  const auto reply = [&](Reply kind, int error, const std::string& cause, const Run& run) {
    line.send(kind, error, cause, run.ending, run.code, run.seconds, run.output, run.errors);
  };
  try {
    reply(Reply::ran, 0, "", watch_run(job, input, line, alarm));
  } catch (const NotStarted& error) {
    reply(Reply::not_started, error.code().value(), "", {});
  } catch (const NotConfined& error) {
    reply(Reply::not_confined, 0, error.what(), {});
  } catch (const std::system_error& error) {
    reply(Reply::failed, 0, error.what(), {});
  }
}

void serve_to_the_end(const Line& line, const Channel& alarm) try {
  for (;;) serve(line, alarm);
} catch (const std::exception&) {
  return;  // The line has closed, so there is no one to tell.
}

}  // namespace

void supervise(const Line& line, const std::filesystem::path& folder) {
  try {
    setsid();
    become_supervisor();
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE})
      std::signal(signal, SIG_IGN);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, nullptr);
    const Channel alarm = open_pipe();
    child_alarm = alarm.far.get();
    fcntl(child_alarm, F_SETFL, O_NONBLOCK);
    std::signal(SIGCHLD, [](int) {
      const int before = errno;
      [[maybe_unused]] const ssize_t ignored = write(child_alarm, "", 1);
      errno = before;
    });
    line.send(Reply::ready, std::string());
    serve_to_the_end(line, alarm);
  } catch (const std::system_error& error) {
    line.send(Reply::failed, std::string(error.what()));
  }
  std::error_code ignored;
  remove_all(folder, ignored);
  _exit(0);  // Returning would run the destructors of the program that this one is a copy of.
}

}  // namespace magishow
