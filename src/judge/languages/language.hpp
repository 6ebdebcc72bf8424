// The contest's languages: how each is built and run, and the slips that it invites.
#pragma once

#include "judge/slips.hpp"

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
  std::optional<Places> private_places{};  // With them, the tools and the solution are confined.
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

struct Language {
  std::string_view name;
  double seconds;            // The default time limit.
  std::string_view comment;  // What starts one.
  std::string_view trivial;  // A solution that does one empty trick, and scores 0.

  // Throws CompileError and ToolError.
  Program (*build)(const Order& order, Workshop& shop);

  // Hints, as in slips.hpp. `code` is the source without its comments and strings.
  std::string (*slip_in_building)(const SourceFile& source, std::string_view code,
                                  std::string_view complaint);
  std::string (*slip_in_running)(const Evidence& evidence);
};

extern const Language cpp;
extern const Language java;
extern const Language python;

// By the file's extension; null for any other.
const Language* language_of(const std::filesystem::path& file);

// Throws CompileError if a compiler's `run` failed, or ToolError if the machine cut it short.
void require_built(const Run& run, const Program& program);

}  // namespace magishow::judge
