// The JSON of the commands. docs/commands.md lists the fields, which only ever grow.
#pragma once

#include "judge/scoring.hpp"
#include "report/explanation.hpp"

namespace magishow::cli {

std::string json_string(const std::string& text);

// `file` is null for a command.
void print_json(const judge::Report& report, const std::string* file);
void print_json(const report::Explanation& facts);

}  // namespace magishow::cli
