// What the judge runs: any command, or a solution that it has built.
#pragma once

#include <optional>

#include "system/process.hpp"

namespace magishow::judge {

struct SourceFile {
  std::string name;  // As the user gave it.
  std::string text;
};

struct Program {
  Job job{};
  std::int64_t memory_mib = 0;  // To report. The job may have more, for a virtual machine's own.
  std::optional<SourceFile> source{};
  std::string alias{};          // What the program's messages call the source, if not by its name.
  std::string after_a_crash{};  // Advice.
  std::vector<std::string> warnings{};  // The compiler's first few that point to a bug.
};

// `messages`, with the user's own name for the source wherever they give a place in it.
std::string renamed(std::string_view messages, const Program& program);

}  // namespace magishow::judge
