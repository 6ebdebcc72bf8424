// What the back ends, in posix/ and windows/, share with the rest of this folder alone.
#pragma once

#include <atomic>
#include <chrono>
#include <optional>

#include "system/process.hpp"

namespace magishow {

Input open_to_read(const std::string& path, const std::string& name);

// For a file that a new one cannot replace. `put` writes from its start, and cuts it only at the
// end, so that a failure finds room to put the old contents back.
void overwrite(const std::filesystem::path& path, std::string_view text, const Sink& put);

// Of all a program's processes together.
struct Usage {
  double cpu_seconds = 0;
  std::int64_t bytes = 0;
  std::size_t processes = 0;
  bool runnable = false;  // One of them is known to be running, or waiting for a core.
};

// Collects what one run prints, and holds the run to its limits.
class Watch {
 public:
  static constexpr int interval_ms = 25;  // Between two looks at the usage.

  explicit Watch(const Limits& limits) : limits_(limits) {}

  // Each of these two may have a thread of its own.
  void add_output(std::string_view text);
  void add_errors(std::string_view text);

  [[nodiscard]] bool due() const;

  // Returns the limit that the run has passed.
  std::optional<Ending> look(const Usage& usage);

  // A program that ended by itself may still have passed a limit since the last look.
  Run finish(Ending ending, int code, const Usage& peak);

 private:
  using Clock = std::chrono::steady_clock;

  Limits limits_;
  Run run_;
  std::atomic<bool> flooded_ = false;
  std::size_t errors_dropped_ = 0;
  Clock::time_point looked_at_ = Clock::now();
  double waited_ = 0;
  std::int64_t largest_bytes_ = 0;
  double grown_at_ = 0;  // In CPU seconds.
};

}  // namespace magishow
