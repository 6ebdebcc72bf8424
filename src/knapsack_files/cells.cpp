#include "knapsack_files/cells.hpp"

#include <algorithm>

#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

std::size_t next_separator(std::string_view line, char separator, std::size_t place) {
  if (separator != ' ') return std::min(line.find(separator, place), line.size());
  while (place < line.size() && space_length(line.substr(place)) == 0)
    place += std::max<std::size_t>(utf8_length(line.substr(place)), 1);
  return place;
}

std::string_view inside(std::string_view cell, std::string_view marks) {
  const bool wrapped =
      cell.size() >= 2 * marks.size() && cell.starts_with(marks) && cell.ends_with(marks);
  return wrapped ? trimmed(cell.substr(marks.size(), cell.size() - 2 * marks.size())) : cell;
}

}  // namespace

std::string_view trimmed(std::string_view text) {
  while (const std::size_t space = space_length(text)) text.remove_prefix(space);
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with("\u00A0"))
    text.remove_suffix(text.back() == '\xA0' ? 2 : 1);
  return text;
}

bool split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  const bool markdown = separator == '|';
  if (markdown && trimmed(line).starts_with('|')) line = trimmed(line).substr(1);
  if (separator == ' ') line = trimmed(line);
  for (;;) {
    while (const std::size_t space =
               line.starts_with('\t') && separator == '\t' ? 0 : space_length(line))
      line.remove_prefix(space);
    std::size_t end = 0;
    while (line.substr(end).starts_with('"')) {
      end = line.find('"', end + 1) + 1;
      if (end == 0) return false;
    }
    end = next_separator(line, separator, end);
    const std::string_view cell = inside(trimmed(line.substr(0, end)), "\"");
    cells.push_back(markdown ? inside(inside(cell, "**"), "`") : cell);
    if (end == line.size()) return true;
    line.remove_prefix(end + (separator == ' ' ? 0 : 1));
  }
}

std::size_t filled_width(const Cells& cells) {
  std::size_t width = cells.size();
  while (width > 0 && cells[width - 1].empty()) --width;
  return width;
}

bool is_ruling(const Cells& cells) {
  return filled_width(cells) > 0 && std::ranges::all_of(cells, [](std::string_view cell) {
           return cell.find_first_not_of("-:`") == std::string_view::npos;
         });
}

}  // namespace magishow
