#include "inventory/matches/few_rows.hpp"

#include <bit>
#include <numeric>
#include <utility>

namespace magishow::inventory {
namespace {

// Picks rows from the largest amount down, so that it meets each set once.
class Picker {
 public:
  Picker(const Ledger& ledger, std::span<const FewRows::Row> sorted,
         const FewRows::Filters& filters, knapsack::Meter& meter)
      : ledger_(ledger), sorted_(sorted), filters_(filters), meter_(meter) {}

  // Whether `count` more rows, at places before `end`, add up to `low` at least and `high` at most.
  bool pick(std::int64_t count, std::size_t end, Wide low, Wide high) {
    if (count == 0) return low <= 0 && high >= 0;
    if (end == 0) return false;
    end = places_up_to(high - Wide{count - 1} * sorted_[0].amount, end);
    if (count == 2) return end > 0 && pick_two(end - 1, low, high);
    while ((end = next_place(count, end, low)) > 0) {
      meter_.spend(12);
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
  // Counted from 1, the last before `end` whose amount may be the largest of `count`; or 0.
  std::size_t next_place(std::int64_t count, std::size_t end, Wide low) {
    const std::optional<SumFilter>& rest = filters_[static_cast<std::size_t>(count - 1)];
    std::size_t place = end;
    bool is_found = false;
    for (; place > 0 && Wide{sorted_[place - 1].amount} * count >= low; --place) {
      is_found =
          !rest || rest->may_hold(static_cast<std::uint64_t>(low - sorted_[place - 1].amount));
      if (is_found) break;
    }
    meter_.spend(end - place);
    return is_found ? place : 0;
  }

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
    if (end == 0 || sorted_[end - 1].amount <= amount) return end;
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
  const FewRows::Filters& filters_;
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
  for (std::size_t row = ledger_.size(); row-- > 0;) {
    // No set with a larger one is in the solver's range, and two of the others can be added.
    if (std::abs(ledger_.amount(row)) < huge_number) sorted_.push_back({ledger_.amount(row), row});
  }
  // A radix sort, lowest digit first, as there may be millions of rows.
  constexpr int digit_bits = 11;
  std::vector<Row> next(sorted_.size());
  const auto offset = static_cast<std::uint64_t>(std::min(largest_, huge_number));
  for (int shift = 0; shift < 64 && 2 * offset >> shift > 0; shift += digit_bits) {
    const auto digit_of = [&](const Row& row) {
      return (static_cast<std::uint64_t>(row.amount) + offset) >> shift & ((1 << digit_bits) - 1);
    };
    std::array<std::size_t, 1 << digit_bits> places{};
    for (const Row& row : sorted_) ++places[digit_of(row)];
    std::exclusive_scan(places.begin(), places.end(), places.begin(), std::size_t{0});
    for (const Row& row : sorted_) next[places[digit_of(row)]++] = row;
    sorted_.swap(next);
  }
}

// A set takes from 0 to all of a row's copies.
double FewRows::sets_of(std::size_t length) const {
  std::array<double, most_rows + 1> sets = {1};
  const auto singles = static_cast<double>(std::ranges::count(ledger_.copies, 1));
  for (std::size_t own = 0; own < length; ++own) {
    const auto rows = static_cast<double>(own);
    sets[own + 1] = sets[own] * (singles - rows) / (rows + 1);
  }
  for (const std::int64_t copies : ledger_.copies) {
    if (copies == 1) continue;
    for (std::size_t own = length; own > 0; --own) {
      for (std::size_t taken = 1; taken <= own && std::cmp_less_equal(taken, copies); ++taken)
        sets[own] += sets[own - taken];
    }
  }
  return sets[length];
}

bool FewRows::can_filter(std::size_t length, const knapsack::Control& limits) const {
  const auto words = static_cast<double>(std::bit_floor(limits.memory_limit / 8));
  return sets_of(length) <= SumFilter::most_sums_in_a_word * words;
}

void FewRows::add_sums(SumFilter& filter, std::size_t length, std::size_t end,
                       std::uint64_t sum) const {
  for (std::size_t place = 0; place < end; ++place) {
    const auto [amount, index] = sorted_[place];
    for (std::size_t taken = 1;
         taken <= length && std::cmp_less_equal(taken, ledger_.copies[index]); ++taken) {
      const std::uint64_t more = sum + taken * static_cast<std::uint64_t>(amount);
      taken == length ? filter.add(more) : add_sums(filter, length - taken, place, more);
    }
  }
}

bool FewRows::make_filters(std::size_t longest, std::uint64_t width,
                           const knapsack::Control& limits, knapsack::Meter& meter) {
  for (std::size_t length = 2; length <= longest; ++length) {
    std::optional<SumFilter>& filter = filters_[length];
    if (filter) continue;
    if (!can_filter(length, limits)) break;
    const auto sets = static_cast<std::size_t>(sets_of(length));
    if (meter.work() + sets > limits.most_work) return false;
    add_sums(filter.emplace(std::bit_floor(std::min(sets + 1, limits.memory_limit / 8)), width),
             length, sorted_.size(), 0);
    meter.spend(sets);
  }
  return true;
}

Finding FewRows::search(const Ledger& rest, const Query& query, const knapsack::Control& limits) {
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
    const auto width = static_cast<std::uint64_t>(query.sums.high - query.sums.low);
    for (std::optional<SumFilter>& filter : filters_) {
      if (filter && !filter->suits(width)) filter.reset();
    }
    Picker picker(rest, sorted_, filters_, meter);
    for (; finding.least_length < std::min(query.too_long, most_rows + 1); ++finding.least_length) {
      if (!make_filters(static_cast<std::size_t>(finding.least_length) / 2, width, limits, meter))
        break;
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
