// The solver's invariants stand as checks beside the code that keeps them. The tests and the
// sanitized builds define MAGISHOW_CHECKS. Any other build leaves them out.
#pragma once

#include <cstdint>
#include <optional>
#include <stdexcept>

namespace magishow::knapsack {

#ifdef MAGISHOW_CHECKS
inline constexpr bool is_checked = true;
#else
inline constexpr bool is_checked = false;
#endif

// A fault of the solver. The schedule puts the step's name before the message.
struct BrokenInvariant : std::logic_error {
  using std::logic_error::logic_error;
};

void check([[maybe_unused]] const char* invariant, [[maybe_unused]] auto holds) {
  if constexpr (is_checked) {
    if (!holds()) throw BrokenInvariant(invariant);
  }
}

// A test may set the best profit of this thread's solves, with `Control::free` counted in. A bound
// that is too low then stops the step that gives it, whether or not it would spoil the answer.
inline thread_local std::optional<std::int64_t> known_best;

}  // namespace magishow::knapsack
