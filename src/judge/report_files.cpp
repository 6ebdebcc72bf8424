#include "judge/report_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "system/files.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view heading_start = "Report on ";

fs::path in_full(const fs::path& path) {
  const fs::path full = absolute(path).lexically_normal();
  return full.has_filename() ? full : full.parent_path();
}

bool lies_within(const fs::path& path, const fs::path& folder) {
  const fs::path within = path.parent_path().lexically_relative(folder);
  return !within.empty() && *within.begin() != "..";
}

// The way from the reports to the solution is the same from any working folder, and after both
// have moved together.
std::string heading_for(const fs::path& solution, const fs::path& folder) {
  const fs::path way = solution.lexically_proximate(in_full(folder));
  return fmt::format("{}{}\n", heading_start, one_line(way.generic_string()));
}

bool is_anothers(const fs::path& file, std::string_view heading) {
  if (std::error_code missing; !is_regular_file(file, missing)) return exists(file, missing);
  const std::string start = read_up_to(open_input(file.string()).source, heading.size());
  return !start.empty() && !start.starts_with(heading);
}

std::string stem_for(const fs::path& solution, const fs::path& from) {
  std::string stem =
      (lies_within(solution, from) ? solution.lexically_relative(from) : solution.filename())
          .generic_string();
  std::ranges::replace(stem, '/', '-');
  return stem;
}

}  // namespace

std::vector<ReportFile> report_files(const std::vector<std::string>& solutions,
                                     const fs::path& folder) {
  std::vector<fs::path> paths;
  paths.reserve(solutions.size());
  for (const std::string& solution : solutions) paths.push_back(in_full(path_of(solution)));
  fs::path common = paths.at(0).parent_path();
  while (common.has_relative_path() &&
         !std::ranges::all_of(paths, [&](auto& path) { return lies_within(path, common); }))
    common = common.parent_path();

  std::vector<ReportFile> files;
  std::set<std::string> taken;  // In lower case, as some systems ignore that.
  for (const fs::path& path : paths) {
    const std::string heading = heading_for(path, folder);
    const auto file_of = [&](const std::string& name) { return folder / path_of(name + ".txt"); };
    const bool has_moved = is_anothers(file_of(stem_for(path, common)), heading);
    const std::string stem = stem_for(path, has_moved ? common.parent_path() : common);
    std::string name = stem;
    for (int number = 2;
         is_anothers(file_of(name), heading) || !taken.insert(lower_case(name)).second; ++number)
      name = fmt::format("{}-{}", stem, number);
    files.push_back({file_of(name), heading, has_moved});
  }
  return files;
}

bool is_report(std::string_view text) { return text.starts_with(heading_start); }

bool are_siblings(const fs::path& one, const fs::path& other) {
  const fs::path first = in_full(one);
  const fs::path second = in_full(other);
  return std::ranges::distance(first) == std::ranges::distance(second) &&
         std::inner_product(first.begin(), first.end(), second.begin(), 0, std::plus(),
                            std::not_equal_to()) == 1;
}

}  // namespace magishow::judge
