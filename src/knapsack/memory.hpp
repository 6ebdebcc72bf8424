// Where one thread's buffers come from. The memory limit is meant as the system sees it, so what
// has been released must not stay resident, beyond a small part of the limit.
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <set>

#include "system/pages.hpp"

namespace magishow::knapsack {

class Memory {
 public:
  explicit Memory(std::size_t limit) : heap_left_(limit / limit_per_heap) {}

  // Small blocks are cut from the arena, which spares most calls to malloc. The next come from the
  // heap, which reuses pages without a fault but keeps them. The rest are mapped.
  void* allocate(std::size_t bytes) {
    if (!arena_) arena_ = std::make_unique_for_overwrite<Arena>();
    if (bytes < (sizeof(Arena) - arena_used_) / 4) {
      void* const block = arena_->data() + arena_used_;
      arena_used_ += (bytes + 15) / 16 * 16;
      return block;
    }
    void* const block = bytes < least_mapped || bytes <= heap_left_ ? from_heap(bytes) : map(bytes);
    prefer_large_pages(block, bytes);
    return block;
  }

  void release(void* block, std::size_t bytes) {
    const std::less<const void*> before;
    if (!before(block, arena_.get()) && before(block, arena_.get() + 1)) return;
    if (mapped_.erase(block) > 0) return unmap_pages(block, bytes);
    if (bytes >= least_mapped) heap_left_ += bytes;
    ::operator delete(block);
  }

 private:
  static constexpr std::size_t limit_per_heap = 64;
  static constexpr std::size_t least_mapped = 1 << 15;  // Whole pages would waste too much on less.

#ifdef MAGISHOW_SANITIZE  // Within the arena, an overrun would go unseen.
  using Arena = std::array<std::byte, 16>;
#else
  using Arena = std::array<std::byte, 1 << 20>;
#endif

  void* from_heap(std::size_t bytes) {
    void* const block = ::operator new(bytes);
    if (bytes >= least_mapped) heap_left_ -= bytes;
    return block;
  }

  void* map(std::size_t bytes) {
    const auto unmap = [bytes](void* block) { unmap_pages(block, bytes); };
    std::unique_ptr<void, decltype(unmap)> block(map_pages(bytes), unmap);
    mapped_.insert(block.get());
    return block.release();
  }

  std::unique_ptr<Arena> arena_;
  std::size_t arena_used_ = 0;
  std::size_t heap_left_;
  std::set<void*> mapped_;
};

}  // namespace magishow::knapsack
