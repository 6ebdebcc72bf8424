// Builds a solution with the built-in grader, in each of the contest's languages.
#pragma once

#include "judge/program.hpp"

namespace magishow::judge {

inline constexpr std::size_t contest_max_source_bytes = 128 << 10;

// Holds the compiler's words.
struct CompileError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

struct Order {
  SourceFile source;
  Limits limits;
  bool sanitize = false;
};

struct Language {
  std::string_view name;
  double seconds;  // The default time limit.

  // Writes only to the runner's folder. Throws CompileError, or another error if a tool is missing.
  Program (*build)(const Order& order, Runner& runner);
};

// By the file's extension; null for any other.
const Language* language_of(const std::filesystem::path& file);

// Splits a setting like CXX at its spaces, but not within quotes.
Arguments split_command(std::string_view text);

}  // namespace magishow::judge
