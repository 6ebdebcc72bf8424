#include "knapsack/meter.hpp"

#include "system/pages.hpp"

namespace magishow::knapsack {

void Meter::poll() {
  if (!keep_going_()) throw Stopped();
  next_poll_ = work_ + chunk;
}

void* Meter::allocate_anew(std::size_t bytes) {
  if (bytes > memory_left) throw std::bad_alloc();
  if (!arena_) {
    arena_ = std::make_unique_for_overwrite<Arena>();
    return allocate(bytes);
  }
  void* const memory = ::operator new(bytes);
  prefer_large_pages(memory, bytes);
  memory_left -= bytes;
  constexpr std::size_t bytes_per_work = 16;  // Touching fresh pages takes about that long.
  work_ += bytes / bytes_per_work;
  return memory;
}

}  // namespace magishow::knapsack
