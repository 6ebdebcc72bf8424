// Faulty solutions, made from right ones.
#pragma once

#include <string>
#include <vector>

namespace magishow::mutants {

struct Mutant {
  std::string name;
  std::string source;
};

// The planted mistakes, families of shortcuts, and every change of one token.
std::vector<Mutant> all_mutants();

}  // namespace magishow::mutants
