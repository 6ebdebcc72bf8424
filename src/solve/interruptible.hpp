#pragma once

#include <magishow/magishow.hpp>

#include "system/interrupt.hpp"

namespace magishow {

// `solve`, which also stops for the signals of `CatchInterrupts`. A signal handler may not touch a
// stop source, so the progress callback passes the flag on.
inline Solution solve_interruptibly(const Show& show, Options options) {
  std::stop_source stop;
  options.stop_token = stop.get_token();
  options.on_progress = [&stop, report = std::move(options.on_progress)](const Progress& progress) {
    if (report) report(progress);
    if (interrupted) stop.request_stop();
  };
  return solve(show, options);
}

}  // namespace magishow
