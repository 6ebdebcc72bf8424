// The facts about a plan that the table, the picture and the JSON all show.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "show_files/answer.hpp"

namespace magishow::report {

struct Totals {
  Points free = 0;      // Earned by doing nothing.
  Points per_unit = 0;  // Bought in rounds that hold zero.
  Points whole = 0;     // From the other rounds.
  Magic on_units = 0;
  Magic on_whole = 0;
};

struct Explanation {
  const Show& show;
  const Solution& best;
  const std::optional<Answer>& own;   // Someone's own plan, with one trick a round.
  std::vector<std::size_t> listed{};  // In order.
  Totals totals{};
  Tally rest{};     // The best plan, in the rounds that are not listed.
  Tally own_sum{};  // The own plan, in all the rounds.
  Tally own_rest{};
  std::size_t differing = 0;

  [[nodiscard]] bool differs(std::size_t round) const {
    return own && own->tricks[round] != best.tricks[round];
  }
  [[nodiscard]] Points points(std::size_t round) const {
    return points_for(show.rounds[round], best.tricks[round]);
  }
  [[nodiscard]] Points own_points(std::size_t round) const {
    return points_for(show.rounds[round], own->tricks[round]);
  }
  [[nodiscard]] std::size_t unlisted() const { return show.rounds.size() - listed.size(); }
  [[nodiscard]] Magic magic_left() const { return show.magic - totals.on_units - totals.on_whole; }
};

// A show of more rounds than this is a long one.
inline constexpr std::size_t short_list = 32;

// Lists every round, or else up to `most` that matter most. Those are the ones where the plans
// differ, if any do. Otherwise they are those where magic earns most, and then those with most free
// points. Refers to its arguments. O(n log most).
Explanation explain(const Show& show, const Solution& best, const std::optional<Answer>& own,
                    std::size_t most);

std::string trick_in_words(Trick trick);

}  // namespace magishow::report
