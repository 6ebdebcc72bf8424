// usage: magishow_mutants [FLAGS]   Fails if, in some group, the judge's set misses a mutant that a
//                                   candidate catches. FLAGS are for the compiler.
//        magishow_mutants choose    Prints the list for src/generate/chosen.hpp.
#include <fmt/ranges.h>

#include <algorithm>
#include <cstdio>
#include <set>

#include "evidence.hpp"
#include "generate/chosen.hpp"

namespace magishow::mutants {
namespace {

constexpr std::size_t set_size = 245;

// What undefined behaviour does is luck, so by default it ends the run.
constexpr const char* trapping =
    "-O1 -D_GLIBCXX_ASSERTIONS -fsanitize=bounds,signed-integer-overflow "
    "-fsanitize-undefined-trap-on-error";

bool is_in_set(const Known& one) { return generator::is_chosen(one.group, one.number); }

// "caught", "alive", or where the set has missed it or has been milder.
std::string outcome_of(const Mutant& mutant, const std::vector<Known>& set_first,
                       const Trial& trial) {
  std::array<int, 4> shares = {100, 100, 100, 100};
  std::string milder;
  for (const Known& one : set_first) {
    bool matters = false;
    for (std::size_t group = 0; group < shares.size(); ++group)
      matters |= one.in_group[group] && shares[group] > 0;
    const int share = matters ? trial(one.show, one.best) : 100;
    for (std::size_t group = 0; group < shares.size(); ++group) {
      if (!one.in_group[group] || share >= shares[group]) continue;
      if (!is_in_set(one)) {
        const std::string finding =
            fmt::format(" in group {}: {}{} earns {}% on {}{:03}-{}, and {}% on the set", group + 1,
                        mutant.name, mutant.is_held_out ? " (held out)" : "", share, one.group,
                        one.number, one.purpose, shares[group]);
        if (shares[group] == 100) return "missed" + finding;
        milder = "milder" + finding;
      }
      shares[group] = share;
    }
  }
  if (!milder.empty()) return milder;
  return shares.back() < 100 ? "caught" : "alive";
}

int measure(const std::string& flags) {
  std::vector<Known> candidates = known_candidates();
  std::stable_partition(candidates.begin(), candidates.end(), is_in_set);
  const std::vector<std::string> outcomes =
      examine_all(all_mutants(), flags, [&](const Mutant& mutant, const Trial& trial) {
        return outcome_of(mutant, candidates, trial);
      });
  const auto caught = std::ranges::count(outcomes, "caught");
  const auto alive = std::ranges::count(outcomes, "alive");
  const auto is_miss = [](const std::string& outcome) { return outcome.starts_with("missed"); };
  for (const std::string& outcome : outcomes) {
    if (outcome != "caught" && outcome != "alive") fmt::print("{}\n", outcome);
  }
  fmt::print(
      "Of {} mutants, the set catches {} as all {} candidates do; no candidate catches {}.\n",
      outcomes.size(), caught, candidates.size(), alive);
  return std::ranges::none_of(outcomes, is_miss) && caught > 500 ? 0 : 1;
}

int print_choice() {
  const std::vector<Known> candidates = known_candidates();
  std::set<int> numbers;
  for (const std::size_t place : choose(candidates, set_size))
    numbers.insert(1000 * candidates[place].group + candidates[place].number);
  fmt::print("{}\n", fmt::join(numbers, ", "));
  return 0;
}

}  // namespace
}  // namespace magishow::mutants

int main(int count, char** words) try {
  using namespace magishow::mutants;
  const std::string word = count > 1 ? words[1] : trapping;
  return word == "choose" ? print_choice() : measure(word);
} catch (const std::exception& error) {
  std::fprintf(stderr, "magishow_mutants: %s\n", error.what());
  return 2;
}
