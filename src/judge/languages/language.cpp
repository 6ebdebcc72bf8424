#include "judge/languages/language.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/words.hpp"

namespace magishow::judge {
namespace {

// How compilers tell of a part of theirs that was killed, or that found no memory or disk space.
bool was_starved(std::string_view words) {
  const auto signs = {
      "signal terminated program", "terminated with signal", "unable to execute command",
      "memory exhausted",          "out of memory",          "No space left on device",
      "OutOfMemoryError",          "insufficient memory"};
  return !says(words, {"magic.", "error"}) &&
         std::ranges::any_of(signs, [&](auto sign) { return says(words, {sign}); });
}

}  // namespace

const Language* language_of(const std::filesystem::path& file) {
  if (file.extension() == ".C") return &cpp;  // In lower case, it is C.
  const std::string extension = lower_case(file.extension().string());
  if (extension == ".py") return &python;
  if (extension == ".java") return &java;
  const auto cpp_extensions = {".cpp", ".cc", ".cxx", ".c++"};
  return std::ranges::count(cpp_extensions, extension) > 0 ? &cpp : nullptr;
}

void require_built(const Run& run, const Program& program) {
  if (run.succeeded()) return;
  const std::string words = run.output + run.errors;
  if (run.ending == Ending::crashed) {
    throw ToolError(fmt::format("the compiler was ended by {}, so there is no score\n{}",
                                crash_in_words(run.code), words));
  }
  if (run.ending != Ending::exited) {
    throw CompileError(fmt::format("{}The compiler passed its limits of {:g} s and {} MiB.\n",
                                   renamed(words, program), Workshop::tool_limits.seconds,
                                   Workshop::tool_limits.memory_mib));
  }
  if (words.empty() || was_starved(words)) {
    throw ToolError(fmt::format("the compiler could not finish, so there is no score. It says:\n{}",
                                words.empty() ? fmt::format("exit code {}", run.code) : words));
  }
  throw CompileError(renamed(words, program));
}

}  // namespace magishow::judge
