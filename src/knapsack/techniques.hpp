// Switches for the tests and the benchmark. None of them changes the best profit.
#pragma once

#include <array>
#include <utility>

#include "knapsack/isa.hpp"

namespace magishow::knapsack {

struct Techniques {
  bool outward = true;  // At least one of these three searches must be on.
  bool passes = true;
  bool halves = true;
  bool neighbours = true;
  bool sampling = true;
  bool probe = true;
  bool pairing = true;
  bool lattice = true;
  bool cardinality = true;
  bool merging = true;
  bool forced = false;        // Makes every budget tiny, so that small shows take every path.
  bool second_thread = true;  // This and `isa` do not even change the plan.
  Isa isa = best_isa();
};

inline constexpr auto switches = std::to_array<std::pair<const char*, bool Techniques::*>>({
    {"outward", &Techniques::outward},
    {"passes", &Techniques::passes},
    {"halves", &Techniques::halves},
    {"neighbours", &Techniques::neighbours},
    {"sampling", &Techniques::sampling},
    {"probe", &Techniques::probe},
    {"pairing", &Techniques::pairing},
    {"lattice", &Techniques::lattice},
    {"cardinality", &Techniques::cardinality},
    {"merging", &Techniques::merging},
});

}  // namespace magishow::knapsack
