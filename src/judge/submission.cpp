#include "judge/submission.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "judge/folder.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_source = 1 << 26;  // Bytes.

// What to do about a file that is no text, whatever it is called; or nothing.
std::string_view advice_on_format(const fs::path& file, std::string_view start) {
  const auto starts_with_any = [&](std::initializer_list<std::string_view> marks) {
    return std::ranges::any_of(marks,
                               [&](std::string_view mark) { return start.starts_with(mark); });
  };
  const std::string extension = lower_case(file.extension().string());
  // The documents of Word and LibreOffice are zip archives too.
  if (starts_with_any({"%PDF-", "{\\rtf", "\xD0\xCF\x11\xE0"}) ||
      is_among(extension, ".pdf .doc .docx .odt .rtf .pages .ipynb"))
    return "is a document; ask for the source file itself";
  if (starts_with_any({"PK\3\4", "Rar!\x1A", "7z\xBC\xAF", "\x1F\x8B"}) ||
      is_among(extension, ".zip .rar .7z .tar .gz .tgz .bz2 .xz"))
    return "is an archive; unpack it, and judge its folder";
  return "";
}

Submission load_file(const std::string& name) {
  const Input input = open_input(name);
  const Language* const language = language_of(path_of(name));
  std::string text = language != nullptr || input.size > 0
                         ? read_up_to(input.source, language != nullptr ? longest_source : 8)
                         : "";
  if (const std::string_view advice = advice_on_format(path_of(name), text); !advice.empty())
    throw std::runtime_error(fmt::format("{} {}", name, advice));
  if (language == nullptr) {
    throw std::runtime_error(name +
                             " is no .cpp, .py or .java file; rename it if it holds such code, "
                             "and for any other program use: magishow judge -- COMMAND");
  }
  if (text.size() > longest_source)
    throw std::runtime_error(name + " goes on past 64 MiB; expected a source file");
  return {*language, {name, std::move(text)}};
}

// A grader only calls it, and a header only declares it.
bool defines_magic_score(const Submission& submission) {
  std::string code = code_in(submission.source.text, submission.language.comment);
  if (&submission.language == &python) return has_words(code, "def magic_score");
  std::erase(code, ' ');
  for (std::size_t place = 0; (place = code.find("magic_score(", place)) != std::string::npos;
       ++place) {
    const std::size_t next = code.find_first_of("{;", place);
    if (next == std::string::npos) break;
    // A call in a condition also comes before a brace, but has one more bracket to close.
    const std::string_view head = std::string_view(code).substr(place, next - place);
    if (code[next] == '{' && std::ranges::count(head, '(') == std::ranges::count(head, ')'))
      return true;
  }
  return false;
}

Submission load_folder(const std::string& name) {
  std::vector<Submission> solutions;
  std::vector<Submission> other_sources;
  std::vector<std::string> faults;
  for (const fs::path& path : files_in(path_of(name))) {
    const std::string extension = lower_case(path.extension().string());
    if (!is_regular_file(path) || path.stem() == "grader" ||
        is_among(extension, ".h .hpp .class .pyc .o"))
      continue;
    try {
      Submission found = load_file(path.string());
      const auto is_copy = [&](const Submission& other) {
        return other.source.text == found.source.text;
      };
      if (std::ranges::any_of(solutions, is_copy)) continue;
      (defines_magic_score(found) ? solutions : other_sources).push_back(std::move(found));
    } catch (const std::runtime_error& error) {
      // An archive is the likeliest place for the solution.
      faults.insert(holds(error.what(), "unpack") ? faults.begin() : faults.end(), error.what());
    }
  }
  if (solutions.size() == 1) return solutions[0];
  if (solutions.size() > 1) {
    throw std::runtime_error(fmt::format(
        "{} holds several files that define magic_score: {}; name the one that counts, or for a "
        "whole class give {}",
        name, listed(solutions.size(), [&](std::size_t i) { return solutions[i].source.name; }),
        (path_of(name) / "*").string()));
  }
  // A lone source is the pupil's answer, whatever is wrong with it.
  const bool has_archive = !faults.empty() && holds(faults[0], "unpack");
  if (other_sources.size() == 1 && !has_archive) return other_sources[0];
  throw std::runtime_error(
      fmt::format("{} holds no .cpp, .py or .java file that defines magic_score{}", name,
                  faults.empty() ? "; ask for that file" : ". " + faults[0]));
}

}  // namespace

Submission load_submission(const std::string& name) {
  std::error_code missing;
  return is_directory(path_of(name), missing) ? load_folder(name) : load_file(name);
}

}  // namespace magishow::judge
