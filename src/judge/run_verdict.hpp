// The verdict on a run, with the cause in words.
#pragma once

#include "generate/suite.hpp"
#include "judge/output_verdict.hpp"
#include "judge/program.hpp"

namespace magishow::judge {

Ruling rule_on(const generator::Test& test, const Run& run, const Program& program);

}  // namespace magishow::judge
