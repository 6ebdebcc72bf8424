#include "judge/slips.hpp"

#include <algorithm>
#include <cctype>

#include "text/answer.hpp"

namespace magishow::judge {
namespace {

// Whether one of the `names` stands in the source as a whole word, outside line comments.
bool uses(std::string_view source, std::initializer_list<std::string_view> names) {
  const auto in_name = [](char c) {
    return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_';
  };
  while (!source.empty()) {
    auto length =
        static_cast<std::size_t>(std::ranges::find_if_not(source, in_name) - source.begin());
    if (std::ranges::count(names, source.substr(0, length)) > 0) return true;
    if (source.starts_with("// ") || source.starts_with("# ")) length = source.find('\n');
    source.remove_prefix(std::clamp<std::size_t>(length, 1, source.size()));
  }
  return false;
}

// The grader prints two lines, the first with the score alone.
bool has_stray_text(std::string_view output, std::int64_t best) {
  const std::string_view first = output.substr(0, output.find_first_of("\r\n"));
  const Answer start = read_answer(first);
  return std::ranges::count(output, '\n') > 2 || start.unreadable || !start.tricks.empty() ||
         (start.score != best && first.ends_with(std::to_string(best)));
}

}  // namespace

std::string slip_in_compiling(std::string_view errors) {
  if (errors.find("'bits/stdc++.h' file not found") == std::string_view::npos) return "";
  return "This compiler has no bits/stdc++.h, which is GCC's own. Include the standard headers "
         "that you use, or name a GCC in CXX.\n";
}

std::string slip_in_linking(std::string_view source) {
  if (!uses(source, {"main"})) return "";
  return "The grader has its own main. Remove yours, or compile your program yourself and run: "
         "magishow judge -- ./PROGRAM\n";
}

std::string slip_in_running(const SourceFile& source, const Run& run, std::int64_t best) {
  if (uses(source.text, {"freopen"}))
    return "remove freopen: the grader does the reading and the printing";
  if (!run.succeeded()) {
    const bool lacks_function = !uses(source.text, {"magic_score"});
    if (!lacks_function && !uses(source.text, {"input", "stdin", "Scanner"})) return "";
    return "a solution defines magic_score, and has no main part of its own: the grader reads the "
           "show";
  }
  const bool prints =
      uses(source.text, {"cout", "printf", "puts", "putchar", "print", "println", "stdout"});
  if (!prints || !has_stray_text(run.output, best)) return "";
  return "it prints to standard output, which is the grader's; print to standard error instead";
}

}  // namespace magishow::judge
