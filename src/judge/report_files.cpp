#include "judge/report_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "judge/reports.hpp"
#include "show_files/writer.hpp"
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

fs::path show_beside(fs::path report) { return report.replace_extension(".in"); }

std::string line_on_show(const fs::path& report) {
  return fmt::format("The whole show is in the file {}, beside this report.\n",
                     one_line(show_beside(report).filename().string()));
}

// Empty if there is no such file. What is no regular file has a text that no report or show has.
std::string start_of(const fs::path& file) {
  constexpr std::size_t past_any_report = 1 << 20;
  if (std::error_code missing; !is_regular_file(file, missing))
    return exists(file, missing) ? "?" : "";
  return read_up_to(open_input(file.string()).source, past_any_report);
}

// A show cannot say whose it is, so it is the one that its report names and quotes.
bool owns_show(const fs::path& report) {
  const std::string text = start_of(report);
  return text.ends_with(line_on_show(report)) && quotes(text, start_of(show_beside(report)));
}

// Whether the report's file, or its show's, is in use for anything else.
bool is_anothers(const fs::path& report, std::string_view heading) {
  const std::string text = start_of(report);
  return (!text.empty() && !text.starts_with(heading)) ||
         (!start_of(show_beside(report)).empty() && !owns_show(report));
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

// The old show goes first, and the new one comes last, so none is ever there without its report.
void write_report(const ReportFile& file, const Report& report) {
  if (owns_show(file.path)) remove(show_beside(file.path));
  write_file(file.path,
             file.heading + describe(report) + (report.failure ? line_on_show(file.path) : ""));
  if (report.failure) write_file(show_beside(file.path), show_text(report.failure->test.show));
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
