// The sizes and sums that the judge's set must take to their largest, and the boundaries that it
// must touch, in each group.
#pragma once

#include <map>
#include <string>

#include "oracle.hpp"

namespace magishow {

// Each is 0 where the show does not touch that boundary.
inline std::map<std::string, std::int64_t> boundaries_of(const Show& show) {
  std::map<std::string, std::int64_t> touched;
  const std::int64_t k = show.magic;
  const std::array<std::pair<const char*, std::int64_t>, 9> places = {{{"-10^6", -1'000'000},
                                                                       {"-K-1", -k - 1},
                                                                       {"-K", -k},
                                                                       {"-1", -1},
                                                                       {"0", 0},
                                                                       {"1", 1},
                                                                       {"K", k},
                                                                       {"K+1", k + 1},
                                                                       {"10^6", 1'000'000}}};
  for (const Round& round : show.rounds) {
    const bool pays = round.low < round.high || std::abs(round.low) == 1'000'000;
    for (const auto& [name, place] : places) {
      if (pays && round.low == place && round.low + round.high >= 0)
        touched[std::string("L = ") + name] = 1;
      if (pays && round.high == -place && round.low + round.high <= 0)
        touched[std::string("-R = ") + name] = 1;
    }
    if (round.low == round.high) touched[round.low == 0 ? "L = R = 0" : "L = R"] = 1;
  }
  return touched;
}

inline std::map<std::string, std::int64_t> extremes_of(const Show& show, std::int64_t best_score) {
  const oracle::Reduced reduced(show);
  const std::int64_t n = std::ssize(show.rounds);
  const std::int64_t k = show.magic;
  std::map<std::string, std::int64_t> values = boundaries_of(show);
  values.insert({{"N * K", n * k},
                 {"N - K", n - k},
                 {"K - N", k - n},
                 {"N = K = 1", n * k == 1},
                 {"score", best_score},
                 {"free points", reduced.free},
                 {"bought points", best_score - reduced.free},
                 {"units", reduced.units}});
  for (const Round& round : show.rounds) {
    values["sum of L"] += round.low;
    values["sum of -R"] -= round.high;
    values["sum of widths"] += round.high - round.low;
  }
  for (const auto& [cost, points] : reduced.items) {
    values["sum of costs"] += cost;
    if (cost > k || points == 0) continue;
    values["affordable rounds * K"] += k;
    values["affordable costs"] += cost;
    values["affordable points"] += points;
  }
  return values;
}

}  // namespace magishow
