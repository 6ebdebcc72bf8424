// What the searches for short sets may spend together. It counts work and not time, so that the
// same input always gives the same answer.
#pragma once

#include "inventory/matches/ledger.hpp"

namespace magishow::inventory {

class Budget {
 public:
  static constexpr Work whole = 40'000'000;  // docs/layouts.md gives its worth in time.

  Budget(const detail::Controls& controls, std::size_t rows)
      : controls_(controls), memory_(memory_for(controls, rows)) {}

  // Nothing, once the caller's time is up or the caller has asked to stop.
  [[nodiscard]] Work left() const { return may_go_on() ? left_ : 0; }
  void renew() { left_ = whole; }
  void spend(Work work) { left_ -= std::min(left_, work); }

  [[nodiscard]] knapsack::Control limits(Work most_work) const {
    return {.memory_limit = memory_,
            .keep_going = [this](auto... /*progress*/) { return may_go_on(); },
            .most_work = most_work};
  }

  // The caller's, less the time that has passed.
  [[nodiscard]] detail::Controls controls() const {
    detail::Controls rest = controls_;
    if (rest.time_limit) *rest.time_limit -= Clock::now() - start_;
    return rest;
  }

 private:
  using Clock = std::chrono::steady_clock;

  // About as much as the command needs anyway.
  static std::size_t memory_for(const detail::Controls& controls, std::size_t rows) {
    return std::min<std::uint64_t>(controls.memory_limit_mib, 4 + (16 * rows >> 20)) << 20;
  }

  [[nodiscard]] bool may_go_on() const {
    return !(controls_.stop_requested && controls_.stop_requested()) &&
           !(controls_.time_limit && Clock::now() - start_ >= *controls_.time_limit);
  }

  const detail::Controls& controls_;
  std::size_t memory_;
  Clock::time_point start_ = Clock::now();
  Work left_ = whole;
};

}  // namespace magishow::inventory
