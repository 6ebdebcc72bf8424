#pragma once

#include <algorithm>
#include <magishow/magishow.hpp>

#include "system/interrupt.hpp"
#include "system/process.hpp"

namespace magishow {

// The library's memory limit, or less on a small machine: a search that the system kills leaves no
// plan. The system is asked once, as that takes longer than a small search.
inline std::uint64_t affordable_mib() {
  static const auto usable = static_cast<std::uint64_t>(usable_mib());
  return std::min(Options().memory_limit_mib, usable / 4 * 3);
}

// Controls that also stop for the signals of `CatchInterrupts`. They refer to `options`.
inline detail::Controls interruptible(const Options& options) {
  detail::Controls controls = detail::controls_of(options);
  controls.stop_requested = [] { return interrupt_seen.load(); };
  return controls;
}

inline Solution solve_interruptibly(
    const Show& show, std::optional<std::chrono::duration<double>> time_limit = std::nullopt) {
  const Options options = {.time_limit = time_limit, .memory_limit_mib = affordable_mib()};
  return detail::solve(show, interruptible(options));
}

}  // namespace magishow
