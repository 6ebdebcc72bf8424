// The judge's own tests.
#pragma once

#include <magishow/magishow.hpp>
#include <string>
#include <vector>

namespace magishow::generator {

struct Test {
  std::string name;
  Show show;
  Solution best;
};

// No two shows are equal, and the smallest come first. A name is GROUP/NUMBER-PURPOSE, for the
// group that the show was made for; the show counts in every group whose limits it keeps.
std::vector<Test> built_in_suite();

void sort_by_size(std::vector<Test>& tests);

}  // namespace magishow::generator
