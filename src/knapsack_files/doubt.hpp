// A part of a file that can be read in two ways. The readers never choose between those: they state
// the doubt, and report/doubts.hpp refuses it if it can change the answer.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "text/refusal.hpp"

namespace magishow {

using Lines = std::vector<std::uint32_t>;

struct Doubt {
  enum class Matters {
    always,
    if_taken,  // An answer without these rows is the best, whether they are items or not.
    if_mixed,  // A sum of one kind of row means the same, whatever sets the kinds apart.
    on_a_miss  // A set that matches stands, whatever other amounts there are.
  };

  struct Way {
    std::string remedy;     // "use --weight-first"
    std::string condition;  // "the weight comes first"
  };

  std::size_t line = 0;
  std::string cause;
  std::array<Way, 2> ways;
  Matters matters = Matters::always;
  Lines rows{};                       // For `if_taken`.
  std::vector<std::uint8_t> kinds{};  // For `if_mixed`: one for each item, where 0 goes with any.

  // For a doubt without whose answer the reading cannot go on.
  [[noreturn]] void refuse(const std::string& file) const {
    const auto text_of = [](const Way& way) { return way.remedy + " if " + way.condition; };
    throw Refusal({file, line}, cause, text_of(ways[0]) + ", or " + text_of(ways[1]));
  }
};

}  // namespace magishow
