// A program's output: a score, and then tricks.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "show/rules.hpp"
#include "system/files.hpp"

namespace magishow {

// In bytes: 32 MiB more than any right answer needs.
inline std::size_t longest_answer(const Show& show) { return (1 << 25) + 16 * show.rounds.size(); }

// In UTF-8. Throws Refusal if it is longer than that.
std::string answer_text_in(const Input& input, const Show& show);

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
