#include "judge/reports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/csv.hpp"
#include "show_files/writer.hpp"

namespace magishow::judge {
namespace {

// Indents the start and the end of a text that may be long, or not text at all.
std::string excerpt(std::string_view text) {
  constexpr std::size_t lines_at_each_end = 10;
  constexpr std::size_t max_width = 1000;
  std::string result = text.empty() ? "  (nothing)\n" : "";
  const auto count = static_cast<std::size_t>(std::ranges::count(text, '\n'));
  for (std::size_t number = 0; !text.empty(); ++number) {
    std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(line.size() + 1, text.size()));
    if (line.ends_with('\r')) line.remove_suffix(1);
    if (number < lines_at_each_end || number + lines_at_each_end >= count) {
      result +=
          "  " + printable(line.substr(0, max_width)) + (line.size() > max_width ? " ...\n" : "\n");
    } else if (number == lines_at_each_end) {
      result += "  ...\n";
    }
  }
  return result;
}

}  // namespace

std::string describe(const Report& report) {
  if (!report.has_mark()) return "No mark: " + printable(report.note) + ".\n";
  std::string text = report.note.empty() ? "" : "Note: " + printable(report.note) + ".\n";
  if (!report.complaint.empty()) text += printable(report.complaint) + '\n';
  constexpr std::string_view row = "{:<5}  {:<15}  {:>5}  {:<17}  {:>7}  {:>7}\n";
  text += fmt::format(row, "group", "limits", "tests", "verdict", "points", "slowest");
  for (std::size_t i = 0; const GroupResult& result : report.by_group) {
    const Group& group = groups.at(i++);
    text += fmt::format(row, group.number, group.limits, result.tests, name_of(result.verdict),
                        fmt::format("{}/{}", result.points, group.points),
                        fmt::format("{:.2f} s", result.slowest));
  }
  text += fmt::format("\nTotal: {}/100\n", report.points);
  if (!report.failure) return text;
  const auto& [test, result] = *report.failure;
  text += fmt::format(result.repeatable == true
                          ? fmt::runtime("\nIt fails on this show (shrunk from {}):\n")
                          : fmt::runtime("\nIt failed on this show ({}), but not every time:\n"),
                      printable(test.name));
  text += excerpt(show_text(test.show)) + "Its output:\n" + excerpt(result.run.output);
  if (!result.run.errors.empty()) text += "Its standard error:\n" + excerpt(result.run.errors);
  text += "A best answer:\n" + excerpt(answer_text(test.best));
  return text + fmt::format("{}: {}\n", name_of(result.ruling.verdict), result.ruling.reason);
}

bool quotes(std::string_view description, std::string_view show) {
  return description.find(":\n" + excerpt(show) + "Its output:") != std::string_view::npos;
}

MarkSheet::MarkSheet(const std::vector<std::string>& files, Style style) : style_(style) {
  for (const std::string& file : files) width_ = std::max(width_, width_of(one_line(file)));
}

std::string MarkSheet::header() const {
  std::vector<std::string> titles;
  titles.reserve(groups.size() + 1);
  for (const Group& group : groups) titles.push_back(fmt::format("group {}", group.number));
  titles.emplace_back("total");
  return line("file", titles, "verdict");
}

std::string MarkSheet::row(const std::string& file, const Report& report) const {
  std::vector<std::string> points;
  points.reserve(groups.size() + 1);
  for (const GroupResult& result : report.by_group) points.push_back(std::to_string(result.points));
  points.push_back(std::to_string(report.points));
  if (!report.has_mark()) std::ranges::fill(points, style_ == Style::csv ? "" : "-");
  return line(one_line(file), points, name_of(report.verdict()));
}

std::string MarkSheet::line(const std::string& first, const std::vector<std::string>& points,
                            std::string_view last) const {
  if (style_ == Style::csv)
    return fmt::format("{},{},{}\n", csv_cell(first), fmt::join(points, ","), last);
  std::string text = first + std::string(width_ - width_of(first), ' ');
  for (const std::string& cell : points) text += fmt::format("  {:>7}", cell);
  return fmt::format("{}  {}\n", text, last);
}

}  // namespace magishow::judge
