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
};

// `messages`, with the user's own name for the source.
inline std::string renamed(std::string messages, const Program& program) {
  for (std::size_t place = 0;
       !program.alias.empty() && (place = messages.find(program.alias, place)) != std::string::npos;
       place += program.source->name.size()) {
    messages.replace(place, program.alias.size(), program.source->name);
  }
  return messages;
}

}  // namespace magishow::judge
