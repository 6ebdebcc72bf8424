#include "system/posix/descriptor.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>

#include <array>
#include <cerrno>

#include "system/interrupt.hpp"

namespace magishow {
namespace {

// Whether a failed call may be repeated. Waits first if the descriptor is a non-blocking one.
bool try_again(int descriptor, short event) {
  if (errno == EINTR) stop_if_interrupted();
  pollfd ready = {descriptor, event, 0};
  return errno == EINTR || (errno == EAGAIN && (poll(&ready, 1, -1) >= 0 || errno == EINTR));
}

Channel own_ends(std::array<int, 2> ends) {
  for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
  return {Descriptor(ends[0]), Descriptor(ends[1])};
}

}  // namespace

std::system_error system_failure(const std::string& what) {
  return {errno, std::generic_category(), what};
}

Channel open_pipe() {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) throw system_failure("cannot make a pipe");
  fcntl(ends[0], F_SETFL, O_NONBLOCK);
  return own_ends(ends);
}

Channel open_sockets() {
  std::array<int, 2> ends{};
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) != 0)
    throw system_failure("cannot make a socket");
  return own_ends(ends);
}

Source source_of(int descriptor, std::string name) {
  // A terminal would wait again after its end of input, so the end is remembered.
  return [descriptor, name = std::move(name), ended = false](std::span<char> buffer) mutable {
    ssize_t count = 0;
    while (!ended && (count = read(descriptor, buffer.data(), buffer.size())) < 0) {
      if (!try_again(descriptor, POLLIN)) throw system_failure("cannot read " + name);
    }
    ended = count == 0;
    return static_cast<std::size_t>(count);
  };
}

void write_all(int descriptor, std::string_view text, const std::string& name) {
  while (!text.empty()) {
    const ssize_t count = write(descriptor, text.data(), text.size());
    if (count >= 0) {
      text.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EPIPE) {
      return;
    } else if (!try_again(descriptor, POLLOUT)) {
      throw system_failure("cannot write " + name);
    }
  }
}

}  // namespace magishow
