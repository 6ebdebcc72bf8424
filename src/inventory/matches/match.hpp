// The rows that a person means by a total. Among a few dozen amounts nearly every total is also met
// by chance, so a set that merely adds up tells little. The likeliest is the shortest, and it can
// be trusted if there is no other.
#pragma once

#include "inventory/choice.hpp"

namespace magishow::inventory {

struct Subset {
  Decimal sum;
  Counts counts;
};

struct Match {
  Choice choice{};            // Its status is that of the sum.
  bool is_ruled_out = false;  // That any set matches. A gap or a limit may leave a miss open.
  bool is_fewest = false;
  // On a match, the shortest set that matches too, and does not only add rows to the choice.
  std::optional<Subset> other{};
  // On a miss, the nearest sum above the total.
  std::optional<Subset> above{};
  bool is_lead_proven = false;  // That the one of these two that applies is right, even if none.
};

// Requires a target. Beside the search for the sum, it spends one `Budget`, and two on a miss.
Match match_total(const Scaled& scaled, const detail::Controls& controls);

}  // namespace magishow::inventory
