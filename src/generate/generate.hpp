#pragma once

#include <optional>
#include <string>

#include "show/rules.hpp"

namespace magishow::generator {

struct Recipe {
  std::string kind = "mixed";
  std::optional<std::int64_t> group{};  // Without one, N and K may pass the contest's bounds.
  std::int64_t rounds = 1000;
  Magic magic = 1000;
  std::optional<Magic> max_cost{};  // By default K, but at most 100,000.
  std::uint64_t seed = 1;
};

// The same on every platform. If N and K are within the contest's bounds, so is the whole show.
// Throws std::invalid_argument for an unknown kind, or for sizes that the group forbids.
Show generate(const Recipe& recipe);

}  // namespace magishow::generator
