// A best packing, in the inventory's own terms.
#pragma once

#include "inventory/scaling.hpp"

namespace magishow::inventory {

// How many of each item to take.
class Counts {
 public:
  Counts() = default;
  explicit Counts(std::vector<std::uint8_t> marks) : marks_(std::move(marks)) {}
  explicit Counts(std::vector<std::int64_t> copies) : copies_(std::move(copies)) {}

  [[nodiscard]] std::size_t size() const { return marks_.size() + copies_.size(); }
  std::int64_t operator[](std::size_t i) const { return copies_.empty() ? marks_[i] : copies_[i]; }

 private:
  std::vector<std::uint8_t> marks_;  // Unless copies are counted, which takes more room.
  std::vector<std::int64_t> copies_;
};

struct Choice {
  Decimal profit{};
  Decimal weight{};
  Decimal bound{};
  Status status = Status::optimal;
  Counts counts{};
};

Choice choose(const Scaled& scaled, const detail::Controls& controls);

}  // namespace magishow::inventory
