// A Bloom filter of sums: it may take a window for one that holds a sum, but never the reverse. All
// the bits of a sum lie in one word, so a test is one read.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

namespace magishow::inventory {

class SumFilter {
 public:
  static constexpr double most_sums_in_a_word = 5;  // It then errs about once in a hundred tests.

  // For windows whose high end is at most `width` above the low one. `words` is a power of two.
  SumFilter(std::size_t words, std::uint64_t width)
      : words_(words), cell_(std::bit_ceil(width + 1)) {}

  [[nodiscard]] bool suits(std::uint64_t width) const { return width < cell_; }

  // A window that holds the sum starts in its cell, or in the one before. Sums wrap round.
  void add(std::uint64_t sum) {
    mark(sum);
    if (cell_ > 1) mark(sum - cell_);
  }

  [[nodiscard]] bool may_hold(std::uint64_t low) const {
    const std::uint64_t hash = hash_of(low);
    return (~words_[place_of(hash)] & bits_of(hash)) == 0;
  }

 private:
  // Round amounts share their low bits, so the high half of the product is folded in.
  [[nodiscard]] std::uint64_t hash_of(std::uint64_t sum) const {
    constexpr std::uint64_t golden_ratio = 0x9E37'79B9'7F4A'7C15;
    const std::uint64_t product = (sum & -cell_) * golden_ratio;
    return (product ^ product >> 32) * golden_ratio;
  }

  [[nodiscard]] std::size_t place_of(std::uint64_t hash) const {
    return hash >> 16 & (words_.size() - 1);
  }

  static std::uint64_t bits_of(std::uint64_t hash) {
    std::uint64_t bits = 0;
    for (const int shift : {40, 46, 52, 58}) bits |= std::uint64_t{1} << (hash >> shift & 63);
    return bits;
  }

  void mark(std::uint64_t sum) {
    const std::uint64_t hash = hash_of(sum);
    words_[place_of(hash)] |= bits_of(hash);
  }

  std::vector<std::uint64_t> words_;
  std::uint64_t cell_;  // Sums that agree but for their bits below this count as one.
};

}  // namespace magishow::inventory
