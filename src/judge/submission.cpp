#include "judge/submission.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "judge/report_files.hpp"
#include "judge/test_files.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_source = 1 << 26;  // Bytes.

// What a file is, whatever it is called. The likeliest place for a solution comes first.
enum class Form { source, archive, misnamed_source, document, unopened, grader, other };

struct HandedIn {
  SourceFile file;
  Form form = Form::other;
  bool defines_magic_score = false;
  std::string failure{};  // Why it could not be opened.

  [[nodiscard]] bool is_work() const { return form < Form::grader; }
};

// And does not only call or declare it.
bool defines_in_braces(std::string_view text, const std::string& function) {
  std::string code = code_in(text, "//");
  std::erase(code, ' ');
  for (std::size_t place = 0; (place = code.find(function + '(', place)) != std::string::npos;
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

// Without a `language`, it tries them all.
bool defines(std::string text, const std::string& function, const Language* language) {
  std::erase(text, '\0');  // Notepad may have saved it as UTF-16.
  const bool may_be_python = language == nullptr || language == &python;
  return (may_be_python && has_words(code_in(text, python.comment), "def " + function)) ||
         (language != &python && defines_in_braces(text, function));
}

// A course platform may give it any name, so it is known as the other half of the interface.
bool is_grader(const HandedIn& found, const Language& language) {
  return !found.defines_magic_score && defines(found.file.text, "trick", &language) &&
         has_words(code_in(found.file.text, language.comment), "magic_score");
}

Form form_of(const HandedIn& found, const Language* language) {
  const auto starts_with_any = [&](std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts,
                               [&](auto start) { return found.file.text.starts_with(start); });
  };
  const fs::path path = path_of(found.file.name);
  const std::string extension = lower_case(path.extension().string());
  // The documents of Word and LibreOffice are zip archives too.
  if (starts_with_any({"%PDF-", "{\\rtf", "\xD0\xCF\x11\xE0"}) ||
      is_among(extension, ".pdf .doc .docx .odt .rtf .pages .ipynb"))
    return Form::document;
  if (starts_with_any({"PK\3\4", "Rar!\x1A", "7z\xBC\xAF", "\x1F\x8B"}) ||
      is_among(extension, ".zip .rar .7z .tar .gz .tgz .bz2 .xz"))
    return Form::archive;
  if (language == nullptr) {
    // A report on magic.py is called magic.py.txt, and its show magic.py.in.
    const bool is_code =
        found.defines_magic_score || (language_of(path.stem()) != nullptr && extension != ".in");
    return is_code && !is_report(found.file.text) ? Form::misnamed_source : Form::other;
  }
  return is_grader(found, *language) ? Form::grader : Form::source;
}

Refusal fault_of(const HandedIn& found) {
  const std::string& name = found.file.name;
  if (found.form == Form::unopened) return {{}, found.failure};
  if (found.form == Form::archive)
    return {{}, name + " is an archive", "unpack it, and judge its folder"};
  if (found.form == Form::document)
    return {{}, name + " is a document", "ask for the source file itself"};
  if (found.form == Form::grader) return {{}, name + " is a grader, and no solution"};
  return {
      {},
      name + " is no .cpp, .py or .java file",
      "rename it if it holds such code, and for any other program use: magishow judge -- COMMAND"};
}

HandedIn look_at(const std::string& name) try {
  const Input input = open_input(name);
  const Language* const language = language_of(path_of(name));
  HandedIn found = {{name, ""}};
  if (language != nullptr || input.size > 0) {
    found.file.text =
        read_up_to(input.source, language != nullptr ? longest_source : contest_max_source_bytes);
  }
  if (found.file.text.size() > longest_source)
    throw std::runtime_error(name + " goes on past 64 MiB; expected a source file");
  found.defines_magic_score = defines(found.file.text, "magic_score", language);
  found.form = form_of(found, language);
  return found;
} catch (const std::runtime_error& error) {
  return {.file = {name, ""}, .form = Form::unopened, .failure = error.what()};
}

std::vector<HandedIn> work_in(const fs::path& folder) {
  std::vector<HandedIn> work;
  for (const fs::path& path : files_in(folder)) {
    // These bear a source's name, as in magic.cpp.o.
    if (!is_regular_file(path) || is_among(path.extension().string(), ".class .pyc .o .d"))
      continue;
    if (HandedIn found = look_at(path.string()); found.is_work()) work.push_back(std::move(found));
  }
  std::ranges::stable_sort(work, {}, &HandedIn::form);
  return work;
}

// The sources that define magic_score, without exact copies.
std::vector<const HandedIn*> solutions_among(const std::vector<HandedIn>& work) {
  std::vector<const HandedIn*> solutions;
  for (const HandedIn& one : work) {
    const auto is_copy = [&](const HandedIn* other) { return other->file.text == one.file.text; };
    if (one.form == Form::source && one.defines_magic_score &&
        std::ranges::none_of(solutions, is_copy))
      solutions.push_back(&one);
  }
  return solutions;
}

// Whether their paths in the folder all start with one name, as magic.cpp and magic (1).cpp do.
bool are_versions(const std::vector<const HandedIn*>& solutions, const fs::path& folder) {
  std::set<std::string> stems;
  for (const HandedIn* one : solutions)
    stems.insert(path_of(one->file.name).lexically_relative(folder).begin()->stem().string());
  return stems.rbegin()->starts_with(*stems.begin());
}

const HandedIn& answer_among(const std::vector<HandedIn>& work, const std::string& folder) {
  const std::vector<const HandedIn*> solutions = solutions_among(work);
  if (solutions.size() == 1) return *solutions[0];
  if (solutions.size() > 1) {
    const auto name_of = [&](std::size_t i) { return solutions[i]->file.name; };
    std::string advice = "or name the one that counts";
    if (!are_versions(solutions, path_of(folder)))
      advice += ", or for a whole class give " + (path_of(folder) / "*").string();
    throw Refusal({},
                  fmt::format("{} holds several files that define magic_score: {}; keep one",
                              folder, listed(solutions.size(), name_of)),
                  advice);
  }
  // A lone source is the pupil's answer, whatever is wrong with it.
  const auto count = [&](Form form) { return std::ranges::count(work, form, &HandedIn::form); };
  if (count(Form::source) == 1 && count(Form::archive) == 0) return work[0];
  const std::string lack = folder + " holds no .cpp, .py or .java file that defines magic_score";
  const auto faulty =
      std::ranges::find_if(work, [](auto& one) { return one.form != Form::source; });
  if (faulty == work.end()) throw Refusal({}, lack, "ask for that file");
  const Refusal fault = fault_of(*faulty);
  throw Refusal({}, lack + ". " + fault.cause, fault.advice);
}

// The judge would read a classmate's file, or the teacher's, with the teacher's rights.
void refuse_links_out_of(const fs::path& folder) {
  const fs::path bounds = canonical(folder);
  for (const fs::path& path : files_in(folder)) {
    std::error_code broken;
    if (const fs::path target = canonical(path, broken); !broken && !lies_in(target, bounds)) {
      throw Refusal({}, path.string() + " is a link that leads out of its folder",
                    "ask for the work without it");
    }
  }
}

Submission submission_of(const HandedIn& found) {
  if (found.form != Form::source) throw fault_of(found);
  return {*language_of(path_of(found.file.name)), found.file};
}

}  // namespace

Submission load_submission(const std::string& name) {
  if (std::error_code missing; !is_directory(path_of(name), missing))
    return submission_of(look_at(name));
  refuse_links_out_of(path_of(name));
  const std::vector<HandedIn> work = work_in(path_of(name));
  const HandedIn& answer = answer_among(work, name);
  Submission submission = submission_of(answer);
  for (const HandedIn& other : work) {
    if (&other != &answer) submission.passed_over.push_back(other.file.name);
  }
  return submission;
}

void refuse_link(const std::string& name) {
  const fs::path path = path_of(name);
  if (std::error_code missing; is_symlink(path.has_filename() ? path : path.parent_path(), missing))
    throw Refusal({}, name + " is a link", "if it leads to this pupil's own work, name that");
}

std::string note_on_other_work(const Submission& submission) {
  const std::vector<std::string>& others = submission.passed_over;
  if (others.empty()) return "";
  return fmt::format("judged {}, and not {}", submission.source.name,
                     listed(others.size(), [&](std::size_t i) { return others[i]; }));
}

bool holds_work(const fs::path& path) {
  std::error_code missing;
  if (is_directory(path, missing)) return !work_in(path).empty();
  return is_regular_file(path, missing) && look_at(path.string()).is_work();
}

}  // namespace magishow::judge
