// What a pupil has handed in: a source file, or a folder that holds one.
#pragma once

#include "judge/languages/language.hpp"

namespace magishow::judge {

struct Submission {
  const Language& language;
  SourceFile source;
};

// In a folder, it finds the one file that defines magic_score, at any depth. Throws
// std::runtime_error, which says what to do, if there is nothing that it can judge.
Submission load_submission(const std::string& name);

}  // namespace magishow::judge
