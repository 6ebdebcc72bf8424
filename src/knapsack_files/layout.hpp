// Tells a file's layout from its shape, and hands it to that layout's reader. docs/layouts.md lists
// them.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

// Finds one at least. Throws Refusal with the file, the place, the cause and what was expected.
// O(bytes), and it allocates in proportion to the text, whatever a count claims.
std::vector<Instance> read_knapsacks(Input input, const Reading& reading);

}  // namespace magishow
