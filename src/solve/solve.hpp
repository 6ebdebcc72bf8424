#pragma once

#include <array>
#include <magishow/magishow.hpp>

#include "knapsack/knapsack.hpp"

namespace magishow {

inline constexpr auto switches =
    std::to_array<std::pair<const char*, bool knapsack::Techniques::*>>({
        {"outward", &knapsack::Techniques::outward},
        {"passes", &knapsack::Techniques::passes},
        {"neighbours", &knapsack::Techniques::neighbours},
        {"table", &knapsack::Techniques::table},
        {"residues", &knapsack::Techniques::residues},
        {"sampling", &knapsack::Techniques::sampling},
        {"pairing", &knapsack::Techniques::pairing},
        {"lattice", &knapsack::Techniques::lattice},
        {"cardinality", &knapsack::Techniques::cardinality},
        {"split", &knapsack::Techniques::split},
        {"rounding", &knapsack::Techniques::rounding},
        {"merging", &knapsack::Techniques::merging},
        {"dominance", &knapsack::Techniques::dominance},
    });

// `solve` with techniques switched, for the tests and the benchmark.
Solution solve_with(const Show& show, const Options& options,
                    const knapsack::Techniques& techniques);

}  // namespace magishow
