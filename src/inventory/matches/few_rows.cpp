#include "inventory/matches/few_rows.hpp"

#include <bit>

#include "knapsack/meter.hpp"

namespace magishow::inventory {
namespace {

// Picks rows from the largest amount down, so that it meets each set once.
class Picker {
 public:
  Picker(const Ledger& ledger, std::span<const FewRows::Row> sorted, knapsack::Meter& meter)
      : ledger_(ledger), sorted_(sorted), meter_(meter) {}

  // Whether `count` more rows, at places before `end`, add up to `low` at least and `high` at most.
  bool pick(std::int64_t count, std::size_t end, Wide low, Wide high) {
    if (count == 0) return low <= 0 && high >= 0;
    if (end == 0) return false;
    end = places_up_to(high - Wide{count - 1} * sorted_[0].amount, end);
    if (count == 2) return end > 0 && pick_two(end - 1, low, high);
    while (end > 0 && Wide{sorted_[end - 1].amount} * count >= low) {
      meter_.spend(4);
      if (copies_left(end - 1) == 0) {
        --end;
        continue;
      }
      const std::int64_t amount = sorted_[end - 1].amount;
      picked_.push_back(end - 1);
      if (pick(count - 1, end, low - amount, high - amount)) return true;
      picked_.pop_back();
      --end;
      // Another row with the same amount would fare no better.
      if (end > 0 && sorted_[end - 1].amount == amount) end = places_up_to(amount - 1, end);
    }
    return false;
  }

  [[nodiscard]] Set set() const {
    Set picked;
    for (const std::size_t place : picked_) picked.add(ledger_, sorted_[place].index, 1);
    return picked;
  }

 private:
  bool pick_two(std::size_t top, Wide low, Wide high) {
    // No two amounts add up to as much as these ends.
    const auto narrow = [](Wide sum) {
      return static_cast<std::int64_t>(std::clamp<Wide>(sum, -no_length, no_length));
    };
    const Window sums = {narrow(low), narrow(high)};
    const auto width = static_cast<std::uint64_t>(sums.high - sums.low);
    // Both count from 1, so that `large` can pass the first place.
    std::size_t small = places_up_to(low - sorted_[top].amount - 1, top) + 1;
    std::size_t large = top + 1;
    meter_.spend((large - small) / 2);
    while (small <= large) {
      const std::int64_t sum = sorted_[small - 1].amount + sorted_[large - 1].amount;
      if (static_cast<std::uint64_t>(sum) - static_cast<std::uint64_t>(sums.low) > width) {
        // Without a branch, as no processor could foresee it.
        small += sum < sums.low ? 1 : 0;
        large -= sum < sums.low ? 0 : 1;
      } else if (copies_left(large - 1) == 0) {
        --large;
      } else if (copies_left(small - 1) >= (small == large ? 2 : 1)) {
        picked_.insert(picked_.end(), {large - 1, small - 1});
        return true;
      } else {
        ++small;
      }
    }
    return false;
  }

  // How many of the places before `end` hold `amount` or less.
  std::size_t places_up_to(Wide amount, std::size_t end) {
    meter_.spend(2 * static_cast<Work>(std::bit_width(end)));
    const auto fits = [&](const FewRows::Row& row) { return row.amount <= amount; };
    return static_cast<std::size_t>(std::ranges::partition_point(sorted_.first(end), fits) -
                                    sorted_.begin());
  }

  [[nodiscard]] std::int64_t copies_left(std::size_t place) const {
    return ledger_.copies[sorted_[place].index] - std::ranges::count(picked_, place);
  }

  const Ledger& ledger_;
  std::span<const FewRows::Row> sorted_;
  knapsack::Meter& meter_;
  std::vector<std::size_t> picked_;  // Places.
};

}  // namespace

FewRows::FewRows(const Ledger& ledger) : ledger_(ledger) {
  for (std::size_t row = 0; row < ledger.size(); ++row)
    largest_ = std::max(largest_, std::abs(ledger.amount(row)));
}

Work FewRows::work_to_sort() const {
  return sorted_.empty() ? ledger_.size() * static_cast<Work>(std::bit_width(ledger_.size())) : 0;
}

// Of equal amounts, the first row stands last, and is picked first.
void FewRows::sort() {
  sorted_.reserve(ledger_.size());
  for (std::size_t row = 0; row < ledger_.size(); ++row) {
    // No set with a larger one is in the solver's range, and two of the others can be added.
    if (std::abs(ledger_.amount(row)) < huge_number) sorted_.push_back({ledger_.amount(row), row});
  }
  std::ranges::sort(sorted_, [](const Row& one, const Row& other) {
    return one.amount != other.amount ? one.amount < other.amount : one.index > other.index;
  });
}

Finding FewRows::search(const Query& query, const knapsack::Control& limits) {
  Finding finding = {.least_length = query.least_length};
  const Wide reach = Wide{most_rows} * largest_;
  if (query.least_length > most_rows || query.sums.low > reach || query.sums.high < -reach ||
      work_to_sort() > limits.most_work)
    return finding;
  knapsack::Meter meter(0, [&] { return limits.keep_going(0, 0); });
  meter.set_deadline(limits.most_work);
  try {
    meter.spend(work_to_sort());
    if (sorted_.empty()) sort();
    Picker picker(ledger_, sorted_, meter);
    for (; finding.least_length < std::min(query.too_long, most_rows + 1); ++finding.least_length) {
      if (!picker.pick(finding.least_length, sorted_.size(), query.sums.low, query.sums.high))
        continue;
      finding.set = picker.set();
      break;
    }
  } catch (const knapsack::Stopped&) {  // NOLINT(bugprone-empty-catch): the lengths tried stand.
  }
  finding.work = meter.work();
  return finding;
}

}  // namespace magishow::inventory
