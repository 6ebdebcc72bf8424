// Sets of rows as the packings of a knapsack. As in total.hpp, each negative amount starts as
// taken, and leaving it out is the item.
#pragma once

#include "inventory/matches/ledger.hpp"
#include "knapsack/pieces.hpp"

namespace magishow::inventory {

// To cut the pieces, pack them greedily and read the set off.
inline constexpr Work work_per_row = 12;

// The set with the lowest sum, which every packing starts from.
struct Start {
  Wide sum = 0;
  Wide length = 0;
};

inline Start start_of(const Ledger& ledger) {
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

}  // namespace magishow::inventory
