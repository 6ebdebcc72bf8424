// The judge's results, for people.
#pragma once

#include "judge/scoring.hpp"

namespace magishow::judge {

// A row for each group, and the show on which the solution fails.
std::string describe(const Report& report);

// Whether the text of that show is the one that a description gives, whole or cut short.
bool quotes(std::string_view description, std::string_view show);

// A row for each of several solutions.
class MarkSheet {
 public:
  enum class Style { table, csv };

  MarkSheet(const std::vector<std::string>& files, Style style);

  [[nodiscard]] std::string header() const;
  [[nodiscard]] std::string row(const std::string& file, const Report& report) const;

 private:
  [[nodiscard]] std::string line(const std::string& first, const std::vector<std::string>& points,
                                 std::string_view last) const;

  Style style_;
  std::size_t width_ = 4;
};

}  // namespace magishow::judge
