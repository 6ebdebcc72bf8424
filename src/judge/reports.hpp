// The judge's results, for people.
#pragma once

#include "judge/scoring.hpp"
#include "report/columns.hpp"

namespace magishow::judge {

// A row for each group, and the show on which the solution fails. `show_file` holds that whole, and
// is empty if no file does.
std::string describe(const Report& report, const std::string& show_file);

// A row for each of several solutions.
class MarkSheet {
 public:
  enum class Style { table, csv };

  MarkSheet(const std::vector<std::string>& files, Style style);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string row(const std::string& file, const Report& report) const;

 private:
  [[nodiscard]] std::string line(report::Row row) const;

  Style style_;
  report::Layout layout_ = {"<>>>>><", {4, 7, 7, 7, 7, 7, 0}};  // Rows come one at a time.
};

}  // namespace magishow::judge
