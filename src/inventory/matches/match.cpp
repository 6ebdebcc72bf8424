#include "inventory/matches/match.hpp"

#include <utility>

#include "inventory/matches/nearest.hpp"
#include "inventory/matches/shortest.hpp"

namespace magishow::inventory {
namespace {

Ledger ledger_of(const Scaled& scaled) {
  const std::vector<std::int64_t>& copies = scaled.target.value().copies;
  return {scaled,
          copies.empty() ? std::vector<std::int64_t>(scaled.knapsack.items.size(), 1) : copies};
}

Set set_of(const Counts& counts, const Ledger& ledger) {
  Set set;
  for (std::size_t row = 0; row < counts.size(); ++row) set.add(ledger, row, counts[row]);
  return set;
}

template <class Count>
Counts counts_as(const Set& set, std::size_t rows) {
  std::vector<Count> counts(rows);
  for (const auto [row, copies] : set.entries) counts[row] += static_cast<Count>(copies);
  return Counts(std::move(counts));
}

bool holds_all_of(const Counts& counts, const Set& set) {
  return std::ranges::all_of(
      set.entries, [&](const Set::Entry& entry) { return counts[entry.row] >= entry.copies; });
}

class Matcher {
 public:
  Matcher(const Scaled& scaled, const detail::Controls& controls)
      : scaled_(scaled),
        target_(scaled.target.value()),
        ledger_(ledger_of(scaled)),
        budget_(controls, ledger_.size()) {}

  Match run() {
    Shortest answer = find_sum();
    Counts first = subset_of(answer.set.value()).counts;
    const bool is_match = target_.matching.holds(answer.set.value().sum);
    if (match_.choice.status == Status::optimal) {
      const Window sums = is_match ? target_.matching : same_as(answer.set.value().sum);
      answer = finder_.any(sums, std::move(answer), reserve);
      is_match ? find_other(answer, std::move(first)) : find_above();
    }
    Subset taken = subset_of(answer.set.value());
    Choice& choice = match_.choice;
    choice.profit = choice.weight = taken.sum;
    // Within their noise, all matches of computed amounts are as good.
    if (is_match || choice.bound.digits < taken.sum.digits) choice.bound = taken.sum;
    choice.counts = std::move(taken.counts);
    match_.is_fewest = answer.is_proven();
    return std::move(match_);
  }

 private:
  static constexpr Work reserve = Budget::whole / 3;  // For another set, or the nearest above.

  // A short match spares the knapsack, which large amounts can make slow.
  Shortest find_sum() {
    Shortest answer = finder_.glance(target_.matching, reserve);
    if (answer.set) return answer;
    match_.choice = choose(scaled_, budget_.controls());
    answer.set = set_of(std::exchange(match_.choice.counts, {}), ledger_);
    if (target_.matching.holds(answer.set->sum)) return answer;
    match_.is_ruled_out = answer.least_length == no_length ||
                          match_.choice.bound.digits < target_.matching.low ||
                          target_.lowest.digits > target_.matching.high;
    // The glance was spent on another sum.
    budget_.renew();
    return {std::move(answer.set)};
  }

  // The sums that only noise sets apart from this one, on its side of the total.
  [[nodiscard]] Window same_as(std::int64_t sum) const {
    const Window near = {sum - target_.noise, sum + target_.noise};
    return sum > target_.matching.high
               ? Window{std::max(near.low, target_.matching.high + 1), near.high}
               : Window{near.low, std::min(near.high, target_.matching.low - 1)};
  }

  // The `earlier` answer may be such a set. It may come upon a shorter set than the answer, which
  // then takes that one's place.
  void find_other(Shortest& answer, Counts earlier) {
    for (;;) {
      Set& avoided = answer.set.value();
      avoided = set_of(subset_of(avoided).counts, ledger_);  // Each row once.
      // A small amount is the easiest to do without.
      std::ranges::stable_sort(avoided.entries, {}, [&](const Set::Entry& entry) {
        return std::abs(ledger_.amount(entry.row));
      });
      Shortest other = {.least_length = answer.least_length};
      if (!holds_all_of(earlier, avoided)) other.set = set_of(earlier, ledger_);
      other = finder_.other_than(avoided, target_.matching, std::move(other));
      // A shorter set than the answer cannot hold all of it.
      answer.least_length = std::min(other.least_length, answer.length());
      if (other.length() >= answer.length()) {
        match_.is_lead_proven = other.is_proven();
        if (other.set) match_.other = subset_of(*other.set);
        return;
      }
      earlier = subset_of(std::exchange(answer.set, std::move(other.set)).value()).counts;
    }
  }

  void find_above() {
    if (budget_.left() == 0) return;
    Nearest nearest = nearest_above(ledger_, target_.matching.high, target_.noise,
                                    budget_.limits(budget_.left() * 2 / 3));
    budget_.spend(nearest.work);
    match_.is_lead_proven = nearest.is_proven;
    if (!nearest.set) return;
    const Window sums = same_as(nearest.set->sum);
    match_.above = subset_of(finder_.any(sums, {std::move(nearest.set)}, 0).set.value());
  }

  [[nodiscard]] Subset subset_of(const Set& set) const {
    return {{set.sum, scaled_.places[weight]},
            target_.copies.empty() ? counts_as<std::uint8_t>(set, ledger_.size())
                                   : counts_as<std::int64_t>(set, ledger_.size())};
  }

  const Scaled& scaled_;
  const Target& target_;
  const Ledger ledger_;
  Budget budget_;
  ShortestFinder finder_{ledger_, budget_};
  Match match_;
};

}  // namespace

Match match_total(const Scaled& scaled, const detail::Controls& controls) {
  return Matcher(scaled, controls).run();
}

}  // namespace magishow::inventory
