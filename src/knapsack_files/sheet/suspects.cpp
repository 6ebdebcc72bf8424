#include <fmt/format.h>

#include "knapsack_files/sheet/stages.hpp"

namespace magishow {
namespace {

using Matters = Doubt::Matters;

class Suspects {
 public:
  Suspects(const Body& body, const Table& table, const Reading& reading)
      : body_(body), table_(table), reading_(reading), lines_(body.builder.instance.lines) {}

  void suspect_rows(const std::string& cause, auto is_suspect) {
    Doubt doubt = {.cause = "the answer takes this row, but " + cause,
                   .ways = {},
                   .matters = Matters::if_taken};
    for (std::size_t item = 0; item < lines_.size(); ++item) {
      if (!is_suspect(body_.rows[item], lines_[item])) continue;
      doubt.rows.push_back(lines_[item]);
      suspects_.push_back(lines_[item]);
    }
    if (!doubt.rows.empty()) on_rows_.push_back(std::move(doubt));
  }

  // --rows ends all doubting, so doubts on rows come last, and the others' flags omit those rows.
  std::vector<Doubt> finish() {
    std::ranges::sort(suspects_);
    suspects_.erase(std::unique(suspects_.begin(), suspects_.end()), suspects_.end());
    doubt_limits();
    for (const QualifierCells& cells : body_.qualifiers)
      cells.qualifier.kind == Qualifier::Kind::count ? doubt_count(cells) : doubt_mixture(cells);
    doubt_unread_rows();
    if (on_rows_.empty()) return std::move(doubts_);
    const std::array<Doubt::Way, 2> ways = {
        {{flag_for_rows([&](std::size_t item) { return !is_suspect(item); }), no_items()},
         {flag_for_rows([](std::size_t) { return true; }),
          suspects_.size() == 1 ? "it is one" : "they are"}}};
    std::ranges::stable_sort(on_rows_, {}, [](const Doubt& doubt) { return doubt.rows[0]; });
    for (Doubt& doubt : on_rows_) doubts_.emplace_back(std::move(doubt)).ways = ways;
    return std::move(doubts_);
  }

 private:
  [[nodiscard]] bool is_suspect(std::size_t item) const {
    return std::ranges::binary_search(suspects_, lines_[item]);
  }

  [[nodiscard]] std::string no_items() const {
    return lines_text(suspects_) + (suspects_.size() == 1 ? " is no item" : " are no items");
  }

  // A range may run over empty rows and headings.
  [[nodiscard]] std::string flag_for_rows(auto is_wanted) const {
    constexpr std::size_t too_long = 250;  // Bytes.
    const auto is_unbroken = [&](std::size_t item) {
      const auto next = std::ranges::upper_bound(body_.no_items, lines_[item]);
      return next == body_.no_items.end() || (item + 1 < lines_.size() && *next > lines_[item + 1]);
    };
    std::string ranges;
    for (std::size_t item = 0; item < lines_.size() && ranges.size() < too_long; ++item) {
      if (!is_wanted(item)) continue;
      const std::size_t first = item;
      while (item + 1 < lines_.size() && is_wanted(item + 1) && is_unbroken(item)) ++item;
      ranges += fmt::format("{}{}", ranges.empty() ? "" : ",", lines_[first]);
      if (item + 1 == lines_.size() && is_unbroken(item)) {
        ranges += '-';
      } else if (item > first) {
        ranges += fmt::format("-{}", lines_[item]);
      }
    }
    return ranges.empty() || ranges.size() >= too_long ? "give the items' lines with --rows"
                                                       : "use --rows " + ranges;
  }

  [[nodiscard]] Doubt::Way go_ahead(const std::string& condition, auto is_wanted) const {
    return {flag_for_rows([&](std::size_t item) { return is_wanted(item) && !is_suspect(item); }),
            condition + (suspects_.empty() ? "" : " and " + no_items())};
  }

  [[nodiscard]] Doubt::Way go_ahead(const std::string& condition) const {
    return go_ahead(condition, [](std::size_t) { return true; });
  }

  // A flag overrides one limit: the one that it repeats, or else the one on the weights.
  void doubt_limits() {
    const std::vector<Limit>& limits = table_.limits;
    const std::string weights = squeezed(table_.header.name_at(table_.columns.quantities[0]));
    auto used = std::ranges::find_if(limits, [&](const Limit& limit) {
      return reading_.capacity && parse_capacity(limit.text).value_or(WrittenCapacity()).value ==
                                      reading_.capacity->value;
    });
    if (used == limits.end()) {
      used = std::ranges::find_if(limits, [&](const Limit& limit) {
        return is_word_for_capacity(limit.label) ||
               (!weights.empty() && squeezed(limit.label).find(weights) != std::string::npos);
      });
    }
    for (const Limit& limit : limits) {
      if (used != limits.end() &&
          (limit.text == used->text || squeezed(limit.label) == squeezed(used->label)))
        continue;
      doubts_.push_back(
          {limit.line,
           quoted_name(limit.label + ": " + limit.text) +
               " may be a second limit, and pack keeps to one",
           {go_ahead("it does not count"), {"turn to an integer programming solver", "it does"}}});
      return;
    }
  }

  void doubt_count(const QualifierCells& cells) {
    const auto other = std::ranges::find(cells.kinds, 2);
    if (other == cells.kinds.end()) return;
    const Header& header = table_.header;
    const std::string flag = "use --copies " + header.flag_for(cells.qualifier.column);
    const bool is_ready = cells.are_counts && std::ranges::count(cells.kinds, 1) == 0;
    doubts_.push_back({lines_[static_cast<std::size_t>(other - cells.kinds.begin())],
                       header.name_of(cells.qualifier.column) + " is not 1 here",
                       {{{is_ready ? flag : "write a whole number in each of its cells and " + flag,
                          "it says how many can be taken"},
                         go_ahead("each row counts once")}}});
  }

  void doubt_mixture(const QualifierCells& cells) {
    const bool is_unit = cells.qualifier.kind == Qualifier::Kind::unit;
    const auto first =
        std::ranges::find_if(cells.kinds, [](std::uint8_t kind) { return kind != 0; });
    const auto other = std::find_if(first, cells.kinds.end(),
                                    [&](std::uint8_t kind) { return kind != 0 && kind != *first; });
    if (other == cells.kinds.end() || (!is_unit && has_negative_weight())) return;
    const std::string word = quoted_name(cells.words[*first]);
    doubts_.push_back(
        {.line = lines_[static_cast<std::size_t>(other - cells.kinds.begin())],
         .cause = fmt::format("rows that differ in {}, as {} and {} do, would be added up",
                              table_.header.name_of(cells.qualifier.column), word,
                              quoted_name(cells.words[*other])),
         .ways = {go_ahead("only those with " + word + " count",
                           [&](std::size_t item) { return cells.kinds[item] == *first; }),
                  go_ahead(is_unit ? "all the numbers have one unit"
                                   : "all the amounts have one sign")},
         .matters = is_unit && !reading_.is_total ? Matters::always : Matters::if_mixed,
         .kinds = cells.kinds});
  }

  [[nodiscard]] bool has_negative_weight() const {
    for (std::size_t item = 0; item < lines_.size(); ++item) {
      if (body_.builder.items.get(item, Quantity::weight).digits < 0) return true;
    }
    return false;
  }

  void doubt_unread_rows() {
    const Matters matters = reading_.is_total ? Matters::on_a_miss : Matters::always;
    if (const std::optional<Limit>& cell = body_.text_for_amount) {
      doubts_.push_back(
          {cell->line,
           "no set adds up, but " + quoted_name(cell->text) + " stands in place of an amount",
           {go_ahead("the row has none"), {"write its amount there", "it has one"}},
           matters});
    }
    if (table_.stray_line != 0) {
      doubts_.push_back(
          {table_.stray_line,
           "this line has numbers, but is not like the table below it",
           {go_ahead("it is a title"), {"write it as a row of the table", "it is an item"}},
           matters});
    }
  }

  const Body& body_;
  const Table& table_;
  const Reading& reading_;
  const Lines& lines_;
  Lines suspects_;
  std::vector<Doubt> on_rows_;
  std::vector<Doubt> doubts_;
};

}  // namespace

std::vector<Doubt> doubts_on(const Body& body, const Table& table, const Lines& sums,
                             const Reading& reading) {
  using Line = std::uint32_t;
  const auto is_like_a_comment = [](const ItemRow& row) { return row.is_like_a_comment; };
  const bool all_have_a_hash =
      body.rows.size() > 1 && std::ranges::all_of(body.rows, is_like_a_comment);
  const bool could_be_head = meaning_of_head(table.first_row, body.rows.size() - 1).has_count;
  const auto follows_a_gap = [](const ItemRow& row) { return row.after_empty_row; };
  const bool has_one_gap = std::ranges::count_if(body.rows, follows_a_gap) == 1;
  Suspects suspects(body, table, reading);
  suspects.suspect_rows("its name is a word for a total, a statistic or a balance",
                        [](const ItemRow& row, Line) { return row.label == Label::summary; });
  suspects.suspect_rows("it holds the sums of other rows", [&](const ItemRow&, Line line) {
    return std::ranges::binary_search(sums, line);
  });
  suspects.suspect_rows("it has no name, as most rows have",
                        [](const ItemRow& row, Line) { return row.label == Label::empty; });
  suspects.suspect_rows("it stands alone below an empty row", [&](const ItemRow& row, Line) {
    return has_one_gap && row.after_empty_row && &row == &body.rows.back();
  });
  suspects.suspect_rows("it starts as a comment does", [&](const ItemRow& row, Line) {
    return row.is_like_a_comment && !all_have_a_hash;
  });
  suspects.suspect_rows("it has a dash for a number, which would count as 0",
                        [](const ItemRow& row, Line) { return row.has_bare_dash; });
  suspects.suspect_rows("it may be the count and the capacity", [&](const ItemRow&, Line line) {
    return could_be_head && line == table.first_line;
  });
  return suspects.finish();
}

}  // namespace magishow
