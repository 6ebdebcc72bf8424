// usage: magishow_mutants [FLAGS [FOLDER...]]
//
// Fails if, in some group, the judge's set misses a mutant that a rival show catches. The rivals
// are random shows, or else the tests in the FOLDERs. FLAGS are for the compiler.
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>

#include "../oracle.hpp"
#include "generate/generate.hpp"
#include "generate/kinds.hpp"
#include "judge/test_files.hpp"
#include "laboratory.hpp"
#include "show/groups.hpp"

namespace magishow::mutants {
namespace {

// What undefined behaviour does is luck, so by default it ends the run.
constexpr const char* trapping =
    "-O1 -D_GLIBCXX_ASSERTIONS -fsanitize=bounds,signed-integer-overflow "
    "-fsanitize-undefined-trap-on-error";

struct Known {
  std::string name;
  Show show;
  Points best;
  bool is_rival;
  std::array<bool, groups.size()> in_group{};
};

void add(const std::vector<generator::Test>& tests, bool are_rivals, std::vector<Known>& known) {
  for (const generator::Test& test : tests) {
    known.push_back({test.name, test.show, oracle::best_by_table(test.show), are_rivals});
    for (std::size_t group = 0; group < groups.size(); ++group)
      known.back().in_group[group] = belongs_to(test.show, groups[group]);
  }
}

// Each is named by the flags with which `magishow generate` makes it.
std::vector<generator::Test> random_shows() {
  std::vector<generator::Test> tests;
  for (std::uint64_t seed = 0; seed < 600; ++seed) {
    generator::Dice dice(seed);
    const Group& group = groups[seed % groups.size()];
    const std::string kind(generator::kinds()[dice.place(generator::kinds().size())].name);
    const std::int64_t rounds = dice.pick({group.max_size, dice.any_size(group.max_size)});
    const Magic magic = dice.pick({group.max_size, dice.any_size(group.max_size)});
    const Magic max_cost = dice.any_size(2 * magic);
    tests.push_back({fmt::format("--kind {} --group {} -n {} -k {} --max-cost {} --seed {}", kind,
                                 group.number, rounds, magic, max_cost, seed),
                     generator::generate({kind, group.number, rounds, magic, max_cost, seed}),
                     {}});
  }
  return tests;
}

// "caught", "alive", or where the set has missed it or has been milder.
std::string outcome_of(const Mutant& mutant, const std::vector<Known>& set_first,
                       const Trial& trial) {
  std::array<int, groups.size()> shares = {100, 100, 100, 100};
  std::string milder;
  for (const Known& one : set_first) {
    bool matters = false;
    for (std::size_t group = 0; group < shares.size(); ++group)
      matters |= one.in_group[group] && shares[group] > 0;
    const int share = matters ? trial(one.show, one.best) : 100;
    for (std::size_t group = 0; group < shares.size(); ++group) {
      if (!one.in_group[group] || share >= shares[group]) continue;
      if (one.is_rival) {
        const std::string finding =
            fmt::format(" in group {}: {} earns {}% on {}, and {}% on the set", group + 1,
                        mutant.name, share, one.name, shares[group]);
        if (shares[group] == 100) return "missed" + finding;
        milder = "milder" + finding;
      }
      shares[group] = share;
    }
  }
  if (!milder.empty()) return milder;
  return shares.back() < 100 ? "caught" : "alive";
}

int measure(const std::string& flags, const std::vector<std::string>& folders) {
  std::vector<Known> shows;
  add(generator::built_in_suite(), false, shows);
  const std::size_t set_size = shows.size();
  if (folders.empty()) add(random_shows(), true, shows);
  for (const std::string& folder : folders) add(judge::read_tests(folder), true, shows);
  const std::vector<std::string> outcomes = examine_all(
      all_mutants(), flags,
      [&](const Mutant& mutant, const Trial& trial) { return outcome_of(mutant, shows, trial); });
  const auto caught = std::ranges::count(outcomes, "caught");
  const auto alive = std::ranges::count(outcomes, "alive");
  const auto is_miss = [](const std::string& outcome) { return outcome.starts_with("missed"); };
  for (const std::string& outcome : outcomes) {
    if (outcome != "caught" && outcome != "alive") fmt::print("{}\n", outcome);
  }
  fmt::print("Of {} mutants, the set catches {} wherever {} rivals do; no show catches {}.\n",
             outcomes.size(), caught, shows.size() - set_size, alive);
  return std::ranges::none_of(outcomes, is_miss) && caught > 500 ? 0 : 1;
}

}  // namespace
}  // namespace magishow::mutants

int main(int count, char** words) try {
  using namespace magishow::mutants;
  return measure(count > 1 ? words[1] : trapping, {words + std::min(count, 2), words + count});
} catch (const std::exception& error) {
  std::fprintf(stderr, "magishow_mutants: %s\n", error.what());
  return 2;
}
