#include "judge/slips.hpp"

#include <algorithm>
#include <cctype>

#include "show_files/answer.hpp"
#include "text/encoding.hpp"

namespace magishow::judge {
namespace {

bool in_name(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_'; }

// The length of the comment or string that `text` starts with, or 0.
std::size_t aside_length(std::string_view text, std::string_view comment) {
  if (text.starts_with(comment)) return text.find('\n');
  if (comment == "//" && text.starts_with("/*"))
    return std::min(text.find("*/", 2), text.size()) + 2;
  if (text[0] != '"' && text[0] != '\'') return 0;
  const bool long_string = text.starts_with(std::string(3, text[0]));
  const std::string_view quote = text.substr(0, long_string ? 3 : 1);
  std::size_t end = quote.size();
  while (end < text.size() && !text.substr(end).starts_with(quote) &&
         (long_string || text[end] != '\n'))
    end += text[end] == '\\' ? 2U : 1U;
  return end + quote.size();
}

// The grader prints two lines, the first with the score alone.
bool has_stray_text(const Evidence& evidence) {
  const std::string_view output = evidence.run.output;
  if (std::ranges::count(output, '\n') > 2) return true;
  const std::size_t line_end = output.find_first_of("\r\n");
  const std::string_view first = output.substr(0, line_end);
  const Points best = evidence.test.best.score;
  const std::string score = std::to_string(best);
  if (line_end == std::string_view::npos || first == score || !first.ends_with(score)) return false;
  // Digits before the score could also be a wrong score, but hardly one with a best plan.
  const Answer plan = read_answer(output.substr(first.size() - score.size()));
  const Show& show = evidence.test.show;
  const auto printed = {"cout", "printf", "puts", "putchar", "print", "stdout"};
  return plan.tricks.size() == show.rounds.size() && tally(show, plan.tricks).score == best &&
         std::ranges::any_of(printed, [&](auto word) { return has_words(evidence.code, word); });
}

}  // namespace

bool says(std::string_view messages, std::initializer_list<std::string_view> parts) {
  while (!messages.empty()) {
    const std::string_view line = messages.substr(0, messages.find('\n'));
    const auto in_line = [&](std::string_view part) { return holds(line, part); };
    if (!line.starts_with(' ') && std::ranges::all_of(parts, in_line)) return true;
    messages.remove_prefix(std::min(line.size() + 1, messages.size()));
  }
  return false;
}

std::string_view between(std::string_view text, std::string_view before, std::string_view after) {
  if (!holds(text, before)) return "";
  text.remove_prefix(text.find(before) + before.size());
  return holds(text, after) ? text.substr(0, text.find(after)) : "";
}

std::string code_in(std::string_view source, std::string_view comment) {
  std::string code = " ";
  while (!source.empty()) {
    const std::size_t aside = aside_length(source, comment);
    if (aside == 0 && std::isspace(static_cast<unsigned char>(source[0])) == 0) {
      code += source[0];
    } else if (code.back() != ' ') {
      code += ' ';
    }
    source.remove_prefix(std::clamp<std::size_t>(aside, 1, source.size()));
  }
  return code + ' ';
}

bool has_words(std::string_view code, std::string_view words) {
  for (std::size_t place = 1; (place = code.find(words, place)) != std::string::npos; ++place) {
    if (!in_name(code[place - 1]) && !in_name(code[place + words.size()])) return true;
  }
  return false;
}

bool lies_beside(const SourceFile& source, std::string_view name) {
  std::error_code missing;
  return !name.empty() && is_utf8(name) &&
         exists(path_of(source.name).parent_path() / path_of(name), missing);
}

std::string slip_in_encoding(const SourceFile& source, std::string_view complaint) {
  const std::string_view text = source.text;
  if (text.starts_with("\xFF\xFE") || text.starts_with("\xFE\xFF"))
    return "the file is in UTF-16; save it as UTF-8";
  if (text.starts_with("\xEF\xBB\xBF") && says(complaint, {"illegal character", "ufeff"}))
    return "the file starts with a byte-order mark; save it as UTF-8 without one";
  const auto signs = {"unmappable character", "can't decode", "Non-UTF-8",
                      "encoding declaration", "error: stray", "valid UTF-8"};
  if (!is_utf8(text) &&
      std::ranges::any_of(signs, [&](auto sign) { return says(complaint, {sign}); }))
    return "the file is in an older encoding; save it as UTF-8";
  return "";
}

std::string slip_of_emptiness(const SourceFile& source, std::string_view code) {
  if (code.find_first_not_of(" \xEF\xBB\xBF") != std::string_view::npos) return "";
  return source.text.find_first_not_of(" \t\r\n\xEF\xBB\xBF") == std::string::npos
             ? "the file is empty; it may not have been saved"
             : "the file is empty but for comments";
}

std::string slip_against_confinement(std::string_view errors) {
  const auto signs = {"Permission denied",     "Operation not permitted", "PermissionError",
                      "AccessDeniedException", "File too large",          "not allowed to raise"};
  if (std::ranges::none_of(signs, [&](auto sign) { return says(errors, {sign}); })) return "";
  return "the judge refused it something: a solution can use no files but small ones in its own "
         "folder, no network and no other process, and cannot raise its limits";
}

// Python and Java print such an exception, and go on. Java names it on the same line, and Python
// below its traceback.
std::string slip_in_thread(std::string_view errors) {
  constexpr std::string_view sign = "Exception in thread ";
  const std::size_t start = errors.find(sign);
  if (start == std::string_view::npos) return "";
  errors.remove_prefix(start + sign.size());
  if (errors.starts_with("\"main\"")) return "";
  std::size_t cause = errors.starts_with('"') ? errors.find("\" ") + 2 : errors.find("\n ");
  while (cause < errors.size() && (errors[cause] == '\n' || errors[cause] == ' '))
    cause = errors[cause] == '\n' ? cause + 1 : errors.find('\n', cause);
  if (cause >= errors.size()) return "";
  errors = errors.substr(cause, 200);
  return "a thread of its own ended with an exception: " +
         printable(errors.substr(0, errors.find_first_of("\r\n")));
}

std::string slip_with_grader(const Evidence& evidence) {
  const Run& run = evidence.run;
  // Every test is valid, so something else has read it.
  if (says(run.errors, {"grader: expected N and K"})) return std::string(no_main_part);
  // The grader prints only once magic_score has returned, and an error leaves a message.
  const auto exits = {"exit", "_exit", "_Exit", "quick_exit", "quit", "SystemExit"};
  const bool is_unanswered =
      std::ranges::count(run.output, '\n') < 2 && !holds(run.output, "grader: ");
  if (run.ending == Ending::exited && is_unanswered && (run.code == 0 || run.errors.empty()) &&
      std::ranges::any_of(exits, [&](auto word) { return has_words(evidence.code, word); }))
    return "it calls exit, which ends the grader too; return the score from magic_score instead";
  if (!run.succeeded()) return "";
  if (says(run.output, {"grader: trick was called 0 times"})) {
    const bool defined =
        has_words(evidence.code, "def trick") || has_words(evidence.code, "void trick");
    const bool only_declared = holds(between(evidence.code, "void trick", "{"), ";");
    return std::string(defined && !only_declared ? own_trick : "");
  }
  if (!has_stray_text(evidence)) return "";
  return "it prints to standard output, which is the grader's; print to standard error instead";
}

}  // namespace magishow::judge
