// Memory straight from the system.
#pragma once

#include <cstddef>
#include <memory>
#include <new>
#include <vector>

#ifndef _WIN32
#include <sys/mman.h>
#endif

namespace magishow {

// Fresh memory costs a fault for each page; large pages make that cheap where the system has them.
inline void prefer_large_pages([[maybe_unused]] void* start, [[maybe_unused]] std::size_t bytes) {
#if defined(__linux__) && !defined(MAGISHOW_PLAIN_POSIX)
  constexpr std::size_t large_page = std::size_t{2} << 20;
  if (std::align(large_page, large_page, start, bytes) != nullptr) {
    madvise(start, bytes / large_page * large_page, MADV_HUGEPAGE);
  }
#endif
}

// Makes room in large pages.
template <class Value>
void reserve_quickly(std::vector<Value>& values, std::size_t count) {
  if (count <= values.capacity()) return;
  std::vector<Value> larger;
  larger.reserve(count);
  prefer_large_pages(larger.data(), count * sizeof(Value));
  larger.assign(values.begin(), values.end());
  values.swap(larger);
}

// Memory that goes back to the system when it is released, where malloc might keep it for later.
// The heap of Windows does that by itself, and a sanitizer sees overruns only on the heap.
#if defined(_WIN32) || defined(MAGISHOW_SANITIZE)

inline void* map_pages(std::size_t bytes) { return ::operator new(bytes); }
inline void unmap_pages(void* start, std::size_t /*bytes*/) { ::operator delete(start); }

#else

inline void* map_pages(std::size_t bytes) {
  void* const start = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (start == MAP_FAILED) throw std::bad_alloc();  // NOLINT(performance-no-int-to-ptr)
  return start;
}

inline void unmap_pages(void* start, std::size_t bytes) { munmap(start, bytes); }

#endif

}  // namespace magishow
