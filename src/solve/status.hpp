#pragma once

#include <array>
#include <magishow/magishow.hpp>

namespace magishow {

// As JSON and the Python module give it.
inline const char* status_name(Status status) {
  constexpr std::array names = {"optimal", "time_limit", "memory_limit", "interrupted"};
  return names.at(static_cast<std::size_t>(status));
}

}  // namespace magishow
