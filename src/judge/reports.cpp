#include "judge/reports.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "report/csv.hpp"
#include "show_files/writer.hpp"
#include "text/words.hpp"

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

std::string table_of_groups(const Report& report) {
  const report::Layout layout = {"<<><>>", {5, 15, 5, 17, 7, 7}};
  std::string text = layout.line_of({{"group", "limits", "tests", "verdict", "points", "slowest"}});
  for (std::size_t i = 0; const GroupResult& result : report.by_group) {
    const Group& group = groups.at(i++);
    text += layout.line_of(
        {{std::to_string(group.number), std::string(group.limits), std::to_string(result.tests),
          std::string(name_of(result.verdict)), fmt::format("{}/{}", result.points, group.points),
          fmt::format("{:.2f} s", result.slowest)}});
  }
  return text;
}

// So that a shell takes it for one file's name.
std::string as_a_word(const std::string& file) {
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '.' || c == '/' || c == '-' || c == '_';
  };
  std::string word = file.starts_with('-') ? "./" : "";
  for (const char c : one_line(file)) word += c == '\'' ? R"('\'')" : std::string(1, c);
  return std::ranges::all_of(file, is_plain) ? word : '\'' + word + '\'';
}

// Nothing for a show whose plans can be compared at a glance.
std::string differences(const Failure& failure, const std::string& show_file) {
  constexpr std::size_t most_at_a_glance = 10;
  constexpr std::size_t most_listed = 5;
  const std::vector<Round>& rounds = failure.test.show.rounds;
  const std::vector<Trick>& best = failure.test.best.tricks;
  const Answer own = read_answer(failure.result.run.output);
  if (rounds.size() <= most_at_a_glance || own.unreadable || own.tricks.size() != rounds.size())
    return "";
  std::vector<report::Row> rows = {{{"", "round", "interval", "its trick", "best trick"}}};
  std::size_t count = 0;
  for (std::size_t i = 0; i < rounds.size(); ++i) {
    if (own.tricks[i] == best[i] || ++count > most_listed) continue;
    rows.push_back(
        {{"", std::to_string(i + 1), fmt::format("[{}, {}]", rounds[i].low, rounds[i].high),
          std::to_string(own.tricks[i]), std::to_string(best[i])}});
  }
  if (count == 0) return "Its tricks are those of the best answer.\n";
  return fmt::format(
      "The two plans differ in {} round{}{}:\n{}"
      "To compare them in full, {}put its output for this show in my.out, and run:\n"
      "  magishow explain {} --plan my.out\n",
      count, count == 1 ? "" : "s", count > most_listed ? ", first in these" : "",
      report::aligned("<><>>", rows), show_file.empty() ? "judge it with --save failing.in, " : "",
      show_file.empty() ? "failing.in" : as_a_word(show_file));
}

}  // namespace

std::string describe(const Report& report, const std::string& show_file) {
  if (!report.has_mark()) return "No mark: " + printable(report.note) + ".\n";
  std::string text = report.note.empty() ? "" : "Note: " + printable(report.note) + ".\n";
  if (!report.complaint.empty()) text += printable(report.complaint) + '\n';
  text += report.data ? fmt::format("Tests: {}\n", one_line(*report.data))
                      : "Tests: the built-in set, which is stricter than the contest's\n";
  text += fmt::format("{}\nTotal: {}/100\n", table_of_groups(report), report.points);
  if (!report.failure) return text;
  const auto& [test, result] = *report.failure;
  text += fmt::format(result.repeatable == true
                          ? fmt::runtime("\nIt fails on this show (shrunk from {}):\n")
                          : fmt::runtime("\nIt failed on this show ({}), but not every time:\n"),
                      printable(test.name));
  text += excerpt(show_text(test.show)) + "Its output:\n" + excerpt(result.run.output);
  if (!result.run.errors.empty()) text += "Its standard error:\n" + excerpt(result.run.errors);
  text += "A best answer:\n" + excerpt(answer_text(test.best));
  text += differences(*report.failure, show_file);
  if (!report.warnings.empty()) text += "The compiler warned:\n";
  for (const std::string& warning : report.warnings) text += excerpt(warning);
  return text + fmt::format("{}: {}\n", name_of(result.ruling.verdict), result.ruling.reason);
}

MarkSheet::MarkSheet(const std::vector<std::string>& files, Style style) : style_(style) {
  for (const std::string& file : files) layout_.widen_for({{one_line(file)}});
}

std::string MarkSheet::header() const {
  report::Row titles = {{"file"}};
  for (const Group& group : groups) titles.cells.push_back(fmt::format("group {}", group.number));
  titles.cells.insert(titles.cells.end(), {"total", "verdict"});
  return line(titles);
}

std::string MarkSheet::row(const std::string& file, const Report& report) const {
  const auto mark = [&](int points) -> std::string {
    if (report.has_mark()) return std::to_string(points);
    return style_ == Style::csv ? "" : "-";
  };
  report::Row marks = {{one_line(file)}};
  for (const GroupResult& result : report.by_group) marks.cells.push_back(mark(result.points));
  marks.cells.push_back(mark(report.points));
  marks.cells.emplace_back(name_of(report.verdict()));
  return line(marks);
}

std::string MarkSheet::line(report::Row row) const {
  if (style_ == Style::table) return layout_.line_of(row);
  row.cells[0] = csv_cell(row.cells[0]);
  return fmt::format("{}\n", fmt::join(row.cells, ","));
}

}  // namespace magishow::judge
