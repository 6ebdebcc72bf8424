// Builds many mutants at once, and runs each on many shows in one process. The judge would take
// hours for as many runs.
#pragma once

#include <functional>
#include <span>

#include "mutate.hpp"
#include "show/rules.hpp"

namespace magishow::mutants {

// The share of a test's points that a mutant earns, in percent.
using Trial = std::function<int(const Show& show, Points best)>;

// Calls `examine` with each mutant that compiles with the `flags`, in two processes at a time, and
// returns all the lines that it has returned.
std::vector<std::string> examine_all(
    std::span<const Mutant> mutants, const std::string& flags,
    const std::function<std::string(const Mutant&, const Trial&)>& examine);

}  // namespace magishow::mutants
