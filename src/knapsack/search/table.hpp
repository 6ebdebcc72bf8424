// The textbook's table, over the core. Where nearly every weight is reached, a cell or a bit for
// each is far cheaper than a front. It knows its cost beforehand, and always ends in a proof.
//
// It keeps no row but the last. Instead, each half of the items gets a row, the two rows tell how
// to divide the capacity, and each half is then packed in the same way (Hirschberg, 1975).
// O(flips * capacity) time, of which that takes half, and O(capacity) memory.
#pragma once

#include <numeric>

#include "knapsack/order.hpp"
#include "knapsack/search/rows.hpp"

namespace magishow::knapsack {

// Packs plain items, which are lightest first, as that keeps the rows short for longest.
template <class Row>
class HalvingTable {
 public:
  HalvingTable(std::span<const Item> items, const Context& context)
      : items_(items), context_(context) {}

  // The places of the items of a best packing, or nothing if that pays less than `enough`.
  std::optional<Buffer<std::size_t>> pack(Weight capacity, Profit enough) {
    const Division division = divide({0, 1}, capacity);
    if (division.profit < enough) return std::nullopt;
    Buffer<std::size_t> taken(context_.meter);
    take_halves({0, 1}, division, taken);
    return taken;
  }

 private:
  // Every so many items, so that halves weigh about the same.
  struct Part {
    std::size_t first;
    std::size_t stride;

    [[nodiscard]] Part half(std::size_t which) const {
      return {first + which * stride, 2 * stride};
    }
  };

  // Calls `visit` with the place of each item of the part that fits.
  void for_each(Part part, Weight capacity, auto visit) const {
    for (std::size_t i = part.first; i < items_.size() && items_[i].weight <= capacity;
         i += part.stride) {
      context_.meter.spend(4);
      visit(i);
    }
  }

  [[nodiscard]] Weight weight_of(Part part, Weight capacity) const {
    Weight sum = 0;
    for_each(part, capacity, [&](std::size_t i) { sum += items_[i].weight; });
    return sum;
  }

  [[nodiscard]] Division divide(Part part, Weight capacity) const {
    const Weight total = weight_of(part, capacity);
    const auto row_of = [&](Part half) {
      Row row(std::min(capacity, weight_of(half, capacity)), context_);
      // A best packing has no room for an item that it leaves out. So of the items so far, it
      // leaves out no more than the excess weight and one item.
      const Weight most_left_out = std::max<Weight>(total - capacity, 0) + items_.back().weight;
      Weight sum = 0;
      for_each(half, capacity, [&](std::size_t i) {
        sum += items_[i].weight;
        row.add(items_[i], sum - most_left_out, std::min(sum, capacity));
      });
      return row;
    };
    return row_of(part.half(0)).divide(row_of(part.half(1)), capacity);
  }

  void take_halves(Part part, const Division& division, Buffer<std::size_t>& taken) const {
    for (const std::size_t which : {0U, 1U}) {
      const Part half = part.half(which);
      const Weight capacity = division.capacities[which];
      if (weight_of(half, capacity) <= capacity) {
        for_each(half, capacity, [&](std::size_t i) { taken.push_back(i); });
      } else {
        take_halves(half, divide(half, capacity), taken);
      }
    }
  }

  std::span<const Item> items_;
  const Context& context_;
};

class Table {
 public:
  static constexpr Form least_form = Form::complete;

  Table(const Core& core, const Best& /*best*/, const Context& context)
      : core_(core), context_(context) {}

  static Work cost_to_start(const Core& core) { return fitted::table_set_up + 8 * core.size(); }

  // A higher target leaves fewer flips, so the table is sized again.
  [[nodiscard]] Work cost(const Best& best) const {
    if (size_.target != best.target()) return cost_to_start(core_);
    const auto bits = static_cast<double>(size_.bits);
    const auto in_units = [&](Weight weight) {
      return static_cast<double>(weight) / static_cast<double>(size_.weight_unit);
    };
    const double capacity = in_units(size_.capacity);
    const double total = in_units(size_.total.weight);
    const double heaviest = in_units(size_.heaviest);
    const double longest_row = std::min(capacity, total / 2 + heaviest);
    if (2 * longest_row * bits / 8 > static_cast<double>(context_.meter.memory_left)) return never;
    // A unit of work is about a vector of 512 bits, and recovering the packing adds half.
    const double usual_row = std::min({capacity, total - capacity + heaviest, total / 5});
    const double blocks = static_cast<double>(size_.flips) * usual_row * bits / 512;
    const double work = 1.5 * blocks + longest_row / (size_.bits == 1 ? 16 : 1);
    return static_cast<Work>(std::clamp(work, 0.0, 1e13)) + 64 * size_.flips;
  }

  bool step(Best& best) {
    if (size_.target != best.target()) {
      size_ = size_for(best.target());
      return true;
    }
    if (size_.bits == BitRow::bits) {
      pack<BitRow>(best);
    } else if (size_.bits == ProfitRow<std::int32_t>::bits) {
      pack<ProfitRow<std::int32_t>>(best);
    } else {
      pack<ProfitRow<std::int64_t>>(best);
    }
    best.declare_proven();
    return false;
  }

 private:
  // Of the plain knapsack whose items are those of the flips that may help to gain `target`.
  struct Size {
    Profit target = 0;
    std::size_t flips = 0;
    Weight capacity = 0;
    Profit greedy_profit = 0;
    Sum total{};
    Weight heaviest = 0;
    Weight weight_unit = 0;  // The greatest common divisors.
    Profit profit_unit = 0;
    Weight bits = BitRow::bits;  // For each capacity in a row.
  };

  void for_each_useful(Profit target, auto visit) const {
    const Wide allowance = core_.price.allowance(target);
    context_.meter.for_each(core_.size(), [&](std::size_t i) {
      if (core_.price.loss(core_.at(i)) <= allowance) visit(i, core_.at(i));
    });
  }

  [[nodiscard]] Size size_for(Profit target) const {
    const auto reduce = [](std::int64_t& unit, std::int64_t value) {
      if (unit == 0 || (unit > 1 && value % unit != 0)) unit = std::gcd(unit, value);
    };
    Size size = {.target = target, .capacity = core_.price.slack};
    bool one_rate = true;
    for_each_useful(target, [&](std::size_t /*place*/, const Flip& flip) {
      const Item item = flip.weight > 0 ? flip : negated(flip);
      ++size.flips;
      size.total = {size.total.weight + item.weight, size.total.profit + item.profit};
      size.heaviest = std::max(size.heaviest, item.weight);
      size.capacity += flip.weight < 0 ? item.weight : 0;
      size.greedy_profit += flip.weight < 0 ? item.profit : 0;
      reduce(size.weight_unit, item.weight);
      reduce(size.profit_unit, item.profit);
      one_rate = one_rate && core_.price.loss(flip) == 0;
    });
    context_.meter.spend(cost_to_start(core_));
    if (size.flips == 0) size.weight_unit = size.profit_unit = 1;
    // At one rate, each item pays as many units of profit as it has units of weight.
    if (!one_rate) size.bits = size.total.profit / size.profit_unit < Profit{1} << 31 ? 32 : 64;
    return size;
  }

  template <class Row>
  void pack(Best& best) const {
    Buffer<Item> items(context_.meter);  // Here an id is a place in the core.
    items.reserve(size_.flips);
    for_each_useful(size_.target, [&](std::size_t place, const Flip& flip) {
      items.push_back({std::abs(flip.weight) / size_.weight_unit,
                       std::abs(flip.profit) / size_.profit_unit, static_cast<Id>(place)});
    });
    if (items.empty()) return;
    sort_front(std::span(items), items.size(), lighter, context_.meter);
    const Profit enough = (size_.greedy_profit + size_.target - 1) / size_.profit_unit + 1;
    const auto taken =
        HalvingTable<Row>(items, context_).pack(size_.capacity / size_.weight_unit, enough);
    if (!taken) return;
    Buffer<std::uint8_t> marks(items.size(), 0, context_.meter);
    for (const std::size_t place : *taken) marks[place] = 1;
    Buffer<Flip> flips(context_.meter);
    for (std::size_t i = 0; i < items.size(); ++i) {
      const Flip& flip = core_.at(items[i].id);
      if ((marks[i] != 0) == (flip.weight > 0)) flips.push_back(flip);
    }
    best.replace(flips);
  }

  const Core& core_;
  const Context& context_;
  Size size_;
};

}  // namespace magishow::knapsack
