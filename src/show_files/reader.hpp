// Reads a show in any of the forms that docs/commands.md lists, and refuses all else.
#pragma once

#include <magishow/magishow.hpp>

#include "system/files.hpp"

namespace magishow {

// Throws Refusal with the file, the place, the cause and what was expected. O(bytes), and it
// allocates in proportion to the text, whatever N claims.
Show read_show(Input input);

}  // namespace magishow
