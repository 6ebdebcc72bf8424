// The task as a Kattis package, in the legacy format.
#pragma once

#include <filesystem>

#include "generate/suite.hpp"

namespace magishow::judge {

enum class Sharing { by_links, by_copies };

// The folder must be empty or missing, and stays so after a failure. Returns how the groups share
// their tests: by links, unless the system makes none.
Sharing write_package(const std::vector<generator::Test>& tests,
                      const std::filesystem::path& folder);

}  // namespace magishow::judge
