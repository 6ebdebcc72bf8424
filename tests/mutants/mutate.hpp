// Faulty solutions, made from right ones.
#pragma once

#include <string>
#include <vector>

namespace magishow::mutants {

struct Mutant {
  std::string name;
  std::string source;
  bool is_held_out = false;  // From choosing the set, so that it can measure the choice.
};

// The planted mistakes, solutions that cut corners, and every change of one token.
std::vector<Mutant> all_mutants();

}  // namespace magishow::mutants
