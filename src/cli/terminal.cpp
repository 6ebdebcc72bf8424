#include "cli/terminal.hpp"

#include "system/console.hpp"
#include "text/encoding.hpp"

namespace magishow::cli {
namespace {

// A failure here has nowhere to be reported.
void print_aside(std::string_view text) {
  try {
    write_to(Stream::errors, text);
  } catch (const std::system_error&) {
    return;
  }
}

}  // namespace

void print(std::string_view text) { write_to(Stream::output, text); }

void say(std::string_view message) {
  message = message.substr(0, message.find_last_not_of("\r\n") + 1);
  print_aside("magishow: " + printable(message) + '\n');
}

Sink report_beside(const std::optional<std::string>& file) {
  return file == "-" ? print_aside : print;
}

bool colour_wanted() { return takes_escapes(Stream::output) && setting("NO_COLOR").empty(); }

void StatusLine::erase() {
  if (shown_) print_aside("\r\x1b[K");
  shown_ = false;
  shown_at_ = {};
}

void StatusLine::show(std::string_view text) {
  const auto now = std::chrono::steady_clock::now();
  if (now - shown_at_ < std::chrono::milliseconds(50) || !takes_escapes(Stream::errors)) return;
  print_aside('\r' + std::string(text) + "\x1b[K");
  shown_at_ = now;
  shown_ = true;
}

}  // namespace magishow::cli
