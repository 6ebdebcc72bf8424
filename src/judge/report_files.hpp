// The folder of reports that `judge --feedback` writes.
#pragma once

#include <filesystem>
#include <set>
#include <string>
#include <vector>

#include "judge/scoring.hpp"

namespace magishow::judge {

// It replaces only files that are just as it wrote them for the same solution. A report's first
// line names that, and its last line has the checksums.
class ReportFolder {
 public:
  struct Written {
    std::filesystem::path report;
    bool has_moved;  // Its usual name is in use.
  };

  ReportFolder(std::filesystem::path folder, const std::vector<std::string>& solutions);

  // With the failing show, if there is one, in a file of the same name that ends in .in. The name
  // is as much of the solution's path as it takes to tell it from the others, and to be free.
  Written write(const std::string& solution, const Report& report);

 private:
  std::filesystem::path folder_;
  std::filesystem::path common_;  // The folder that holds all the solutions.
  std::set<std::string> taken_;   // In lower case, as some systems ignore that.
};

bool is_report(std::string_view text);

// Whether one wildcard could have given both paths, as class/* gives class/anna and class/bo.
bool are_siblings(const std::filesystem::path& one, const std::filesystem::path& other);

}  // namespace magishow::judge
