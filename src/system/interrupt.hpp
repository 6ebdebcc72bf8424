// Turns Ctrl-C into a flag, so that a command can clean up and report before it ends.
#pragma once

#include <atomic>
#include <stdexcept>

namespace magishow {

inline std::atomic<bool> interrupt_seen = false;

// Work that a limit or Ctrl-C has cut short.
struct CutShort : std::runtime_error {
  using std::runtime_error::runtime_error;
};

// While one lives, Ctrl-C and a request to end only set `interrupt_seen`, unless the parent has
// them ignored. At other times they end the program at once, so let none live while output may
// block.
class CatchInterrupts {
 public:
  CatchInterrupts();
  CatchInterrupts(const CatchInterrupts&) = delete;
  CatchInterrupts& operator=(const CatchInterrupts&) = delete;
  ~CatchInterrupts();
};

inline void stop_if_interrupted() {
  if (interrupt_seen) throw CutShort("interrupted");
}

}  // namespace magishow
