// From the places that a toolchain needs to what a confined program may read.
#pragma once

#include <filesystem>
#include <vector>

#include "system/confinement.hpp"

namespace magishow::judge {

using Places = std::vector<std::filesystem::path>;

// The folder above the last bin, lib or the like in `place`, as /usr is for /usr/lib/gcc.
std::filesystem::path prefix_of(const std::filesystem::path& place);

// Below each of the prefixes and the system's own: what a program needs to start, and what a
// compiler needs.
Places libraries_below(Places prefixes);
Places tools_below(Places prefixes);

// Leaves out each folder that holds a private place, and any installed copy of this project.
Confinement access_to(const Places& needed, const Places& private_places);

}  // namespace magishow::judge
