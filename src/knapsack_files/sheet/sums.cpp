// A row is a sum if its weight and its profit are both those of a run of rows above it, or of all
// the others. A run starts at the top, after a sum, or after a break. O(rows).
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knapsack_files/sheet/checks.hpp"

namespace magishow {
namespace {

// Floating point will do: sums in sheets are rounded too, and every find is reported.
using Values = std::array<double, 2>;

double tenths(std::size_t places) {
  static constexpr auto table = [] {
    std::array<double, 40> powers = {1};
    for (std::size_t i = 1; i + 1 < powers.size(); ++i) powers[i] = powers[i - 1] / 10;
    return powers;
  }();
  return table[std::min(places, table.size() - 1)];
}

inline Values values_of(const inventory::Inventory& items, std::size_t index) {
  const auto value = [](Decimal number) {
    return static_cast<double>(number.digits) * tenths(number.places);
  };
  return {value(items.get(index, Quantity::weight)), value(items.get(index, Quantity::profit))};
}

// A row that looks like a sum but stays an item may be either, and a sum may count the copies. So a
// run is added up in three ways.
struct RunOfRows {
  enum Way { every_item, without_sums, by_copies };

  std::array<Values, 3> sums{};
  std::size_t rows = 0;

  RunOfRows& operator+=(const RunOfRows& other) {
    for (std::size_t way = 0; way < sums.size(); ++way)
      sums[way] = {sums[way][0] + other.sums[way][0], sums[way][1] + other.sums[way][1]};
    rows += other.rows;
    return *this;
  }

  [[nodiscard]] double least_weight() const {
    return std::min(sums[without_sums][0], sums[by_copies][0]);
  }
};

struct Sums {
  std::vector<std::size_t> left_out{};  // Indexes of rows, in order.
  std::vector<std::size_t> kept{};
};

class SumFinder {
 public:
  SumFinder(const Body& body, const inventory::Inventory& items) : body_(body), items_(items) {
    std::array<std::size_t, 2> places{};
    double heaviest_weight = 0;
    double all_weight = 0;
    for (std::size_t i = 0; i < items.size(); ++i) {
      const double weight = values_of(items, i)[Quantity::weight];
      if (weight > heaviest_weight) std::tie(heaviest_, heaviest_weight) = std::tie(i, weight);
      all_weight += weight;
      for (const Quantity quantity : inventory::quantities)
        places[quantity] = std::max(places[quantity], items.get(i, quantity).places);
    }
    constexpr double most_levels = 8;  // Of totals within totals.
    may_have_total_ = heaviest_weight > 0 && heaviest_weight * most_levels >= all_weight;
    for (const Quantity quantity : inventory::quantities)
      rounding_[quantity] = places[quantity] == 0 ? 0 : tenths(places[quantity]) / 2;
  }

  // The total of all the items may stand anywhere, but no row is heavier.
  [[nodiscard]] Sums find() const {
    if (may_have_total_) {
      RunOfRows all;
      Sums sums = scan(heaviest_, all);
      if (sums_up(heaviest_, all)) return sums;
    }
    RunOfRows all;
    return scan(items_.size(), all);
  }

 private:
  [[nodiscard]] bool sums_up(std::size_t index, const RunOfRows& run) const {
    const Label label = body_.rows[index].label;
    if (run.rows < (label == Label::name || label == Label::empty ? 2 : 1)) return false;
    const Values own = values_of(items_, index);
    const auto agrees = [&](const Values& sums, Quantity quantity) {
      // Each shown decimal may have been rounded, but whole numbers are taken at their word.
      const double size = std::abs(own[quantity]);
      const double slack = std::min(static_cast<double>(run.rows) * rounding_[quantity], size / 50);
      return std::abs(sums[quantity] - own[quantity]) <= slack + size * 1e-12;
    };
    return own != Values{} && std::ranges::any_of(run.sums, [&](const Values& sums) {
             return agrees(sums, Quantity::weight) && agrees(sums, Quantity::profit);
           });
  }

  [[nodiscard]] RunOfRows run_of(std::size_t index, bool is_sum) const {
    const Values own = values_of(items_, index);
    if (is_sum) return {{own}, 1};
    const auto copies = static_cast<double>(items_.copies.empty() ? 1 : items_.copies[index]);
    return {{own, own, {own[0] * copies, own[1] * copies}}, 1};
  }

  // Most rows weigh far less than the rows just above them. Returns the first that does not,
  // follows a break, or is `end`.
  std::size_t add_light_rows(std::size_t index, std::size_t end, RunOfRows& run) const {
    RunOfRows sum = run;
    for (; index < end && !body_.rows[index].after_break; ++index) {
      const RunOfRows own = run_of(index, false);
      if (2 * own.sums[RunOfRows::every_item][0] >= sum.least_weight()) break;
      sum += own;
    }
    run = sum;
    return index;
  }

  // Takes the row `granted` for a sum. `all` becomes the run of all the items.
  Sums scan(std::size_t granted, RunOfRows& all) const {
    enum Start { top, last_sum, last_left_out, last_break };
    std::array<RunOfRows, 4> runs{};
    RunOfRows latest;  // The rows since any of those, which have yet to be added to them all.
    const auto restart = [&](Start start) {
      for (RunOfRows& run : runs) run += latest;
      runs[start] = latest = {};
    };
    Sums found;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      i = add_light_rows(i, std::min(granted < i ? items_.size() : granted, items_.size() - 1),
                         latest);
      if (body_.rows[i].after_break) restart(last_break);
      if (i != granted &&
          std::ranges::none_of(runs, [&](RunOfRows run) { return sums_up(i, run += latest); })) {
        latest += run_of(i, false);
        continue;
      }
      const bool is_left_out = body_.rows[i].label != Label::name;
      (is_left_out ? found.left_out : found.kept).push_back(i);
      if (!is_left_out && i != granted) latest += run_of(i, true);
      restart(last_sum);
      if (is_left_out) restart(last_left_out);
    }
    all = runs[top] += latest;
    return found;
  }

  const Body& body_;
  const inventory::Inventory& items_;
  Values rounding_{};  // The most by which one shown value is off.
  std::size_t heaviest_ = 0;
  bool may_have_total_ = false;
};

// A stale total, or one above its rows, still about outweighs the two rows on one side of it.
bool outweighs_two_neighbours(const inventory::Inventory& items, std::size_t index) {
  const auto outweighs = [&](std::size_t first) {
    const Values own = values_of(items, index);
    const std::array<Values, 2> two = {values_of(items, first), values_of(items, first + 1)};
    return own[0] >= 0.9 * (two[0][0] + two[1][0]) && own[1] >= 0.9 * (two[0][1] + two[1][1]);
  };
  return (index >= 2 && outweighs(index - 2)) || (index + 2 < items.size() && outweighs(index + 1));
}

}  // namespace

void check_sums(const Body& body, const Scanner& scanner, InstanceBuilder& builder) {
  const inventory::Inventory& items = builder.items;
  const std::vector<std::uint32_t>& lines = builder.instance.lines;
  const Sums sums = SumFinder(body, items).find();
  std::vector<std::size_t> left_out;
  std::vector<std::size_t> doubted;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Label label = body.rows[i].label;
    if (label == Label::name && sums.kept.empty() && items.copies.empty()) continue;
    const bool hints =
        label == Label::mentions_total || (label == Label::empty && i + 1 == items.size());
    if (std::ranges::binary_search(sums.left_out, i)) {
      left_out.push_back(lines[i]);
    } else if (label == Label::only_total) {
      scanner.fail_at(lines[i],
                      "this row looks like a total, but holds other sums than its rows; expected "
                      "their sums, so correct, remove or rename it");
    } else if (!items.copies.empty() && items.copies[i] == copies_missing) {
      scanner.fail_at(lines[i], "the cell for the copies is empty; expected their number");
    } else if (std::ranges::binary_search(sums.kept, i) ||
               (hints && outweighs_two_neighbours(items, i))) {
      doubted.push_back(lines[i]);
    }
  }

  std::string note;
  if (!left_out.empty()) {
    note = fmt::format("left out the totals on {}; an item there needs a name of its own",
                       lines_text(left_out));
  }
  if (!doubted.empty()) {
    note += fmt::format("{}assumed an item on {}; if that is a total of other rows, remove it",
                        note.empty() ? "" : ". Also ", lines_text(doubted));
  }
  if (!note.empty()) builder.instance.notes.push_back(note);
  builder.remove(sums.left_out);
}

}  // namespace magishow
