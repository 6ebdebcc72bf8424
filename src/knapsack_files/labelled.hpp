// Pisinger's layout: lines for n, c, z and time; rows of number, profit, weight and taken; dashes.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// Whether the line is like "n 50".
bool starts_labelled(std::string_view line);

// Reads every instance. `title` is the first one's name.
std::vector<Instance> read_labelled(Scanner& scanner, const Reading& reading, std::string title);

}  // namespace magishow
