#pragma once

#include <cstddef>
#include <functional>
#include <future>
#include <thread>

namespace magishow {

// Runs a task beside the caller's. If no thread is wanted or can be started, it runs in `finish`.
// The destructor waits for a task that has started. (The std::async of libc++ hangs where no thread
// can be started.)
template <class Task>
class SecondThread {
 public:
  SecondThread(Task task, bool wanted) : task_(task) {
    if (!wanted) return;
    try {
      packaged_ = std::packaged_task<void()>(task);
      running_ = packaged_.get_future();
      thread_ = std::thread(std::ref(packaged_));
    } catch (const std::exception&) {
      running_ = {};
    }
  }
  SecondThread(const SecondThread&) = delete;
  SecondThread& operator=(const SecondThread&) = delete;
  ~SecondThread() {
    if (thread_.joinable()) thread_.join();
  }

  // Calls `meanwhile` every few milliseconds until the task has ended, and throws what that threw.
  template <class Meanwhile>
  void finish(Meanwhile meanwhile) {
    if (!running_.valid()) return task_();
    while (running_.wait_for(std::chrono::milliseconds(10)) != std::future_status::ready)
      meanwhile();
    running_.get();
  }

 private:
  Task task_;
  // Freed after the join, as ThreadSanitizer cannot see how libc++ orders it otherwise.
  std::packaged_task<void()> packaged_;
  std::future<void> running_;
  std::thread thread_;
};

inline constexpr std::size_t worth_a_thread = 100'000;  // Elements.

// Runs two passes over `size` elements, at the same time if they are long enough to repay starting
// a thread.
template <class First, class Second>
void run_both(std::size_t size, First first, Second second) {
  SecondThread other(second, size >= worth_a_thread);
  first();
  other.finish([] {});
}

inline constexpr std::size_t half_step = 256;  // The second half starts at a multiple of this.

// Calls `pass(half, first, end)` for half 0 and half 1 of the range from 0 to `size`.
template <class Pass>
void run_halves(std::size_t size, Pass pass) {
  const std::size_t middle = size < worth_a_thread ? size : size / 2 / half_step * half_step;
  run_both(
      size, [&] { pass(0U, 0U, middle); }, [&] { pass(1U, middle, size); });
}

}  // namespace magishow
