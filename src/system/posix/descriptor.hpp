#pragma once

#include <unistd.h>

#include "system/files.hpp"

// Not every system's headers declare it.
extern "C" char** environ;  // NOLINT(readability-redundant-declaration)

namespace magishow {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }

  [[nodiscard]] int get() const { return number_; }

 private:
  int number_;
};

// Two connected ends, neither of which is passed on to other programs.
struct Channel {
  Descriptor near;  // The end of a pipe to read.
  Descriptor far;
};

Channel open_pipe();  // Reading it never waits.
Channel open_sockets();

Source source_of(int descriptor, std::string name);
void write_all(int descriptor, std::string_view text, const std::string& name);

}  // namespace magishow
