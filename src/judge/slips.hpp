// Hints on the slips that any language invites. A hint is chosen by what happened; the source can
// only confirm it. Each function returns nothing when in doubt, and none has a say in the verdict.
#pragma once

#include "generate/suite.hpp"
#include "judge/program.hpp"
#include "judge/workshop.hpp"

namespace magishow::judge {

// A failed run of a solution.
struct Evidence {
  const Program& program;
  std::string code;  // The source without its comments and strings.
  const generator::Test& test;
  const Run& run;
  Workshop& shop;
};

inline constexpr std::string_view one_file_only =
    "only one file is handed in, so move that file's code into the solution";
inline constexpr std::string_view own_trick =
    "the grader has its own trick; remove yours, and call that one";
inline constexpr std::string_view no_main_part =
    "a solution defines magic_score, and has no main part of its own: the grader reads the show";

inline bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// Whether one line holds all the `parts`. Indented lines do not count, as they quote the source.
bool says(std::string_view messages, std::initializer_list<std::string_view> parts);

// The text between the first `before` and the `after` that follows it; empty if there is none.
std::string_view between(std::string_view text, std::string_view before, std::string_view after);

// Leaves one space for each run of white space, comments and strings. `comment` starts a comment.
std::string code_in(std::string_view source, std::string_view comment);

// Whether the `words` stand in `code`, and not within a longer name.
bool has_words(std::string_view code, std::string_view words);

bool lies_beside(const SourceFile& source, std::string_view name);

std::string slip_in_encoding(const SourceFile& source, std::string_view complaint);
std::string slip_of_emptiness(const SourceFile& source, std::string_view code);
std::string slip_against_confinement(std::string_view errors);
std::string slip_in_thread(std::string_view errors);
std::string slip_with_grader(const Evidence& evidence);

}  // namespace magishow::judge
