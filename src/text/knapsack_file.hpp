// Reads knapsacks in any of the layouts that docs/commands.md lists, and refuses all else.
#pragma once

#include "text/instance.hpp"

namespace magishow {

// Finds one at least. Throws InvalidShow with the file, the place, the cause and what was expected.
// O(bytes), and it allocates in proportion to the text, whatever a count claims.
std::vector<Instance> read_knapsacks(Input input, const Reading& reading);

}  // namespace magishow
