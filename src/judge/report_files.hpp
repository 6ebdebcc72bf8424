// The folder of reports that `judge --feedback` writes.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "judge/scoring.hpp"

namespace magishow::judge {

struct ReportFile {
  std::filesystem::path path;
  std::string heading;  // Its first line, which says whose report it is.
  bool has_moved;       // Another's file has its usual name.
};

// A file in `folder` for each solution's report. Its name is as much of the solution's path as it
// takes to tell it from the others, and from any file there that is not this solution's report or
// show.
std::vector<ReportFile> report_files(const std::vector<std::string>& solutions,
                                     const std::filesystem::path& folder);

// With the failing show, if there is one, in a file of the same name that ends in .in.
void write_report(const ReportFile& file, const Report& report);

bool is_report(std::string_view text);

// Whether one wildcard could have given both paths, as class/* gives class/anna and class/bo.
bool are_siblings(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace magishow::judge
