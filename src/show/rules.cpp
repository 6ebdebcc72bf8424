#include "show/rules.hpp"

namespace magishow {

using std::to_string;

std::optional<std::string> broken_rule(const Round& round) {
  const auto ends = [&] {
    return "L = " + to_string(round.low) + ", R = " + to_string(round.high);
  };
  if (round.low > round.high) return "L is above R (" + ends() + "); expected L <= R";
  if (round.low < -max_end || round.high > max_end) {
    return "an end is too large (" + ends() + "); expected both within -10^11 to 10^11";
  }
  if ((round.low + round.high) % 2 != 0)
    return "L + R is odd (" + ends() + "); expected an even sum";
  return std::nullopt;
}

void require_valid(const Show& show) {
  if (show.magic < 0 || show.magic > max_magic) {
    throw InvalidShow("the magic K is " + to_string(show.magic) + "; expected 0 to 10^18");
  }
  if (std::ssize(show.rounds) > max_rounds) {
    throw InvalidShow("the show has " + to_string(show.rounds.size()) +
                      " rounds; expected at most " + to_string(max_rounds));
  }
  for (std::size_t i = 0; i < show.rounds.size(); ++i) {
    if (const auto rule = broken_rule(show.rounds[i])) {
      throw InvalidShow(i, "round " + to_string(i + 1) + ": ", *rule);
    }
  }
}

}  // namespace magishow
