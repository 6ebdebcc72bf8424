#include "judge/feedback.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "system/files.hpp"
#include "text/words.hpp"

namespace magishow::judge {

namespace fs = std::filesystem;

std::vector<fs::path> feedback_files(const std::vector<std::string>& solutions,
                                     const fs::path& folder) {
  std::vector<fs::path> paths;
  for (const std::string& solution : solutions) {
    const fs::path path = absolute(path_of(solution)).lexically_normal();
    paths.push_back(path.has_filename() ? path : path.parent_path());
  }
  fs::path common = paths.at(0).parent_path();
  const auto lies_outside = [&](const fs::path& path) {
    const fs::path within = path.parent_path().lexically_relative(common);
    return within.empty() || *within.begin() == "..";
  };
  while (common.has_relative_path() && std::ranges::any_of(paths, lies_outside))
    common = common.parent_path();

  std::vector<fs::path> files;
  std::set<std::string> taken;  // In lower case, as some systems ignore that.
  for (const fs::path& path : paths) {
    std::string stem =
        (lies_outside(path) ? path.filename() : path.lexically_relative(common)).generic_string();
    std::ranges::replace(stem, '/', '-');
    std::string name = stem;
    for (int number = 2; !taken.insert(lower_case(name)).second; ++number)
      name = fmt::format("{}-{}", stem, number);
    files.push_back(folder / path_of(name + ".txt"));
  }
  return files;
}

}  // namespace magishow::judge
