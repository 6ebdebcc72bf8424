#include "judge/program.hpp"

namespace magishow::judge {
namespace {

// Compilers quote a line behind its number and a bar, or above a line that points into it.
bool is_quoted_source(std::string_view line, std::string_view next) {
  const std::size_t start = line.find_first_not_of(" 0123456789");
  return (start != std::string_view::npos && line[start] == '|') ||
         (next.find('^') != std::string_view::npos &&
          next.find_first_not_of(" \t\r\n^~") == std::string_view::npos);
}

std::string_view first_line(std::string_view text) {
  return text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
}

}  // namespace

std::string renamed(std::string_view messages, const Program& program) {
  if (program.alias.empty()) return std::string(messages);
  std::string text;
  while (!messages.empty()) {
    std::string_view line = first_line(messages);
    messages.remove_prefix(line.size());
    const bool is_source = is_quoted_source(line, first_line(messages));
    for (std::size_t place = 0; !is_source && (place = line.find(program.alias)) < line.size();) {
      text += line.substr(0, place);
      line.remove_prefix(place + program.alias.size());
      const bool gives_a_place = line.starts_with(':') || line.starts_with("\", line ");
      text += gives_a_place ? program.source->name : program.alias;
    }
    text += line;
  }
  return text;
}

}  // namespace magishow::judge
