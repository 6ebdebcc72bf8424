// Seeded shows for the tests, and the assertion that a plan is a best one.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>

#include "generate/generate.hpp"
#include "generate/kinds.hpp"
#include "knapsack/checks.hpp"
#include "oracle.hpp"
#include "show_files/writer.hpp"
#include "solve/solve.hpp"

namespace magishow {

// MAGISHOW_EFFORT multiplies the number of random cases, for a longer hunt than CI has time for.
inline std::uint64_t seeds(std::uint64_t count) {
  const char* const effort = std::getenv("MAGISHOW_EFFORT");
  return effort != nullptr ? count * std::stoull(effort) : count;
}

inline Show example() { return {5, {{3, 5}, {-2, 2}, {-2, 0}, {2, 6}}}; }

// Of any kind, often with a second kind mixed in, and with few or many rounds affordable.
inline Show random_show(std::uint64_t seed, std::int64_t most_rounds, Magic most_magic) {
  generator::Dice dice(seed);
  const Magic magic = dice.one_in(2) ? dice.any_size(most_magic) : dice.roll(0, most_magic);
  const std::int64_t rounds = dice.roll(1, most_rounds);
  const Magic max_cost =
      std::min(dice.one_in(2) ? dice.any_size(magic + 1) : magic / (rounds / 4 + 1) + 1, max_end);
  const auto part = [&](std::int64_t count) {
    const std::string kind(generator::kinds()[dice.place(generator::kinds().size())].name);
    return generator::generate({kind, {}, count, magic, max_cost, seed}).rounds;
  };
  const std::int64_t others = dice.one_in(3) ? dice.any_size(rounds) - 1 : 0;
  Show show = {magic, part(rounds - others)};
  for (const Round& round : part(others)) show.rounds.push_back(round);
  dice.shuffle(show.rounds);
  return show;
}

// Calls `visit` on every show of up to `count` rounds with ends within `reach`, and K from 0 to 7.
template <class Visit>
void for_every_show(std::size_t count, Trick reach, const Visit& visit, Show show = {}) {
  for (show.magic = 0; show.magic <= 7; ++show.magic) visit(show);
  if (show.rounds.size() == count) return;
  show.rounds.emplace_back();
  for (Trick low = -reach; low <= reach; ++low) {
    for (Trick high = low; high <= reach; high += 2) {
      show.rounds.back() = {low, high};
      for_every_show(count, reach, visit, show);
    }
  }
}

inline testing::AssertionResult is_best(const Show& show, const Solution& solution, Points best) {
  if (solution.score == best && solution.bound == best && solution.status == Status::optimal &&
      oracle::score_of(show, solution.tricks) == best) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << "the best score of\n"
         << show_text(show).substr(0, 2000) << "is " << best << ", but the answer is\n"
         << answer_text(solution).substr(0, 2000);
}

// While it lives, a step that proves a bound below `best` throws, with its name.
struct KnownBest {
  explicit KnownBest(Points best) { knapsack::known_best = best; }
  KnownBest(const KnownBest&) = delete;
  KnownBest& operator=(const KnownBest&) = delete;
  ~KnownBest() { knapsack::known_best.reset(); }
};

inline testing::AssertionResult finds_best(const Show& show, Points best,
                                           const knapsack::Techniques& techniques = {},
                                           const Options& options = {}) try {
  const KnownBest known(best);
  return is_best(show, solve_with(show, options, techniques), best);
} catch (const knapsack::BrokenInvariant& broken) {
  return testing::AssertionFailure() << broken.what() << ", on\n"
                                     << show_text(show).substr(0, 2000);
}

// Out of every solver's reach: all rates are equal, and no two subsets cost the same. No costs add
// up to the magic, as their secret residues are all small, and the magic's is not.
inline Show hard_show() {
  const auto residue = [](Magic cost) { return cost * 11'463 % 30'011; };
  generator::Dice dice(1);
  Show show;
  while (show.rounds.size() < 400) {
    const Magic cost = dice.roll(1, 30'000'000'000);
    if (residue(cost) > 30) continue;
    show.rounds.push_back({cost, 3 * cost});
    show.magic += cost / 2;
  }
  while (residue(show.magic) != 15'000) ++show.magic;
  return show;
}

}  // namespace magishow
