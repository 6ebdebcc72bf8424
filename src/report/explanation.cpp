#include "report/explanation.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace magishow::report {
namespace {

std::vector<std::size_t> rounds_that_matter(const Explanation& facts, std::size_t most) {
  const auto importance = [&](std::size_t i) {
    const Points free = points_for(facts.show.rounds[i], 0);
    const Points change = facts.differs(i) ? std::abs(facts.own_points(i) - facts.points(i)) : -1;
    return std::tuple(change, facts.points(i) - free, free, ~i);
  };
  std::vector<std::size_t> rounds(facts.show.rounds.size());
  std::iota(rounds.begin(), rounds.end(), 0);
  if (rounds.size() <= most) return rounds;
  std::vector<std::size_t> chosen(facts.differing > 0 ? std::min(most, facts.differing) : most);
  std::partial_sort_copy(
      rounds.begin(), rounds.end(), chosen.begin(), chosen.end(),
      [&](std::size_t a, std::size_t b) { return importance(a) > importance(b); });
  // A few rounds without a trick are enough to show where the free points come from.
  const auto idle = std::ranges::count_if(
      chosen, [&](std::size_t i) { return facts.best.tricks[i] == 0 && !facts.differs(i); });
  if (idle > 4) chosen.erase(chosen.end() - (idle - 4), chosen.end());
  std::ranges::sort(chosen);
  return chosen;
}

Tally outside_the_list(const Explanation& facts, const std::vector<Trick>& tricks) {
  Tally sums = tally(facts.show, tricks);
  for (const std::size_t i : facts.listed) {
    sums.cost -= std::abs(tricks[i]);
    sums.score -= points_for(facts.show.rounds[i], tricks[i]);
  }
  return sums;
}

}  // namespace

Explanation explain(const Show& show, const Solution& best, const std::optional<Answer>& own,
                    std::size_t most) {
  Explanation facts = {show, best, own};
  Totals& totals = facts.totals;
  for (std::size_t i = 0; i < show.rounds.size(); ++i) {
    const Points free = points_for(show.rounds[i], 0);
    const bool by_the_unit = holds_zero(show.rounds[i]);
    totals.free += free;
    (by_the_unit ? totals.per_unit : totals.whole) += facts.points(i) - free;
    (by_the_unit ? totals.on_units : totals.on_whole) += std::abs(best.tricks[i]);
    facts.differing += facts.differs(i) ? 1U : 0U;
  }
  facts.listed = rounds_that_matter(facts, most);
  facts.rest = outside_the_list(facts, best.tricks);
  if (own) {
    facts.own_sum = tally(show, own->tricks);
    facts.own_rest = outside_the_list(facts, own->tricks);
  }
  return facts;
}

std::string trick_in_words(Trick trick) {
  if (trick == 0) return "nothing";
  return (trick > 0 ? "conjure " : "vanish ") + std::to_string(std::abs(trick));
}

}  // namespace magishow::report
