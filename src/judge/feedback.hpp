#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace magishow::judge {

// A file in `folder` for each solution's report. Its name is as much of the solution's path as it
// takes to tell them all apart.
std::vector<std::filesystem::path> feedback_files(const std::vector<std::string>& solutions,
                                                  const std::filesystem::path& folder);

}  // namespace magishow::judge
