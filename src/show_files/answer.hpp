// A program's output: a score, and then tricks.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "show/rules.hpp"

namespace magishow {

// The answer to the largest show takes a quarter of this many bytes.
inline constexpr std::size_t longest_answer = std::size_t{1} << 30;

// Numbers of any size are read, as `huge_number` at most.
struct Answer {
  Points score = 0;
  std::vector<Trick> tricks{};
  std::optional<std::string> unreadable{};  // Why the text is no list of whole numbers.
};

Answer read_answer(std::string_view text);

struct Tally {
  Magic cost = 0;  // `huge_number` at most.
  Points score = 0;
};

// Requires one trick a round.
Tally tally(const Show& show, const std::vector<Trick>& tricks);

}  // namespace magishow
