#pragma once

#include <string_view>

namespace magishow {

// The columns that valid UTF-8 takes on a terminal.
std::size_t width_of(std::string_view text);

}  // namespace magishow
