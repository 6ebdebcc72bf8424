#include "inventory/matches/shortest.hpp"

#include <utility>

#include "inventory/matches/many_rows.hpp"

namespace magishow::inventory {
namespace {

// A turn starts afresh, so the earlier ones waste a third of the last.
constexpr Work share_growth = 4;
constexpr Work past_all_shares = share_growth * Budget::whole;

}  // namespace

Shortest ShortestFinder::glance(const Window& sums, Work reserve) {
  if (sums.low > sums.high || budget_.left() == 0) return {};
  const knapsack::Control limits = budget_.limits(Budget::whole - reserve);
  Finding finding =
      few_rows_.search(ledger_, {.sums = sums, .least_length = 0, .too_long = 4}, limits);
  budget_.spend(finding.work);
  Shortest known = {std::move(finding.set), finding.least_length};
  return few_rows_.can_filter(2, limits) ? any(sums, std::move(known), reserve) : known;
}

Shortest ShortestFinder::any(const Window& sums, Shortest known, Work reserve) {
  for (Work share = first_share(); share < past_all_shares; share *= share_growth)
    take_turns(sums, {}, ledger_, known.least_length, known, share, reserve);
  return known;
}

// Lawler's partition: a set belongs to the first row of `avoided` of which it lacks a copy, and so
// holds all of the rows before that one.
Shortest ShortestFinder::other_than(const Set& avoided, const Window& sums, Shortest known) {
  std::vector<std::int64_t> least_lengths(avoided.entries.size(), known.least_length);
  for (Work share = first_share(); share < past_all_shares && budget_.left() > 0;
       share *= share_growth) {
    Set kept;
    Ledger rest = ledger_;
    for (std::size_t part = 0; part < least_lengths.size() && budget_.left() > 0; ++part) {
      const auto [row, copies] = avoided.entries[part];
      rest.copies[row] = copies - 1;
      take_turns(sums, kept, rest, least_lengths[part], known, share, 0);
      rest.copies[row] = ledger_.copies[row] - copies;
      kept.add(ledger_, row, copies);
    }
  }
  known.least_length = least_lengths.empty() ? no_length : std::ranges::min(least_lengths);
  return known;
}

// A turn takes O(rows) to start.
Work ShortestFinder::first_share() const { return (1 << 15) + 16 * ledger_.size(); }

void ShortestFinder::take_turns(const Window& sums, const Set& kept, const Ledger& rest,
                                std::int64_t& least_length, Shortest& best, Work share,
                                Work reserve) {
  const auto turn = [&](Work wanted, auto search) {
    least_length = std::max(least_length, kept.length);
    if (least_length >= best.length() || budget_.left() <= reserve) return;
    const auto less_kept = [&](std::int64_t length) {
      return length == no_length ? length : length - kept.length;
    };
    const Query query = {.sums = {sums.low - kept.sum, sums.high - kept.sum},
                         .least_length = less_kept(least_length),
                         .too_long = less_kept(best.length())};
    Finding finding = search(query, budget_.limits(std::min(wanted, budget_.left() - reserve)));
    budget_.spend(finding.work);
    least_length = std::min(finding.least_length, no_length - kept.length) + kept.length;
    if (!finding.set) return;
    for (const auto [row, copies] : kept.entries) finding.set->add(ledger_, row, copies);
    best.set = std::move(finding.set);
  };
  turn(share + few_rows_.work_to_sort(), [&](const Query& query, const auto& limits) {
    return few_rows_.search(rest, query, limits);
  });
  turn(share, [&](const Query& query, const auto& limits) {
    return search_many_rows(rest, query, limits);
  });
}

}  // namespace magishow::inventory
