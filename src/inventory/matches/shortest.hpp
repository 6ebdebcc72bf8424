// The shortest set with a sum in a window. Nothing tells beforehand which of the two searches will
// find it, so they take turns, on shares of work that grow.
#pragma once

#include "inventory/matches/budget.hpp"
#include "inventory/matches/few_rows.hpp"

namespace magishow::inventory {

struct Shortest {
  std::optional<Set> set{};       // The shortest so far.
  std::int64_t least_length = 0;  // Of any set that is asked for.

  [[nodiscard]] std::int64_t length() const { return set ? set->length : no_length; }
  [[nodiscard]] bool is_proven() const { return least_length >= length(); }
};

class ShortestFinder {
 public:
  ShortestFinder(const Ledger& ledger, Budget& budget) : ledger_(ledger), budget_(budget) {}

  // Looks among the sets of up to three rows, and in a list that is short enough among longer ones.
  Shortest glance(const Window& sums, Work reserve);

  // Goes on from what is `known`, and leaves `reserve` of the budget.
  Shortest any(const Window& sums, Shortest known, Work reserve);

  // Among the sets that lack some copy of `avoided`. It must name each row once.
  Shortest other_than(const Set& avoided, const Window& sums, Shortest known);

 private:
  [[nodiscard]] Work first_share() const;

  // Gives each search one turn on the sets that hold all of `kept`, and some of the `rest`.
  void take_turns(const Window& sums, const Set& kept, const Ledger& rest,
                  std::int64_t& least_length, Shortest& best, Work share, Work reserve);

  const Ledger& ledger_;
  Budget& budget_;
  FewRows few_rows_{ledger_};
};

}  // namespace magishow::inventory
