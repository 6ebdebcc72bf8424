#include "judge/report_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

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

// The way from the reports to the solution is the same from any working folder, and after both
// have moved together.
std::string heading_for(const fs::path& solution, const fs::path& folder) {
  const fs::path way = solution.lexically_proximate(in_full(folder));
  return fmt::format("{}{}\n", heading_start, one_line(way.generic_string()));
}

fs::path show_beside(fs::path report) { return report.replace_extension(".in"); }

// FNV-1a. It is to notice a change, and need not withstand a forger.
std::string checksum(std::string_view text) {
  std::uint32_t hash = 0x811C'9DC5;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x0100'0193;
  return fmt::format("{:08x}", hash);
}

// The second checksum covers all that comes before it.
std::string sealed(std::string report, std::string_view show) {
  report += fmt::format("Checksums: {} ", checksum(show));
  return report + checksum(report) + '\n';
}

// Empty if there is no such file. What is no regular file has a text that no report or show has.
std::string text_of(const fs::path& file) {
  if (std::error_code missing; !is_regular_file(file, missing))
    return exists(file, missing) ? "?" : "";
  const Input input = open_input(file.string());
  return read_up_to(input.source, input.size);
}

// Whether writing this report and its show would lose nothing.
bool is_free(const fs::path& report, std::string_view heading) {
  constexpr std::size_t length = 9;  // Of a checksum and what follows it.
  const std::string text = text_of(report);
  const std::string show = text_of(show_beside(report));
  if (!text.starts_with(heading)) return text.empty() && show.empty();
  const std::string_view covered = std::string_view(text).substr(0, text.size() - length);
  return text.ends_with(checksum(covered) + '\n') &&
         (show.empty() || covered.ends_with(checksum(show) + ' '));
}

std::string stem_for(const fs::path& solution, const fs::path& from) {
  std::string stem = (lies_in(solution.parent_path(), from) ? solution.lexically_relative(from)
                                                            : solution.filename())
                         .generic_string();
  std::ranges::replace(stem, '/', '-');
  return stem;
}

}  // namespace

ReportFolder::ReportFolder(fs::path folder, const std::vector<std::string>& solutions)
    : folder_(std::move(folder)), common_(in_full(path_of(solutions.at(0))).parent_path()) {
  for (const std::string& solution : solutions) {
    const fs::path parent = in_full(path_of(solution)).parent_path();
    while (common_.has_relative_path() && !lies_in(parent, common_))
      common_ = common_.parent_path();
  }
}

ReportFolder::Written ReportFolder::write(const std::string& solution, const Report& report) {
  const fs::path path = in_full(path_of(solution));
  const std::string heading = heading_for(path, folder_);
  const auto file_of = [&](const std::string& name) { return folder_ / path_of(name + ".txt"); };
  const bool has_moved = !is_free(file_of(stem_for(path, common_)), heading);
  const std::string stem = stem_for(path, has_moved ? common_.parent_path() : common_);
  std::string name = stem;
  for (int number = 2; !is_free(file_of(name), heading) || !taken_.insert(lower_case(name)).second;
       ++number)
    name = fmt::format("{}-{}", stem, number);

  const fs::path file = file_of(name);
  const std::string show_name = name + ".in";
  const std::string show = report.failure ? show_text(report.failure->test.show) : "";
  std::string text = heading + describe(report, show_name);
  if (report.failure)
    text +=
        fmt::format("The whole show is in the file {}, beside this report. ", one_line(show_name));
  // The old show goes first, and the new one comes last, so none is ever there without its report.
  remove(show_beside(file));
  write_file(file, sealed(text, show));
  if (report.failure) write_file(show_beside(file), show);
  return {file, has_moved};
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
