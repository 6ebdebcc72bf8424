// Applies the options while the solver runs.
#pragma once

#include <magishow/magishow.hpp>

#include "knapsack/knapsack.hpp"

namespace magishow {

class Limiter {
 public:
  explicit Limiter(const detail::Controls& controls) : controls_(controls) {
    if (!(controls.gap >= 0 && controls.gap <= 1))
      throw std::invalid_argument("the gap is out of range; expected a fraction from 0 to 1");
    if (controls.time_limit || controls.on_progress) start_ = Clock::now();
  }

  // `free` is earned whatever is packed. The reports count it in, and so does the result.
  knapsack::Packing solve(const knapsack::Problem& problem, std::int64_t free,
                          const knapsack::Techniques& techniques) {
    const std::size_t bytes = std::min<std::uint64_t>(controls_.memory_limit_mib,
                                                      std::numeric_limits<std::size_t>::max() >> 20)
                              << 20;
    const auto ask = [this, free](std::int64_t best, std::int64_t bound) {
      return keep_going(free + best, free + bound);
    };
    knapsack::Packing packing =
        knapsack::solve(problem, {bytes, ask, techniques, controls_.gap, free});
    packing.profit += free;
    packing.bound += free;
    if (packing.stop == knapsack::Stop::none) status_ = Status::optimal;
    if (packing.stop == knapsack::Stop::memory) status_ = Status::memory_limit;
    return packing;
  }

  [[nodiscard]] Status status() const { return status_; }

  // The solver would take a std::bad_alloc from `on_progress` for its own, so that is held back.
  void rethrow_callers_failure() const {
    if (callers_failure_) std::rethrow_exception(callers_failure_);
  }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr std::chrono::milliseconds progress_interval{100};

  bool keep_going(std::int64_t score, std::int64_t bound) {
    const std::chrono::duration<double> elapsed = Clock::now() - start_;
    if (controls_.on_progress && elapsed >= next_report_) {
      next_report_ = elapsed + progress_interval;
      try {
        controls_.on_progress({elapsed, score, bound});
      } catch (const std::bad_alloc&) {
        callers_failure_ = std::current_exception();
        status_ = Status::interrupted;
      }
    }
    if (controls_.time_limit && elapsed >= *controls_.time_limit) status_ = Status::time_limit;
    if (controls_.stop_requested && controls_.stop_requested()) status_ = Status::interrupted;
    return status_ == Status::optimal;
  }

  const detail::Controls& controls_;
  Clock::time_point start_;
  std::chrono::duration<double> next_report_ = progress_interval;
  Status status_ = Status::optimal;
  std::exception_ptr callers_failure_;
};

}  // namespace magishow
