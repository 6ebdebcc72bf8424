// Lines like "Capacity (kg): 11" and "Max volume,6".
#pragma once

#include <optional>
#include <string>

namespace magishow {

struct Limit {
  std::string label{};
  std::string text{};
  std::size_t line = 0;
};

// As "Budget" or "max weight (kg)", in a header or before a number.
bool is_word_for_capacity(std::string_view label);

// Also as "Max volume" or "Time limit".
bool is_word_for_a_limit(std::string_view label);

// Finds nothing unless the line states a limit.
std::optional<Limit> limit_in(std::string_view text, std::size_t line);

}  // namespace magishow
