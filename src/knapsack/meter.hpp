// Counts one thread's work and memory, and stops it at a limit.
#pragma once

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <utility>
#include <vector>

#include "knapsack/fitted.hpp"
#include "knapsack/memory.hpp"

namespace magishow::knapsack {

inline constexpr Work unlimited = std::numeric_limits<Work>::max();

struct Stopped : std::exception {};

class Meter {
 public:
  // The work between two polls: about a tenth of a millisecond.
  static constexpr std::size_t chunk = 1 << 16;

  Meter(std::size_t memory_limit, std::function<bool()> keep_going)
      : memory_left(memory_limit), memory_(memory_limit), keep_going_(std::move(keep_going)) {}

  // Throws Stopped, as the next two may.
  void spend(Work work) {
    work_ += work;
    if (work_ >= next_poll_) poll();
  }

  void ask() const {
    if (!keep_going_()) throw Stopped();
  }

  // Spends, and returns, as much of `count` as a loop may do between two polls.
  template <class Count>
  Count next_chunk(Count count) {
    count = std::min<Count>(count, chunk);
    spend(static_cast<Work>(count));
    return count;
  }

  // For a loop that may be very long: calls `visit` with each index below `count`.
  void for_each(std::size_t count, auto visit) {
    for (std::size_t i = 0; i < count;) {
      for (const std::size_t end = i + next_chunk(count - i); i < end; ++i) visit(i);
    }
  }

  [[nodiscard]] Work work() const { return work_; }

  // Any thread may set one. Soon after that much work, `spend` throws Stopped.
  void set_deadline(Work work) { deadline_ = work; }
  [[nodiscard]] bool is_past_deadline() const { return work_ > deadline_; }

  // Throws std::bad_alloc at the limit.
  void* allocate(std::size_t bytes) {
    if (bytes > memory_left) throw std::bad_alloc();
    void* const block = memory_.allocate(bytes);
    memory_left -= bytes;
    return block;
  }

  void release(void* block, std::size_t bytes) {
    memory_left += bytes;
    memory_.release(block, bytes);
  }

  std::size_t memory_left;

 private:
  void poll() {
    if (is_past_deadline()) throw Stopped();
    ask();
    next_poll_ = work_ + chunk;
  }

  Memory memory_;
  std::function<bool()> keep_going_;
  Work work_ = 0;
  Work next_poll_ = chunk;
  std::atomic<Work> deadline_ = unlimited;
};

// Allocates through a Meter, and leaves new elements unset: every user overwrites them.
template <class T>
struct Metered {
  using value_type = T;
  using propagate_on_container_move_assignment = std::true_type;

  // Implicit, so that `Buffer<T> buffer(meter)` reads naturally.
  Metered(Meter& owner) : meter(&owner) {}  // NOLINT(google-explicit-constructor)
  template <class Other>
  Metered(const Metered<Other>& other) : meter(other.meter) {}  // NOLINT(google-explicit-*)

  T* allocate(std::size_t count) { return static_cast<T*>(meter->allocate(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) { meter->release(memory, count * sizeof(T)); }
  void construct(T* /*element*/) {}
  bool operator==(const Metered&) const = default;

  Meter* meter;
};

template <class T>
using Buffer = std::vector<T, Metered<T>>;

// Makes room for `size` elements without keeping the contents, so that the old and the new memory
// are never held together.
template <class T>
T* make_room(Buffer<T>& buffer, std::size_t size) {
  if (size > buffer.size()) {
    Meter& meter = *buffer.get_allocator().meter;
    buffer = Buffer<T>(meter);
    // Room to grow saves allocations, but counts towards the limit.
    buffer.resize(size + std::min(size / 2, meter.memory_left / sizeof(T) / 32) + 256);
    if (size > Meter::chunk) meter.spend(2 * size);  // For fresh pages.
  }
  return buffer.data();
}

}  // namespace magishow::knapsack
