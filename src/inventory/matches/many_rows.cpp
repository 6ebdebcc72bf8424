#include "inventory/matches/many_rows.hpp"

#include "inventory/matches/packings.hpp"

namespace magishow::inventory {
namespace {

// Any set in the window will do until one is known. Then, for an exact sum, one unit of it must
// outweigh all the rows of a set. In a wider window, one row must outweigh the window.
Pay pay_for(const Query& query) {
  const std::int64_t width = query.sums.high - query.sums.low;
  if (query.too_long == no_length) return {};
  return width == 0 ? Pay{query.too_long + 1, 1} : Pay{1, 4 * width};
}

}  // namespace

Finding search_many_rows(const Ledger& ledger, const Query& query, knapsack::Control limits) {
  Finding finding = {.least_length = query.least_length, .work = work_per_row * ledger.size()};
  const Start start = start_of(ledger);
  if (query.sums.high < start.sum) return {.least_length = no_length, .work = finding.work};
  const SetsAsPackings sets(ledger, start, query.sums.high);
  Pay pay = pay_for(query);
  // With a smaller multiple the bound still holds, but the best packing may miss the window.
  if (sets.most_times(pay.charge) < 1) return finding;
  pay.times = static_cast<std::int64_t>(std::min<Wide>(pay.times, sets.most_times(pay.charge)));

  // A set in the window pays this at least, less the charge for each of its rows.
  const Wide gross = pay.times * (query.sums.low - start.sum) + pay.charge * start.length;
  const Wide floor = gross - Wide{pay.charge} * (query.too_long - 1) - 1;
  limits.floor = static_cast<std::int64_t>(std::clamp<Wide>(floor, 0, max_total));
  const std::int64_t width = query.sums.high - query.sums.low;
  if (width > 0) limits.gap = sets.gap_for(std::max(width, pay.charge / 2));
  const knapsack::Packing packing = sets.solve(pay, limits);
  finding.work += packing.work;

  if (const Wide charged = gross - packing.bound; charged > 0) {
    const Wide least = pay.charge == 0 ? no_length : (charged - 1) / pay.charge + 1;
    finding.least_length =
        static_cast<std::int64_t>(std::clamp<Wide>(least, query.least_length, no_length));
  }
  Set set = sets.set_of(packing);
  if (query.sums.holds(set.sum) && set.length < query.too_long) finding.set = std::move(set);
  return finding;
}

}  // namespace magishow::inventory
