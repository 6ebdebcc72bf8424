// Advice on the slips that contestants make with a grader. Each function returns nothing unless it
// finds one, and none has a say in the verdict.
#pragma once

#include "judge/program.hpp"

namespace magishow::judge {

std::string slip_in_compiling(std::string_view errors);
std::string slip_in_linking(std::string_view source);

// For a run whose output is wrong, or that crashed. `best` is the right score.
std::string slip_in_running(const SourceFile& source, const Run& run, std::int64_t best);

}  // namespace magishow::judge
