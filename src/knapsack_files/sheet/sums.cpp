// A row is a sum if its weight and its profit are both those of a run of other rows: the rows just
// below it, as in an outline; the rows above it since the top, a sum or a break; or all the others.
// A run has two rows or more, unless the sum's name has a whole word for a total. Each is the
// difference of two running sums.
#include <cmath>
#include <map>
#include <numeric>

#include "knapsack_files/sheet/stages.hpp"

namespace magishow {
namespace {

// In units of each column's last place. Floating point will do, as sums in sheets are rounded too.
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

// A row that looks like a sum but stays an item may be either, and a sum may count the copies. So
// rows are added up in three ways.
struct RunningSum {
  Values of_every_item{};
  Values without_sums{};
  Values by_copies{};
  std::size_t rows = 0;
  std::size_t end = 0;  // The index after its last row.
};

struct RowRun {
  std::size_t first;
  std::size_t last;
  bool is_chance = false;
  bool is_total = false;  // The sum is called that, or nothing.
};

using RowRuns = std::map<std::size_t, RowRun>;  // By the index of the sum.

double common_divisor(double one, double other) {
  const auto whole = [](double value) { return std::int64_t(std::clamp(value, -1e18, 1e18)); };
  return static_cast<double>(std::gcd(whole(one), whole(other)));
}

class SumFinder {
 public:
  SumFinder(const Body& body, bool is_for_total)
      : body_(body), items_(body.builder.items), is_for_total_(is_for_total) {
    const std::array places = {items_.places_needed(Quantity::weight),
                               items_.places_needed(Quantity::profit)};
    const auto in_units = [&](std::size_t index, Quantity quantity) {
      const Decimal value = items_.get(index, quantity).shortest();
      auto units = static_cast<double>(value.digits);
      const std::size_t more = places.at(quantity) - value.places;
      for (std::size_t done = 0; done < more && done < 99; ++done) units *= 10;
      return units;
    };
    values_.reserve(items_.size());
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const Values own = values_.emplace_back(
          Values{in_units(i, Quantity::weight), in_units(i, Quantity::profit)});
      if (divisor_.weight != 1) divisor_.weight = common_divisor(divisor_.weight, own.weight);
      if (divisor_.profit != 1) divisor_.profit = common_divisor(divisor_.profit, own.profit);
    }
  }

  // Only a sheet with names can be an outline.
  [[nodiscard]] RowRuns find(bool has_names) const {
    RowRuns above = has_names ? sums_above_their_rows() : RowRuns();
    if (const std::optional<std::size_t> total = likely_grand_total()) {
      RowRuns with_total = above;
      const RunningSum all = add_sums_below_their_rows(with_total, *total);
      if (std::optional<RowRun> run = run_between(*total, {}, all)) {
        // No list starts or ends with the sum of all its other rows by chance.
        const bool is_at_an_end = *total == 0 || *total + 1 == values_.size();
        run->is_chance = run->is_chance && !(is_at_an_end && all.rows >= 3);
        with_total.insert_or_assign(*total, *run);
        return with_total;
      }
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

  // One in how many runs would come so near by chance. Round numbers meet more often. A profit that
  // follows from the weight adds nothing, and then only the `part` tells how round the amounts are.
  [[nodiscard]] double odds_against(const Values& own, const Values& miss,
                                    const Values& part) const {
    const auto odds = [](double value, double off, double divisor) {
      return std::max(std::abs(value) / std::max(divisor + 2 * std::abs(off), 1.0), 1.0);
    };
    if (own.weight * part.profit == own.profit * part.weight)
      return odds(own.weight, miss.weight, common_divisor(own.weight, part.weight));
    return odds(own.weight, miss.weight, divisor_.weight) *
           odds(own.profit, miss.profit, divisor_.profit);
  }

  // A sheet that is saved as shown rounds each cell by up to half a unit.
  [[nodiscard]] bool is_near(std::size_t index, const Values& sum, std::size_t rows) const {
    const Values& own = values_[index];
    const double units = static_cast<double>(rows) / 2;
    return std::abs(sum.weight - own.weight) <= units + std::abs(own.weight) * 1e-12 &&
           std::abs(sum.profit - own.profit) <= units + std::abs(own.profit) * 1e-12;
  }

  // The `sum` is near the row's values.
  [[nodiscard]] std::optional<RowRun> as_sum(std::size_t index, const Values& sum, std::size_t rows,
                                             RowRun run) const {
    const Values& own = values_[index];
    if (own.weight == 0 && own.profit == 0) return std::nullopt;
    // A longer sheet gives chance more tries.
    const double least_odds = 100 * std::max(static_cast<double>(values_.size()), 10.0);
    const Values& part = values_[run.first == index ? run.last : run.first];
    const bool is_unlikely = odds_against(own, sum - own, part) >= least_odds;
    // For a total, the note on another set names the parts.
    run.is_chance = !is_unlikely || is_for_total_;
    const Mention mention = mention_of_total(body_.names[index]);
    run.is_total = mention != Mention::none || body_.rows[index].label == Label::empty;
    if (rows == 1 && mention != Mention::as_a_word) return std::nullopt;
    return is_near(index, sum, 1) || is_unlikely || run.is_total ? std::optional(run)
                                                                 : std::nullopt;
  }

  [[nodiscard]] std::optional<RowRun> run_between(std::size_t index, const RunningSum& start,
                                                  const RunningSum& end) const {
    const std::size_t rows = end.rows - start.rows;
    if (rows == 0) return std::nullopt;
    for (const Values& sum :
         {end.of_every_item - start.of_every_item, end.without_sums - start.without_sums,
          end.by_copies - start.by_copies}) {
      if (!is_near(index, sum, rows)) continue;
      if (auto run = as_sum(index, sum, rows, {start.end, end.end - 1})) return run;
    }
    return std::nullopt;
  }

  struct Tail {
    Values sum;
    std::size_t first;
  };

  // `tails` holds the last 0, 1, 2, ... rows below that one. The run ends where the weights reach
  // the row's own, or by rounding just before.
  [[nodiscard]] std::optional<RowRun> run_below(std::size_t index,
                                                std::span<const Tail> tails) const {
    const auto sum_of = [&](std::size_t rows) {
      return tails.back().sum - tails[tails.size() - 1 - rows].sum;
    };
    // Most runs are short, so a stride that doubles finds the end sooner than a bisection.
    std::size_t lighter = 0;
    for (std::size_t stride = 1; stride > 0;) {
      const bool is_lighter = lighter + stride < tails.size() &&
                              sum_of(lighter + stride).weight < values_[index].weight;
      lighter += is_lighter ? stride : 0;
      stride = is_lighter ? 2 * stride : stride / 2;
    }
    for (const std::size_t rows : {lighter + 1, lighter}) {
      if (rows < 2 || rows >= tails.size() || !is_near(index, sum_of(rows), rows)) continue;
      if (auto run =
              as_sum(index, sum_of(rows), rows, {index + 1, tails[tails.size() - rows].first}))
        return run;
    }
    return std::nullopt;
  }

  // From the bottom up, so that a heading's run passes over the headings below it.
  [[nodiscard]] RowRuns sums_above_their_rows() const {
    RowRuns sums;
    if (std::ranges::any_of(values_, [](auto& row) { return row.weight < 0; })) return sums;
    std::vector<Tail> tails = {{}};
    tails.reserve(values_.size() + 1);
    for (std::size_t i = values_.size(); i-- > 0;) {
      if (const std::optional<RowRun> run = run_below(i, tails)) {
        sums.emplace_hint(sums.begin(), i, *run);
      } else {
        tails.push_back({tails.back().sum + values_[i], i});
      }
      if (body_.rows[i].after_empty_row) tails.resize(1);  // An outline ends there.
    }
    return sums;
  }

  // Takes the row `granted` for a sum. Returns the sum of all the items.
  RunningSum add_sums_below_their_rows(RowRuns& sums, std::size_t granted) const {
    enum Start { top, last_sum, last_left_out, last_break };
    std::array<RunningSum, 4> starts{};
    RunningSum all;
    auto next_known = sums.begin();
    for (std::size_t i = 0; i < values_.size(); ++i) {
      if (body_.rows[i].after_break) starts[last_break] = all;
      std::optional<RowRun> run;
      if (next_known != sums.end() && next_known->first == i) run = (next_known++)->second;
      for (std::size_t start = 0; start < starts.size() && !run && i != granted; ++start) {
        if (start == top || starts[start].end > 0) run = run_between(i, starts[start], all);
      }
      if (run) sums.try_emplace(next_known, i, *run);
      const Values& own = values_[i];
      const bool is_left_out = (run && run->is_total) || i == granted;
      all.end = i + 1;
      if (!is_left_out) {
        all.of_every_item = all.of_every_item + own;
        ++all.rows;
      }
      if (run || i == granted) {
        starts[last_sum] = all;
      } else {
        const auto copies = static_cast<double>(items_.copies_of(i));
        all.without_sums = all.without_sums + own;
        all.by_copies = all.by_copies + Values{own.weight * copies, own.profit * copies};
      }
      if (is_left_out) starts[last_left_out] = all;
    }
    return all;
  }

  const Body& body_;
  const inventory::Inventory& items_;
  bool is_for_total_;
  std::vector<Values> values_;
  Values divisor_;  // Of each column.
};

}  // namespace

Sums find_sums(const Body& body, const Table& table, const Reading& reading) {
  const Lines& lines = body.builder.instance.lines;
  Sums sums;
  for (const auto& [index, run] :
       SumFinder(body, reading.is_total).find(!table.columns.texts.empty())) {
    if (run.is_total) {
      sums.totals.push_back(index);
    } else if (run.is_chance) {
      sums.by_chance.push_back({lines[index], lines[run.first], lines[run.last]});
    } else {
      sums.doubtful.push_back(lines[index]);
    }
  }
  return sums;
}

}  // namespace magishow
