#pragma once

#include <cstddef>
#include <memory>

#if defined(__linux__) && !defined(MAGISHOW_PLAIN_POSIX)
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

}  // namespace magishow
