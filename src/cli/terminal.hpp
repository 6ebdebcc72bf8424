// Results go to standard output, and all else to standard error.
#pragma once

#include <chrono>
#include <optional>

#include "system/files.hpp"

namespace magishow::cli {

// Throws if the write fails.
void print(std::string_view text);

// A line on standard error, after the program's name.
void say(std::string_view message);

// Where a report for people goes: to standard error if the output `file` is -, or else to `print`.
Sink report_beside(const std::optional<std::string>& file);

bool colour_wanted();

// One line that is rewritten in place. It shows only at a terminal, and is erased at the end.
class StatusLine {
 public:
  StatusLine() = default;
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  ~StatusLine() { erase(); }

  void show(std::string_view text);
  void erase();

 private:
  std::chrono::steady_clock::time_point shown_at_;
  bool shown_ = false;
};

}  // namespace magishow::cli
