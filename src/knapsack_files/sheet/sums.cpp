// A row is a sum if its weight and its profit are both those of a run of other rows: the rows just
// below it, as in an outline; the rows above it since the top, a sum or a break; or all the others.
// A run has two rows or more, unless the sum's name has a whole word for a total.
// A run is the difference of two running sums, so this takes O(rows log rows).
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "knapsack_files/sheet/checks.hpp"

namespace magishow {
namespace {

// Floating point will do: sums in sheets are rounded too, and every find is reported.
struct Values {
  double weight = 0;
  double profit = 0;

  Values operator+(const Values& other) const {
    return {weight + other.weight, profit + other.profit};
  }
  Values operator-(const Values& other) const {
    return {weight - other.weight, profit - other.profit};
  }
};

Values values_of(const inventory::Inventory& items, std::size_t index) {
  return {items.get(index, Quantity::weight).approximate(),
          items.get(index, Quantity::profit).approximate()};
}

// A row that looks like a sum but stays an item may be either, and a sum may count the copies. So
// rows are added up in three ways.
struct RunningSum {
  Values of_every_item{};
  Values without_sums{};
  Values by_copies{};
  std::size_t rows = 0;
};

class SumFinder {
 public:
  explicit SumFinder(const Body& body) : body_(body), items_(body.builder.items) {
    const auto rounding = [&](Quantity quantity) {
      const std::size_t places = items_.places_needed(quantity);
      return places == 0 ? 0 : Decimal{5, places + 1}.approximate();
    };
    rounding_ = {rounding(Quantity::weight), rounding(Quantity::profit)};
    values_.reserve(items_.size());
    for (std::size_t i = 0; i < items_.size(); ++i) values_.push_back(values_of(items_, i));
  }

  // For each row, whether it is a sum.
  [[nodiscard]] std::vector<bool> find() const {
    std::vector<bool> above = sums_above_their_rows();
    if (const std::optional<std::size_t> total = likely_grand_total()) {
      std::vector<bool> with_total = above;
      if (sums_up(*total, add_sums_below_their_rows(with_total, *total), {})) return with_total;
    }
    add_sums_below_their_rows(above, values_.size());
    return above;
  }

 private:
  // The total of all the items may stand anywhere, but no row is heavier.
  [[nodiscard]] std::optional<std::size_t> likely_grand_total() const {
    constexpr double most_levels = 8;  // Of totals within totals.
    const auto size = [](const Values& row) { return std::abs(row.weight); };
    const auto heaviest = std::ranges::max_element(values_, {}, size);
    double all = 0;
    for (const Values& row : values_) all += row.weight;
    if (values_.empty() || size(*heaviest) * most_levels < std::abs(all)) return std::nullopt;
    return heaviest - values_.begin();
  }

  // `to_bottom` holds the sums of the last 0, 1, 2, ... rows below that one. The run ends where the
  // weights reach the row's own, or by rounding just before.
  [[nodiscard]] bool heads_a_run(std::size_t index, std::span<const Values> to_bottom) const {
    const auto run_of = [&](std::size_t rows) {
      return to_bottom.back() - to_bottom[to_bottom.size() - 1 - rows];
    };
    // Most runs are short, so a stride that doubles finds the end sooner than a bisection.
    std::size_t rows = 0;  // That weigh less.
    for (std::size_t stride = 1; stride > 0;) {
      const bool is_lighter =
          rows + stride < to_bottom.size() && run_of(rows + stride).weight < values_[index].weight;
      rows += is_lighter ? stride : 0;
      stride = is_lighter ? 2 * stride : stride / 2;
    }
    return std::ranges::any_of(std::array{rows, rows + 1}, [&](std::size_t count) {
      return count >= 2 && count < to_bottom.size() && is_sum(index, run_of(count), count);
    });
  }

  // Each shown decimal may have been rounded, but whole numbers are taken at their word.
  [[nodiscard]] bool is_sum(std::size_t index, const Values& sum, std::size_t rows) const {
    const auto agrees = [rows](double own, double added, double rounding) {
      const double size = std::abs(own);
      return std::abs(added - own) <=
             std::min(static_cast<double>(rows) * rounding, size / 50) + size * 1e-12;
    };
    const Values& own = values_[index];
    return agrees(own.weight, sum.weight, rounding_.weight) &&
           agrees(own.profit, sum.profit, rounding_.profit) && (own.weight != 0 || own.profit != 0);
  }

  [[nodiscard]] bool sums_up(std::size_t index, const RunningSum& end,
                             const RunningSum& start) const {
    const Label label = body_.rows[index].label;
    const std::size_t rows = end.rows - start.rows;
    const bool says_total = label == Label::mentions_total || label == Label::only_total;
    if (rows < (says_total ? 1 : 2)) return false;
    return is_sum(index, end.of_every_item - start.of_every_item, rows) ||
           is_sum(index, end.without_sums - start.without_sums, rows) ||
           is_sum(index, end.by_copies - start.by_copies, rows);
  }

  // From the bottom up, so that a heading's run passes over the headings below it. Without names
  // there is no outline, and a match is chance.
  [[nodiscard]] std::vector<bool> sums_above_their_rows() const {
    std::vector<bool> sums(values_.size());
    if (!body_.has_names || std::ranges::any_of(values_, [](auto& row) { return row.weight < 0; }))
      return sums;
    std::vector<Values> to_bottom = {{}};
    to_bottom.reserve(values_.size() + 1);
    for (std::size_t i = values_.size(); i-- > 0;) {
      sums[i] = heads_a_run(i, to_bottom);
      if (!sums[i]) to_bottom.push_back(to_bottom.back() + values_[i]);
      if (body_.rows[i].after_empty_row) to_bottom.resize(1);  // An outline ends there.
    }
    return sums;
  }

  // Takes the row `granted` for a sum. Returns the sum of all the items.
  RunningSum add_sums_below_their_rows(std::vector<bool>& sums, std::size_t granted) const {
    enum Start { top, last_sum, last_left_out, last_break };
    std::array<RunningSum, 4> starts{};
    RunningSum all;
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (body_.rows[i].after_break) starts[last_break] = all;
      const auto ends_here = [&](const RunningSum& start) { return sums_up(i, all, start); };
      sums[i] = sums[i] || i == granted || std::ranges::any_of(starts, ends_here);
      const Values& own = values_[i];
      const bool is_left_out = sums[i] && body_.rows[i].label != Label::name;
      if (!is_left_out && i != granted) {
        all.of_every_item = all.of_every_item + own;
        ++all.rows;
      }
      if (!sums[i]) {
        const auto copies = static_cast<double>(items_.copies_of(i));
        all.without_sums = all.without_sums + own;
        all.by_copies = all.by_copies + Values{own.weight * copies, own.profit * copies};
      }
      if (sums[i]) starts[last_sum] = all;
      if (is_left_out) starts[last_left_out] = all;
    }
    return all;
  }

  const Body& body_;
  const inventory::Inventory& items_;
  std::vector<Values> values_;
  Values rounding_;  // The most by which one shown value is off.
};

// A stale total still about outweighs the two rows on one side of it.
bool outweighs_two_neighbours(const inventory::Inventory& items, std::size_t index) {
  const auto outweighs = [&](std::size_t first) {
    const Values own = values_of(items, index);
    const Values two = values_of(items, first) + values_of(items, first + 1);
    return own.weight >= 0.9 * two.weight && own.profit >= 0.9 * two.profit;
  };
  return (index >= 2 && outweighs(index - 2)) || (index + 2 < items.size() && outweighs(index + 1));
}

}  // namespace

Totals find_totals(const Body& body, const Scanner& scanner) {
  const inventory::Inventory& items = body.builder.items;
  const std::vector<std::uint32_t>& lines = body.builder.instance.lines;
  const std::vector<bool> sums = SumFinder(body).find();
  Totals totals;
  std::vector<std::size_t> left_out;
  for (std::size_t i = 0; i < items.size(); ++i) {
    const Label label = body.rows[i].label;
    const bool hints = speaks_of_a_total(label) || (label == Label::empty && i + 1 == items.size());
    if (sums[i] && label != Label::name) {
      totals.left_out.push_back(i);
      left_out.push_back(lines[i]);
    } else if (label == Label::only_total) {
      scanner.fail_at(lines[i],
                      "this row looks like a total, but holds other sums than its rows; expected "
                      "their sums, so correct, remove or rename it");
    } else if (items.copies_of(i) == copies_missing) {
      scanner.fail_at(lines[i], "the cell for the copies is empty; expected their number");
    } else if (sums[i] || (hints && outweighs_two_neighbours(items, i))) {
      totals.possible.push_back(lines[i]);
    }
  }
  if (!left_out.empty()) {
    totals.notes.push_back(fmt::format(
        "left out the totals on {}; an item there needs a name of its own", lines_text(left_out)));
  }
  return totals;
}

std::string note_on_possible_totals(std::span<const std::size_t> lines) {
  if (lines.empty()) return "";
  return fmt::format("assumed an item on {}; if that is a total of other rows, remove it",
                     lines_text(lines));
}

}  // namespace magishow
