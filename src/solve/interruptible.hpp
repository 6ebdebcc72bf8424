#pragma once

#include <magishow/magishow.hpp>

#include "system/interrupt.hpp"

namespace magishow {

// Controls that also stop for the signals of `CatchInterrupts`. They refer to `options`.
inline detail::Controls interruptible(const Options& options) {
  detail::Controls controls = detail::controls_of(options);
  controls.stop_requested = [] { return interrupt_seen.load(); };
  return controls;
}

inline Solution solve_interruptibly(const Show& show, const Options& options) {
  return detail::solve(show, interruptible(options));
}

}  // namespace magishow
