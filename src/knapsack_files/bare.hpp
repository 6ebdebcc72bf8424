// The layouts of bare numbers. docs/layouts.md has an example of each.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// That of most sets and courses: a count and a capacity, the items, perhaps a known answer. `title`
// stood above the numbers.
Instance read_counted(Scanner& scanner, const Reading& reading, std::string_view title);

// All the weights on one line and all the profits on another, with a capacity and perhaps a count.
// For a file of another shape, it finds nothing and reads nothing.
std::optional<Instance> read_two_lines(Scanner& scanner, const Reading& reading);

// Pisinger's instances, which start with a line like "n 50". `title` is the first one's name.
bool starts_labelled(std::string_view line);
std::vector<Instance> read_labelled(Scanner& scanner, const Reading& reading, std::string title);

}  // namespace magishow
