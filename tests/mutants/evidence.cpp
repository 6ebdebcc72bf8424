#include "evidence.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "../extremes.hpp"
#include "generate/dice.hpp"
#include "show/groups.hpp"

namespace magishow::mutants {
namespace {

// Some candidates, of which the set should hold a few.
struct Need {
  std::vector<std::size_t> places;
  int required = 1;
  int met = 0;

  // The first few are a must, and each further one is worth half as much as the one before.
  [[nodiscard]] double worth() const {
    return met < required ? 100 : std::ldexp(1, required - met);
  }
};

// A character for each candidate: 0 for no points, p for a part, and else a dot. A group is dropped
// once so many of its shows catch the mutant that any set will.
std::string row_for(const std::vector<Known>& candidates, const Trial& trial) {
  std::string row(candidates.size(), '.');
  std::array<int, 4> tried{};
  std::array<int, 4> caught{};
  const auto is_open = [&](std::size_t group) {
    return caught[group] < 8 || 4 * caught[group] < tried[group];
  };
  for (std::size_t place = 0; place < candidates.size(); ++place) {
    const Known& one = candidates[place];
    if (std::ranges::none_of(std::array{0U, 1U, 2U, 3U}, [&](std::size_t group) {
          return one.in_group[group] && is_open(group);
        }))
      continue;
    const int share = trial(one.show, one.best);
    row[place] = share == 0 ? '0' : '.';
    if (share == 75) row[place] = 'p';
    for (std::size_t group = 0; group < groups.size(); ++group) {
      tried[group] += one.in_group[group];
      caught[group] += one.in_group[group] && share == 0;
    }
  }
  for (std::size_t group = 0; group < groups.size(); ++group) row += is_open(group) ? 'y' : 'n';
  return row;
}

void add_need(const std::vector<Known>& candidates, int required, auto test,
              std::vector<Need>& needs) {
  Need need = {.places = {}, .required = required};
  for (std::size_t place = 0; place < candidates.size(); ++place) {
    if (test(candidates[place], place)) need.places.push_back(place);
  }
  if (!need.places.empty()) needs.push_back(need);
}

void add_mutants(const std::vector<Known>& candidates, std::vector<Need>& needs) {
  std::vector<Mutant> mutants = all_mutants();
  std::erase_if(mutants, [](const Mutant& mutant) { return mutant.is_held_out; });
  const std::vector<std::string> rows = examine_all(
      mutants, "-O2",
      [&](const Mutant& /*mutant*/, const Trial& trial) { return row_for(candidates, trial); });
  for (const std::string& row : std::set(rows.begin(), rows.end())) {
    for (std::size_t group = 0; group < groups.size(); ++group) {
      if (row[candidates.size() + group] == 'n') continue;
      for (const std::string_view marks : {"0", "0p"}) {
        const auto catches = [&](const Known& one, std::size_t place) {
          return one.in_group[group] && marks.find(row[place]) != std::string_view::npos;
        };
        add_need(candidates, 1, catches, needs);
      }
    }
    // A small show shrinks to a smaller one.
    const auto is_small_catch = [&](const Known& one, std::size_t place) {
      return row[place] != '.' && one.show.rounds.size() <= 4 && one.show.magic <= 12;
    };
    if (row.back() == 'y') add_need(candidates, 1, is_small_catch, needs);
  }
}

void add_extremes(const std::vector<Known>& candidates, std::size_t group,
                  std::vector<Need>& needs) {
  std::vector<std::map<std::string, std::int64_t>> values;
  std::map<std::string, std::int64_t> largest;
  for (const Known& one : candidates) {
    for (const auto& [name, value] : values.emplace_back(extremes_of(one.show, one.best)))
      largest[name] = std::max(largest[name], one.in_group[group] ? value : 0);
  }
  for (const auto& extreme : largest) {
    const auto reaches = [&](const Known& one, std::size_t place) {
      return one.in_group[group] && extreme.second > 0 &&
             values[place][extreme.first] == extreme.second;
    };
    add_need(candidates, 2, reaches, needs);
    // Alone, a round at a boundary surely matters.
    const auto reaches_alone = [&](const Known& one, std::size_t place) {
      return extreme.second == 1 && one.show.rounds.size() == 1 && reaches(one, place);
    };
    add_need(candidates, 1, reaches_alone, needs);
  }
}

// For faults that no mutant stands for.
void add_purposes(const std::vector<Known>& candidates, std::vector<Need>& needs) {
  std::set<std::string> purposes;
  for (const Known& one : candidates) purposes.insert(one.purpose);
  for (const std::string& purpose : purposes) {
    for (const std::size_t group : {0U, 1U, 3U}) {
      const auto serves = [&](const Known& one, std::size_t /*place*/) {
        return one.purpose == purpose && one.in_group[group] &&
               (group != 3 || one.show.magic > 100);
      };
      add_need(candidates, group == 3 ? 1 : 0, serves, needs);
    }
  }
}

// Beside the start of a process, in an interpreted language.
double cost_of(const Known& one) {
  return 1 + static_cast<double>(extremes_of(one.show, one.best)["affordable rounds * K"]) / 1e6;
}

}  // namespace

std::vector<Known> known_candidates() {
  std::vector<Known> known;
  for (const generator::Candidate& one : generator::candidates()) {
    known.push_back({one, oracle::best_by_table(one.show), {}});
    for (std::size_t group = 0; group < groups.size(); ++group)
      known.back().in_group[group] = belongs_to(one.show, groups[group]);
  }
  generator::Dice(1).shuffle(known);
  return known;
}

std::vector<std::size_t> choose(const std::vector<Known>& candidates, std::size_t count) {
  std::vector<Need> needs;
  for (std::size_t group = 0; group < groups.size(); ++group)
    add_extremes(candidates, group, needs);
  add_purposes(candidates, needs);
  add_mutants(candidates, needs);
  std::vector<double> costs;
  std::ranges::transform(candidates, std::back_inserter(costs), cost_of);

  std::vector<std::size_t> chosen;
  while (chosen.size() < count) {
    std::vector<double> worths(candidates.size());
    for (const Need& need : needs) {
      for (const std::size_t place : need.places) worths[place] += need.worth() / costs[place];
    }
    for (const std::size_t place : chosen) worths[place] = -1;
    chosen.push_back(static_cast<std::size_t>(std::ranges::max_element(worths) - worths.begin()));
    for (Need& need : needs) need.met += std::ranges::binary_search(need.places, chosen.back());
  }
  return chosen;
}

}  // namespace magishow::mutants
