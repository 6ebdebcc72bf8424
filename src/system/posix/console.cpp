#include "system/console.hpp"

#include <fcntl.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

#include "system/interrupt.hpp"
#include "system/posix/descriptor.hpp"

namespace magishow {
namespace {

int catchers = 0;

void handle_interrupts(void (*handler)(int)) {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    struct sigaction action {};
    sigaction(signal, nullptr, &action);
    if (action.sa_handler == SIG_IGN) continue;  // As under nohup, or in a script's background.
    action = {};
    action.sa_handler = handler;
    sigaction(signal, &action, nullptr);
  }
}

}  // namespace

CatchInterrupts::CatchInterrupts() {
  if (catchers++ == 0) handle_interrupts([](int) { interrupt_seen = true; });
}

CatchInterrupts::~CatchInterrupts() {
  if (--catchers == 0) handle_interrupts(SIG_DFL);
}

std::vector<std::string> start_console(int count, char** words) {
  // A failed write is an error to report, not a signal to die of.
  for (const int signal : {SIGPIPE, SIGXFSZ}) std::signal(signal, SIG_IGN);
  // No file may take the number of a closed standard stream; this stand-in fails as that would.
  for (int stream = 0; stream < 3; ++stream) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == 0 ? O_WRONLY : O_RDONLY);
  }
  return {words + std::min(count, 1), words + count};
}

std::string setting(const char* name) {
  const char* const value = std::getenv(name);
  return value != nullptr ? value : "";
}

std::vector<std::string> all_settings() {
  std::vector<std::string> settings;
  for (char** next = environ; *next != nullptr; ++next) settings.emplace_back(*next);
  return settings;
}

bool is_terminal(Stream stream) { return isatty(static_cast<int>(stream)) != 0; }

bool takes_escapes(Stream stream) { return is_terminal(stream) && setting("TERM") != "dumb"; }

std::string_view end_of_input_keys() { return "Ctrl-D"; }

void write_to(Stream stream, std::string_view text) {
  write_all(static_cast<int>(stream), text,
            stream == Stream::output ? "standard output" : "standard error");
}

}  // namespace magishow
