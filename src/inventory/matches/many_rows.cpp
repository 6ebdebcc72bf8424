#include "inventory/matches/many_rows.hpp"

#include "knapsack/pieces.hpp"

namespace magishow::inventory {
namespace {

constexpr Work work_per_row = 12;  // To cut the pieces, pack them greedily and read the set off.

// The set with the lowest sum, which every packing starts from.
struct Start {
  Wide sum = 0;
  Wide length = 0;
};

Start start_of(const Ledger& ledger) {
  Start start;
  for (std::size_t row = 0; row < ledger.size(); ++row) {
    if (ledger.amount(row) >= 0) continue;
    start = {start.sum + Wide{ledger.amount(row)} * ledger.copies[row],
             start.length + ledger.copies[row]};
  }
  return start;
}

// What a piece pays: so many times its weight, less the charge for each row that it adds to a set.
struct Pay {
  std::int64_t times = 1;
  std::int64_t charge = 0;
};

// The sets with a sum up to `highest`, as the packings of a knapsack.
class SetsAsPackings {
 public:
  SetsAsPackings(const Ledger& ledger, const Start& start, std::int64_t highest)
      : ledger_(ledger), capacity_(static_cast<std::int64_t>(highest - start.sum)) {
    const bool is_counted = ledger.scaled.pieces.has_value();
    rows_.reserve(ledger.size());
    for (std::size_t row = 0; row < ledger.size(); ++row) {
      const std::int64_t size = std::abs(ledger.amount(row));
      if (size == 0 || size > capacity_) continue;
      const std::int64_t own = ledger.copies[row];
      knapsack::for_each_piece(own > 1 ? std::min(own, capacity_ / size) : own,
                               [&](std::int64_t copies) {
                                 rows_.push_back(static_cast<std::uint32_t>(row));
                                 if (is_counted) copies_.push_back(copies);
                                 heaviest_ = std::max(heaviest_, size * copies);
                                 most_copies_ = std::max(most_copies_, copies);
                               });
    }
  }

  // The largest `Pay::times` that keeps the solver's range. It may be 0 or less.
  [[nodiscard]] Wide most_times(std::int64_t charge) const {
    const std::int64_t most = max_total / std::max<std::int64_t>(std::ssize(rows_), 1);
    return (most - Wide{charge} * most_copies_) / heaviest_;
  }

  [[nodiscard]] knapsack::Packing solve(const Pay& pay, const knapsack::Control& limits) const {
    const auto read = [&](std::size_t first, std::size_t count, std::int64_t* weights,
                          std::int64_t* profits) {
      for (std::size_t i = 0; i < count; ++i) {
        const std::int64_t copies = copies_in(first + i);
        const std::int64_t amount = ledger_.amount(rows_[first + i]);
        weights[i] = std::abs(amount) * copies;
        profits[i] = std::max<std::int64_t>(
            pay.times * weights[i] - pay.charge * (amount > 0 ? copies : -copies), 0);
      }
    };
    return knapsack::solve({.capacity = std::min(capacity_, max_total),
                            .size = rows_.size(),
                            .real = rows_.size(),
                            .largest = pay.times * heaviest_ + pay.charge * most_copies_,
                            .read = read},
                           limits);
  }

  [[nodiscard]] Set set_of(const knapsack::Packing& packing) const {
    Set set;
    std::size_t piece = 0;
    for (std::size_t row = 0; row < ledger_.size(); ++row) {
      std::int64_t packed = 0;
      for (; piece < rows_.size() && rows_[piece] == row; ++piece)
        packed += packing.taken[piece] * copies_in(piece);
      set.add(ledger_, row, ledger_.amount(row) < 0 ? ledger_.copies[row] - packed : packed);
    }
    return set;
  }

  // The solver's gap, for a profit of about the capacity.
  [[nodiscard]] double gap_for(std::int64_t miss) const {
    return miss >= capacity_ ? 1 : static_cast<double>(miss) / static_cast<double>(capacity_);
  }

 private:
  [[nodiscard]] std::int64_t copies_in(std::size_t piece) const {
    return copies_.empty() ? 1 : copies_[piece];
  }

  const Ledger& ledger_;
  std::int64_t capacity_;
  std::vector<std::uint32_t> rows_;   // Of each piece.
  std::vector<std::int64_t> copies_;  // The same, if copies are counted.
  std::int64_t heaviest_ = 1;
  std::int64_t most_copies_ = 1;
};

// Any set in the window will do until one is known. Then, for an exact sum, one unit of it must
// outweigh all the rows of a set. In a wider window, one row must outweigh the window.
Pay pay_for(const Query& query) {
  const std::int64_t width = query.sums.high - query.sums.low;
  if (query.too_long == no_length) return {};
  return width == 0 ? Pay{query.too_long + 1, 1} : Pay{1, 4 * width};
}

// The ledger with each amount negated, and with only the copies that a least sum can need. An
// amount that is enough alone is left to the caller, as it may be far past the solver's range.
Ledger mirrored(const Ledger& ledger, Wide needed) {
  Ledger mirror = {ledger.scaled, ledger.copies, -1};
  for (std::size_t row = 0; row < ledger.size(); ++row) {
    const std::int64_t amount = ledger.amount(row);
    std::int64_t& copies = mirror.copies[row];
    if (amount >= needed) copies = 0;
    if (amount > 0 && copies > 1)
      copies = static_cast<std::int64_t>(std::min<Wide>(copies, (needed - 1) / amount + 1));
  }
  return mirror;
}

// The negative amounts, and the least amount that is `needed` or more.
std::optional<Set> start_and_one_row(const Ledger& ledger, Wide needed) {
  Set set;
  std::optional<std::size_t> least;
  for (std::size_t row = 0; row < ledger.size(); ++row) {
    const std::int64_t amount = ledger.amount(row);
    if (amount < 0) set.add(ledger, row, ledger.copies[row]);
    if (amount >= needed && ledger.copies[row] > 0 && (!least || amount < ledger.amount(*least)))
      least = row;
  }
  if (needed <= 0) return set;
  if (!least) return std::nullopt;
  set.add(ledger, *least, 1);
  return set;
}

Nearest nearest_above_of_several(const Ledger& ledger, std::int64_t sum, Wide needed,
                                 std::int64_t noise, knapsack::Control limits) {
  const Ledger mirror = mirrored(ledger, needed);
  const Start start = start_of(mirror);
  if (start.sum > -sum - 1) return {.is_proven = true};
  if (start.sum < -huge_number) return {};
  const SetsAsPackings sets(mirror, start, -sum - 1);
  if (sets.most_times(0) < 1) return {};
  limits.gap = sets.gap_for(noise);
  const knapsack::Packing packing = sets.solve({}, limits);
  Set set = sets.set_of(packing);
  set.sum = -set.sum;
  return {std::move(set), packing.stop == knapsack::Stop::none, packing.work};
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

Nearest nearest_above(const Ledger& ledger, std::int64_t sum, std::int64_t noise,
                      const knapsack::Control& limits) {
  const Wide needed = Wide{sum} + 1 - start_of(ledger).sum;
  std::optional<Set> one = start_and_one_row(ledger, needed);
  if (needed <= 0) return {std::move(one), true};
  Nearest nearest = nearest_above_of_several(ledger, sum, needed, noise, limits);
  nearest.work += work_per_row * ledger.size();
  if (!one || (nearest.set && nearest.set->sum < one->sum)) return nearest;
  // Such an amount stands for any larger one, so the sum is not known.
  if (ledger.amount(one->entries.back().row) >= huge_number) return {.work = nearest.work};
  nearest.set = std::move(one);
  return nearest;
}

}  // namespace magishow::inventory
