#include "report/table.hpp"

#include <fmt/format.h>

#include <numeric>

#include "report/columns.hpp"

namespace magishow::report {
namespace {

using std::to_string;

constexpr std::string_view bold = "1";
constexpr std::string_view faint = "2";
constexpr std::string_view red = "31";
constexpr std::string_view green = "32";

// Rows are made twice, to measure and to write them, as there may be millions.
void write_columns(const std::string& alignments, std::size_t count,
                   const std::function<Row(std::size_t)>& row_at, bool colour, const Sink& sink) {
  Layout layout = {alignments};
  for (std::size_t i = 0; i < count; ++i) layout.widen_for(row_at(i));
  const std::vector<std::size_t>& widths = layout.widths;
  if (std::reduce(widths.begin(), widths.end()) + 2 * (widths.size() - 1) > 80) layout.gap = 1;
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    Row row = row_at(i);
    if (!colour) row.style = {};
    text += layout.line_of(row);
    if (text.size() > 1 << 16 || i + 1 == count) sink(std::exchange(text, {}));
  }
}

std::string signed_text(Points change) { return change == 0 ? "0" : fmt::format("{:+}", change); }

Row round_row(const Explanation& facts, std::size_t i) {
  const Round& round = facts.show.rounds[i];
  const Trick trick = facts.best.tricks[i];
  const std::string interval = fmt::format("[{}, {}]", round.low, round.high);
  if (!facts.own) {
    return {{to_string(i + 1), interval, trick_in_words(trick), to_string(std::abs(trick)),
             to_string(facts.points(i))},
            facts.points(i) == 0 ? faint : ""};
  }
  const Points change = facts.own_points(i) - facts.points(i);
  const bool differs = facts.differs(i);
  return {{(differs ? "*" : "") + to_string(i + 1), interval, trick_in_words(facts.own->tricks[i]),
           to_string(facts.own_points(i)), trick_in_words(trick), to_string(facts.points(i)),
           differs ? signed_text(change) : ""},
          change == 0 ? (differs ? bold : faint) : (change < 0 ? red : green)};
}

void write_rounds(const Explanation& facts, bool colour, const Sink& sink) {
  const auto row_at = [&](std::size_t row) -> Row {
    if (row > 0) return round_row(facts, facts.listed[row - 1]);
    if (!facts.own) return {{"round", "interval", "trick", "magic", "points"}, bold};
    return {{"round", "interval", "your trick", "pays", "best trick", "pays", "change"}, bold};
  };
  write_columns(facts.own ? "><<><>>" : "><<>>", facts.listed.size() + 1, row_at, colour, sink);
  if (facts.unlisted() == 0) return;
  if (facts.differing == facts.listed.size()) {
    sink(fmt::format("\nThe plans agree in the other {}: {} points for {} magic.\n",
                     facts.unlisted(), facts.rest.score, facts.rest.cost));
    sink(fmt::format("--all lists all {} rounds.\n", facts.show.rounds.size()));
    return;
  }
  sink(fmt::format("\nThose are the {} rounds that matter most; --all lists all {}.\n",
                   facts.listed.size(), facts.show.rounds.size()));
  sink(fmt::format("The other {}: {} points for {} magic.\n", facts.unlisted(), facts.rest.score,
                   facts.rest.cost));
  if (facts.own) {
    sink(fmt::format("In your plan: {} points for {} magic.\n", facts.own_rest.score,
                     facts.own_rest.cost));
  }
}

void write_totals(const Explanation& facts, bool colour, const Sink& sink) {
  const Totals& totals = facts.totals;
  const bool proven = facts.best.status == Status::optimal;
  std::vector<Row> rows = {
      {{"", "magic", "points"}, bold},
      {{"points that come free", "0", to_string(totals.free), "for doing nothing"}},
      {{"points bought one per unit", to_string(totals.on_units), to_string(totals.per_unit),
        "where the interval holds 0"}},
      {{"points from whole rounds", to_string(totals.on_whole), to_string(totals.whole),
        "all or nothing, at the nearer end"}},
      {{"magic left over", to_string(facts.magic_left())}},
      {{proven ? "best plan" : "best plan so far", to_string(facts.show.magic),
        to_string(facts.best.score)},
       bold}};
  write_columns(
      "<>><", rows.size(), [&](std::size_t row) { return rows[row]; }, colour, sink);
}

void write_comparison(const Explanation& facts, const Sink& sink) {
  const auto [cost, score] = facts.own_sum;
  const Points change = score - facts.best.score;
  sink(fmt::format("\nYour plan differs in {} round{}{}.\n", facts.differing,
                   facts.differing == 1 ? "" : "s", facts.differing > 0 ? ", marked *" : ""));
  sink(fmt::format(
      "It earns {} for {} magic: {} the best plan.\n", score, cost,
      change == 0 ? "as much as"
                  : fmt::format("{} {} than", std::abs(change), change < 0 ? "less" : "more")));
  if (cost > facts.show.magic)
    sink(fmt::format("It is not allowed: that is {} magic too much.\n", cost - facts.show.magic));
  if (facts.own->score != score) sink("The score that it claims is not what its tricks earn.\n");
}

}  // namespace

void write_table(const Explanation& facts, bool colour, const Sink& sink) {
  write_rounds(facts, colour, sink);
  sink("\n");
  write_totals(facts, colour, sink);
  if (facts.own) write_comparison(facts, sink);
}

}  // namespace magishow::report
