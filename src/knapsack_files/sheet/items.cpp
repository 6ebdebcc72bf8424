#include "knapsack_files/sheet/items.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/encoding.hpp"

namespace magishow {
namespace {

using inventory::quantities;

void survey(SpareColumn& spare, std::string_view cell, std::size_t line) {
  constexpr std::size_t enough_to_tell = 1000;  // Cells.
  if (cell.empty() ||
      (spare.filled >= enough_to_tell && (!spare.counts_rows || spare.numbers == 0)))
    return;
  ++spare.filled;
  Amount amount;
  const bool is_short = read_short_number(cell, amount) && amount.mark == 0;
  if (!is_short && !is_number(cell)) return;
  const std::int64_t number =
      is_short ? amount.value.digits : parse_typed_integer(cell).value_or(-1);
  // The count may or may not pass over the rows between the items.
  const std::int64_t step = number - spare.last_number;
  const bool follows = step == 1 || std::cmp_equal(step, line - spare.last_line);
  spare.counts_rows = spare.counts_rows && number >= 0 && (spare.numbers == 0 || follows);
  if (spare.numbers++ == 0) spare.first_number = number;
  spare.last_number = number;
  spare.last_line = line;
}

class ItemReader {
 public:
  ItemReader(Scanner& scanner, const Header& header, const Columns& columns, const Reading& reading,
             InstanceBuilder& builder)
      : scanner_(scanner),
        header_(header),
        columns_(columns),
        reading_(reading),
        builder_(builder),
        rows_(scanner, header.separator),
        width_(header.names.size()),
        body_{.styles = {NumberStyle(header.separator), NumberStyle(header.separator)}} {}

  Body read() {
    for (std::size_t idle = 0; rows_.next();) {
      if (read_row()) continue;
      after_break_ = true;
      idle += rows_.text.size() + 1;
      if (idle > longest_gap)
        scanner_.fail_here("over 64 MiB of rows hold no item; expected items, or the end");
    }
    for (const Quantity quantity : quantities) settle_doubts(quantity);
    if (bare_dash_line_ != 0) {
      builder_.instance.notes.push_back(fmt::format(
          "assumed that a dash, as on line {}, means 0; if not, remove that row", bare_dash_line_));
    }
    return std::move(body_);
  }

 private:
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < rows_.cells.size() ? rows_.cells[column] : std::string_view();
  }

  // Returns whether it holds an item.
  bool read_row() {
    if (columns_.capacity != no_column && fits_width()) take_capacity_cell();
    Amount weight;
    Amount profit;
    const bool is_plain = read_short_number(cell(columns_.amounts[0]), weight) &&
                          read_short_number(cell(columns_.amounts[1]), profit);
    if (is_plain && builder_.size() > 0 && fits_width()) {
      add_item(weight, profit);
      return true;
    }
    const std::array<std::optional<Amount>, 2> amounts = {parse_amount(cell(columns_.amounts[0])),
                                                          parse_amount(cell(columns_.amounts[1]))};
    const auto is_given = [](const std::optional<Amount>& amount) {
      return amount && (!amount->dash || amount->has_unit());
    };
    const bool is_whole = std::ranges::all_of(amounts, is_given) && fits_width();
    if (is_blank(rows_.cells) || (!is_whole && pass_over())) return false;
    require_width();
    if (builder_.size() == 0) choose_other_columns();
    for (const Quantity quantity : quantities) {
      if (!amounts[quantity])
        builder_.refuse_number(builder_.size(), quantity, cell(columns_.amounts[quantity]),
                               std::nullopt);
    }
    add_item(*amounts[0], *amounts[1]);
    return true;
  }

  [[gnu::always_inline]] void add_item(const Amount& weight, const Amount& profit) {
    check(Quantity::weight, weight);
    check(Quantity::profit, profit);
    builder_.add(weight.value, profit.value);
    body_.rows.emplace_back() = {label(), std::exchange(after_break_, false)};
    if (columns_.copies != no_column) builder_.items.copies.push_back(copies());
    if (name_column_ != no_column) keep_name(cell(name_column_));
    for (SpareColumn& spare : body_.spare_columns)
      survey(spare, cell(spare.column), scanner_.line());
  }

  // Only a header says which cells a short row lacks. Without one, the first item sets the width.
  [[nodiscard]] bool fits_width() const {
    const bool may_be_short = !header_.names.empty() && header_.separator != ' ';
    return width_ == 0 ||
           (filled_width(rows_.cells) <= width_ && (may_be_short || rows_.cells.size() >= width_));
  }

  void require_width() {
    if (!fits_width()) {
      scanner_.fail_here(fmt::format(
          "the row has {} cells; expected the {}'s {}, so quote any cell that holds the separator",
          filled_width(rows_.cells), header_.names.empty() ? "first row" : "header", width_));
    }
    if (builder_.size() > 0) return;
    if (width_ == 0) width_ = filled_width(rows_.cells);
    for (const std::size_t column :
         {columns_.amounts[0], columns_.amounts[1], columns_.copies, columns_.name}) {
      if (column == no_column || column < width_) continue;
      scanner_.fail_here(fmt::format("the row has {} cells; expected a column {}, as a flag says",
                                     width_, column + 1));
    }
  }

  void state_capacity(Stated stated) {
    // Enough to find two that differ, however many rows repeat them.
    constexpr std::size_t most_kept = 16;
    if (body_.capacities.size() < most_kept &&
        std::ranges::count(body_.capacities, stated.text, &Stated::text) == 0)
      body_.capacities.push_back(std::move(stated));
  }

  void take_capacity_cell() {
    if (cell(columns_.capacity).empty()) return;
    const std::string_view text = std::exchange(rows_.cells[columns_.capacity], {});
    if (!body_.capacities.empty() && body_.capacities.back().text == text) return;
    state_capacity({.label = header_.names[columns_.capacity],
                    .text = std::string(text),
                    .line = scanner_.line()});
  }

  // For a row that is no plain item. Returns false if it was meant as one, and so has a fault.
  bool pass_over() {
    const std::array<std::string_view, 2> given = {cell(columns_.amounts[0]),
                                                   cell(columns_.amounts[1])};
    if (has_digit(given[0]) && has_digit(given[1]) && fits_width()) return false;
    if (std::optional<Stated> stated = capacity_in_line(rows_.text, scanner_.line())) {
      state_capacity(std::move(*stated));
      return true;
    }
    const bool has_numbers =
        fits_width() ? std::ranges::any_of(given, has_digit) : has_digit(rows_.text);
    const bool is_partial_total = fits_width() && (given[0].empty() || given[1].empty()) &&
                                  label_of(rows_.text) == Label::mentions_total;
    if (has_numbers && !is_partial_total) return false;
    body_.passed_over.push_back(scanner_.line());
    return true;
  }

  [[noreturn]] void refuse_style(Quantity quantity, std::string_view text) const {
    scanner_.fail_here(fmt::format("the {} of item {}, {}, {}", builder_.labels[quantity],
                                   builder_.size() + 1, quoted_name(text),
                                   body_.styles[quantity].difference()));
  }

  [[gnu::always_inline]] void check(Quantity quantity, const Amount& amount) {
    const std::string_view text = cell(columns_.amounts[quantity]);
    const std::size_t item = builder_.size();
    if (amount.dash && !amount.has_unit() && bare_dash_line_ == 0)
      bare_dash_line_ = scanner_.line();
    if (!body_.styles[quantity].add(item, amount, text, scanner_.line()))
      refuse_style(quantity, text);
    if (!InstanceBuilder::allows(quantity, amount.value))
      builder_.refuse_number(item, quantity, text, amount.value);
  }

  [[nodiscard]] std::int64_t copies() const {
    const std::string_view text = cell(columns_.copies);
    if (text.empty()) return copies_missing;
    const std::optional<Amount> amount = parse_amount(text);
    if (!amount || amount->doubtful || amount->dash || amount->has_unit() ||
        amount->value.places > 0 || amount->value.digits < 0) {
      scanner_.fail_here(fmt::format("{} holds {}; expected a number of copies, in plain digits",
                                     header_.name_of(columns_.copies), in_quotes(text)));
    }
    return amount->value.digits;
  }

  [[nodiscard]] std::size_t first_other(auto test) const {
    for (std::size_t column = 0; column < width_; ++column) {
      if (!columns_.holds_numbers(column) && !cell(column).empty() && test(cell(column)))
        return column;
    }
    return no_column;
  }

  static bool is_text(std::string_view text) { return !is_number(text); }

  // The first item tells.
  void choose_other_columns() {
    const std::size_t headed = columns_.name;
    const std::size_t text = first_other(is_text);
    const bool is_settled = reading_.name_column || text == no_column || is_text(cell(headed));
    label_column_ = headed != no_column && is_settled ? headed : text;
    if (reading_.naming == Naming::by_text) name_column_ = label_column_;
    if (reading_.naming == Naming::by_header) {
      const auto is_no_decimal = [](std::string_view each) { return !parse_decimal(each, ".,"); };
      name_column_ = headed != no_column ? headed : first_other(is_no_decimal);
    }
    if (label_column_ == no_column) label_column_ = first_other([](auto) { return true; });

    for (std::size_t column = 0; column < width_; ++column) {
      // A column called "items" may well hold their number.
      const bool holds_names =
          column == headed &&
          (reading_.name_column || !lower_case(header_.names[column]).ends_with('s'));
      if (!columns_.holds_numbers(column) && !holds_names) body_.spare_columns.push_back({column});
    }
  }

  // A total's name may stand in another column than the items' names.
  [[nodiscard]] Label label() const {
    if (label_column_ == no_column) return Label::name;
    const std::string_view name = cell(label_column_);
    return name.empty() ? label_of(cell(first_other(is_text))) : label_of(name);
  }

  void keep_name(std::string_view text) {
    std::string name(text);
    for (std::size_t place = 0; (place = name.find("\"\"", place)) != std::string::npos;)
      name.erase(place++, 1);
    builder_.instance.item_names.add(name);
  }

  void settle_doubts(Quantity quantity) {
    const NumberStyle& style = body_.styles[quantity];
    for (const NumberStyle::Doubt& doubt : style.doubts) {
      if (doubt.items.empty()) continue;
      const NumberStyle::Verdict verdict =
          style.meaning_of(doubt.mark, is_currency(style.unit()), body_.styles[1 - quantity]);
      if (!means_thousands(verdict, doubt.example, doubt.line, scanner_, builder_.instance.notes))
        continue;
      for (const std::size_t item : doubt.items)
        builder_.items.set(item, quantity, {builder_.items.get(item, quantity).at(3)});
    }
  }

  Scanner& scanner_;
  const Header& header_;
  const Columns& columns_;
  const Reading& reading_;
  InstanceBuilder& builder_;
  RowReader rows_;
  std::size_t width_;
  Body body_;
  std::size_t label_column_ = no_column;  // It tells a total from an item.
  std::size_t name_column_ = no_column;   // Its cells are kept.
  std::size_t bare_dash_line_ = 0;
  bool after_break_ = false;
};

}  // namespace

Body read_items(Scanner& scanner, const Header& header, const Columns& columns,
                const Reading& reading, InstanceBuilder& builder) {
  return ItemReader(scanner, header, columns, reading, builder).read();
}

bool means_thousands(NumberStyle::Verdict verdict, std::string_view example, std::size_t line,
                     const Scanner& scanner, std::vector<std::string>& notes) {
  const bool thousands = verdict.meaning == NumberStyle::Meaning::thousands;
  const std::string advice = "write thousands with no separator, and decimals with a fourth digit";
  if (verdict.meaning == NumberStyle::Meaning::unknown) {
    scanner.fail_at(line, fmt::format("{} may have a thousands separator or a decimal mark; "
                                      "expected one meaning, so {}",
                                      quoted_name(example), advice));
  }
  if (verdict.assumed) {
    notes.push_back(fmt::format("assumed that {} on line {} has a {}; if not, {}",
                                quoted_name(example), line,
                                thousands ? "thousands separator" : "decimal mark", advice));
  }
  return thousands;
}

}  // namespace magishow
