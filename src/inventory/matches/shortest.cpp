#include "inventory/matches/shortest.hpp"

#include <utility>

#include "inventory/matches/many_rows.hpp"

namespace magishow::inventory {
namespace {

// A turn starts afresh, so the earlier ones waste a third of the last.
constexpr Work share_growth = 4;
constexpr Work past_all_shares = share_growth * Budget::whole;

}  // namespace

Shortest ShortestFinder::glance(const Window& sums) {
  if (sums.low > sums.high || budget_.left() == 0) return {};
  Finding finding = few_rows_.search({sums, 0, 4}, budget_.limits(Budget::whole * 2 / 3));
  budget_.spend(finding.work);
  return {std::move(finding.set), finding.least_length};
}

Shortest ShortestFinder::any(const Window& sums, Shortest known, Work reserve) {
  for (Work share = first_share(); share < past_all_shares; share *= share_growth)
    take_turns(sums, {}, known.least_length, known, share, reserve);
  return known;
}

// Lawler's partition: a set belongs to the first row of `avoided` of which it lacks a copy, and so
// holds all of the rows before that one.
Shortest ShortestFinder::other_than(const Set& avoided, const Window& sums, Shortest known) {
  std::vector<std::int64_t> least_lengths(avoided.entries.size(), known.least_length);
  for (Work share = first_share(); share < past_all_shares; share *= share_growth) {
    Set kept;
    for (std::size_t part = 0; part < least_lengths.size() && budget_.left() > 0; ++part) {
      const auto [row, copies] = avoided.entries[part];
      const std::int64_t all = std::exchange(ledger_.copies[row], copies - 1);
      take_turns(sums, kept, least_lengths[part], known, share, 0);
      ledger_.copies[row] = all - copies;
      kept.add(ledger_, row, copies);
    }
    for (const auto [row, copies] : kept.entries) ledger_.copies[row] += copies;
  }
  known.least_length = least_lengths.empty() ? no_length : std::ranges::min(least_lengths);
  return known;
}

// A turn takes O(rows) to start.
Work ShortestFinder::first_share() const { return (1 << 15) + 16 * ledger_.size(); }

void ShortestFinder::take_turns(const Window& sums, const Set& kept, std::int64_t& least_length,
                                Shortest& best, Work share, Work reserve) {
  const auto turn = [&](Work wanted, auto search) {
    least_length = std::max(least_length, kept.length);
    if (least_length >= best.length() || budget_.left() <= reserve) return;
    const auto less_kept = [&](std::int64_t length) {
      return length == no_length ? length : length - kept.length;
    };
    const Query query = {{sums.low - kept.sum, sums.high - kept.sum},
                         less_kept(least_length),
                         less_kept(best.length())};
    Finding finding = search(query, budget_.limits(std::min(wanted, budget_.left() - reserve)));
    budget_.spend(finding.work);
    least_length = std::min(finding.least_length, no_length - kept.length) + kept.length;
    if (!finding.set) return;
    for (const auto [row, copies] : kept.entries) finding.set->add(ledger_, row, copies);
    best.set = std::move(finding.set);
  };
  turn(share + few_rows_.work_to_sort(),
       [&](const Query& query, const auto& limits) { return few_rows_.search(query, limits); });
  turn(share, [&](const Query& query, const auto& limits) {
    return search_many_rows(ledger_, query, limits);
  });
}

}  // namespace magishow::inventory
