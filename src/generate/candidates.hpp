// The shows from which the judge's tests are chosen.
#pragma once

#include <magishow/magishow.hpp>
#include <string>
#include <vector>

namespace magishow::generator {

struct Candidate {
  int group;   // That it was made for. It counts in every group whose limits it keeps.
  int number;  // Among that group's, from 1.
  std::string purpose;
  Show show;
};

// No two shows are equal. New ones go last in their group, so that a name keeps its show.
std::vector<Candidate> candidates();

}  // namespace magishow::generator
