// The strict reading of a test: the contest's bounds, and exactly one way to write each show.
#pragma once

#include <magishow/magishow.hpp>
#include <string_view>

#include "text/refusal.hpp"

namespace magishow {

// No valid test is longer, so the first breach of any text lies within this many bytes.
inline constexpr std::size_t longest_test = 20'000;

// Throws Refusal for the first breach, with its line and column.
Show read_strictly(std::string_view text);

}  // namespace magishow
