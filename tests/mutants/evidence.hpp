// The candidates for the judge's set, and the choice among them.
#pragma once

#include "generate/candidates.hpp"
#include "laboratory.hpp"

namespace magishow::mutants {

struct Known : generator::Candidate {
  Points best;
  std::array<bool, 4> in_group;
};

// In an order that chance has chosen once and for all.
std::vector<Known> known_candidates();

// The places of those that catch every mutant that is not held out, several times where they can,
// and reach every extreme twice.
std::vector<std::size_t> choose(const std::vector<Known>& candidates, std::size_t count);

}  // namespace magishow::mutants
