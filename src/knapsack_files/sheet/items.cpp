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
  if (!is_number(cell)) return;
  const std::int64_t number = parse_typed_integer(cell).value_or(-1);
  spare.all_whole = spare.all_whole && number >= 0;
  spare.largest = std::max(spare.largest, number);
  // The count may or may not pass over the rows between the items.
  const std::int64_t step = number - spare.last_number;
  const bool follows = step == 1 || std::cmp_equal(step, line - spare.last_line);
  spare.counts_rows = spare.counts_rows && number >= 0 && (spare.numbers == 0 || follows);
  if (spare.numbers++ == 0) spare.first_number = number;
  spare.last_number = number;
  spare.last_line = line;
}

// A # before a digit is a part of the name, as in "#10 screw".
bool is_like_a_comment(std::string_view row) {
  row = trimmed(row);
  return row.size() > 1 && row[0] == '#' && !is_digit(row[1]);
}

class ItemReader {
 public:
  ItemReader(Scanner& scanner, const Header& header, const Columns& columns, const Reading& reading)
      : scanner_(scanner),
        header_(header),
        columns_(columns),
        reading_(reading),
        rows_(scanner, header.separator),
        width_(header.names.size()),
        body_{.builder = InstanceBuilder(scanner, reading, max_items),
              .styles = {NumberStyle(header.separator, reading.decimal_mark),
                         NumberStyle(header.separator, reading.decimal_mark)}} {
    builder_.labels = {header.name_of(columns.quantities[0]),
                       header.name_of(columns.quantities[1])};
    builder_.keeps_lines = true;
  }

  Body read() {
    for (std::size_t idle = 0; rows_.next();) {
      if (read_row()) continue;
      after_break_ = true;
      after_empty_row_ = after_empty_row_ || is_blank(rows_.cells);
      idle += rows_.text.size() + 1;
      if (idle > longest_gap)
        scanner_.fail_here("over 64 MiB of rows hold no item; expected items, or the end");
    }
    if (builder_.size() == 0 && !body_.passed_over.empty()) {
      scanner_.fail_at(body_.passed_over[0],
                       "no row holds an item; expected numbers in the chosen columns, each in a "
                       "cell of its own");
    }
    for (const Quantity quantity : quantities) settle_doubts(quantity);
    const std::string unit = body_.styles[Quantity::weight].unit();
    body_.weight_unit = unit.empty() ? columns_.weight_unit : unit;
    if (bare_dash_line_ != 0) {
      body_.notes.push_back(fmt::format(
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
    const std::array<std::optional<CellNumber>, 2> numbers = {
        parse_cell_number(cell(columns_.quantities[0])),
        parse_cell_number(cell(columns_.quantities[1]))};
    const auto is_given = [](const std::optional<CellNumber>& number) {
      return number && (!number->dash || number->has_unit());
    };
    const bool is_whole = std::ranges::all_of(numbers, is_given) && fits_width();
    if (is_blank(rows_.cells) || (!is_whole && pass_over())) return false;
    require_width();
    if (builder_.size() == 0) choose_other_columns();
    for (const Quantity quantity : quantities) {
      if (!numbers[quantity])
        builder_.refuse_number(builder_.size(), quantity, cell(columns_.quantities[quantity]),
                               std::nullopt);
    }
    add_item(*numbers[0], *numbers[1]);
    return true;
  }

  void add_item(const CellNumber& weight, const CellNumber& profit) {
    check(Quantity::weight, weight);
    check(Quantity::profit, profit);
    builder_.add(weight.value, profit.value);
    body_.rows.emplace_back() = {label(), std::exchange(after_break_, false),
                                 std::exchange(after_empty_row_, false),
                                 is_like_a_comment(rows_.text)};
    if (columns_.copies != no_column) builder_.items.copies.push_back(copies());
    if (name_column_ != no_column) builder_.instance.item_names.add(unescaped(cell(name_column_)));
    if (reading_.naming == Naming::by_cells) keep_cells();
    builder_.instance.has_cents |= weight.has_cents;
    for (SpareColumn& spare : body_.spare_columns)
      survey(spare, cell(spare.column), scanner_.line());
  }

  // Only a header says which cells a short row lacks. Without one, the first item sets the width.
  [[nodiscard]] bool fits_width() const {
    const bool may_be_short = !header_.names.empty() && header_.separator != ' ';
    // A last column may have no name. A separator within a cell would make the row longer still.
    if (rows_.cells.size() == header_.cells && (builder_.size() == 0 || width_ == header_.cells))
      return true;
    const std::size_t named = header_.names.empty() ? width_ : header_.names.size();
    return width_ == 0 ||
           (filled_width(rows_.cells) <= named && (may_be_short || rows_.cells.size() >= named));
  }

  void require_width() {
    if (!fits_width()) {
      scanner_.fail_here(fmt::format("the row has {} cells; expected the {}'s {}, so {}",
                                     filled_width(rows_.cells),
                                     header_.names.empty() ? "first row" : "header",
                                     header_.names.empty() ? width_ : header_.names.size(),
                                     header_.separator == ',' && header_.names.empty()
                                         ? "give --decimal , if a comma is a part of a number"
                                         : "quote any cell that holds the separator"));
    }
    if (builder_.size() > 0) return;
    if (width_ == 0) width_ = filled_width(rows_.cells);
    if (rows_.cells.size() == header_.cells) width_ = header_.cells;
    for (const std::size_t column :
         {columns_.quantities[0], columns_.quantities[1], columns_.copies, columns_.name}) {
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
    const std::array<std::string_view, 2> given = {cell(columns_.quantities[0]),
                                                   cell(columns_.quantities[1])};
    if (has_digit(given[0]) && has_digit(given[1]) && fits_width()) return false;
    if (std::optional<Stated> stated = capacity_in_line(rows_.text, scanner_.line())) {
      if (builder_.size() > 0 && !after_break_) body_.capacity_among_items = scanner_.line();
      state_capacity(std::move(*stated));
      return true;
    }
    const bool has_numbers =
        fits_width() ? std::ranges::any_of(given, has_digit) : has_digit(rows_.text);
    const bool is_partial_total = fits_width() && (given[0].empty() || given[1].empty()) &&
                                  speaks_of_a_total(label_of(rows_.text));
    if (has_numbers && !is_partial_total) return false;
    body_.passed_over.push_back(scanner_.line());
    return true;
  }

  [[noreturn]] void refuse_style(Quantity quantity, std::string_view text) const {
    scanner_.fail_here(fmt::format("the {} of item {}, {}, {}", builder_.labels[quantity],
                                   builder_.size() + 1, quoted_name(text),
                                   body_.styles[quantity].difference()));
  }

  void check(Quantity quantity, const CellNumber& number) {
    const std::string_view text = cell(columns_.quantities[quantity]);
    const std::size_t item = builder_.size();
    if (number.dash && !number.has_unit() && bare_dash_line_ == 0)
      bare_dash_line_ = scanner_.line();
    if (!body_.styles[quantity].add(item, number, text, scanner_.line()))
      refuse_style(quantity, text);
    if (!builder_.allows(quantity, number.value))
      builder_.refuse_number(item, quantity, text, number.value);
  }

  [[nodiscard]] std::int64_t copies() const {
    const std::string_view text = cell(columns_.copies);
    if (text.empty()) return copies_missing;
    const std::optional<CellNumber> number = parse_cell_number(text);
    if (number && number->doubtful && reading_.decimal_mark == other_mark(number->mark) &&
        !number->has_unit() && number->value.digits >= 0)
      return number->as_thousands().digits;
    if (!number || number->doubtful || number->dash || number->has_unit() ||
        number->value.places > 0 || number->value.digits < 0) {
      scanner_.fail_here(
          fmt::format("{} holds {}; expected a number of copies, in plain digits{}",
                      header_.name_of(columns_.copies), in_quotes(text),
                      number && number->doubtful ? ", or --decimal to tell the marks apart" : ""));
    }
    return number->value.digits;
  }

  [[nodiscard]] std::size_t first_other(auto test) const {
    for (std::size_t column = 0; column < width_; ++column) {
      if (!columns_.holds_numbers(column) && !cell(column).empty() && test(cell(column)))
        return column;
    }
    return no_column;
  }

  static bool is_text(std::string_view text) { return !is_number(text); }

  // Chooses the columns of the labels and the names, and those to survey, from the first item's
  // cells.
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
    body_.has_names = label_column_ != no_column;
    if (label_column_ == no_column) label_column_ = first_other([](auto) { return true; });

    for (std::size_t column = 0; column < width_; ++column) {
      // A column called "items" may well hold their number.
      const bool holds_names =
          column == headed &&
          (reading_.name_column || !lower_case(header_.names[column]).ends_with('s'));
      if (!columns_.holds_numbers(column) && !holds_names) body_.spare_columns.push_back({column});
    }
    if (reading_.naming == Naming::by_cells) choose_kept_columns();
  }

  // Such as a date, a payee and a reference. More would not fit on a line.
  void choose_kept_columns() {
    constexpr std::size_t most = 3;
    for (std::size_t column = 0; column < width_ && kept_columns_.size() < most; ++column) {
      const std::string name = column < header_.names.size() ? header_.names[column] : "";
      const bool says_something = !columns_.holds_numbers(column) && !header_.may_be_take(column) &&
                                  !(name.empty() && cell(column).empty());
      if (reading_.name_column ? column != columns_.name : !says_something) continue;
      kept_columns_.push_back(column);
      builder_.instance.name_headers.push_back(name);
    }
  }

  // A total's name may stand in another column than the items' names.
  [[nodiscard]] Label label() const {
    if (label_column_ == no_column) return Label::name;
    const std::string_view name = cell(label_column_);
    return name.empty() ? label_of(cell(first_other(is_text))) : label_of(name);
  }

  void keep_cells() {
    std::string cells;
    for (const std::size_t column : kept_columns_)
      (cells += one_line(unbroken(unescaped(cell(column))))) += '\t';
    builder_.instance.item_names.add(cells);
  }

  void settle_doubts(Quantity quantity) {
    const NumberStyle& style = body_.styles[quantity];
    // One column that is both the weight and the profit gets one note.
    Notes repeated;
    Notes& notes = quantity == Quantity::profit && columns_.quantities[0] == columns_.quantities[1]
                       ? repeated
                       : body_.notes;
    for (const NumberStyle::Doubt& doubt : style.doubts) {
      if (doubt.items.empty()) continue;
      const NumberStyle::Verdict verdict =
          style.meaning_of(doubt.mark, is_currency(style.unit()), body_.styles[1 - quantity]);
      if (!means_thousands(verdict, doubt.example, fmt::format("line {}", doubt.line), scanner_,
                           notes))
        continue;
      for (const std::size_t item : doubt.items)
        builder_.items.set(item, quantity, {builder_.items.get(item, quantity).at(3)});
    }
  }

  Scanner& scanner_;
  const Header& header_;
  const Columns& columns_;
  const Reading& reading_;
  RowReader rows_;
  std::size_t width_;
  Body body_;
  InstanceBuilder& builder_ = body_.builder;
  std::size_t label_column_ = no_column;   // It tells a total from an item.
  std::size_t name_column_ = no_column;    // Its cells are kept.
  std::vector<std::size_t> kept_columns_;  // In its place, with `Naming::by_cells`.
  std::size_t bare_dash_line_ = 0;
  bool after_break_ = false;
  bool after_empty_row_ = false;
};

}  // namespace

void Body::remove(std::span<const std::size_t> indexes) {
  builder.remove(indexes);
  inventory::remove_at(rows, indexes);
}

Body read_items(Scanner& scanner, const Header& header, const Columns& columns,
                const Reading& reading) {
  return ItemReader(scanner, header, columns, reading).read();
}

bool means_thousands(NumberStyle::Verdict verdict, std::string_view example,
                     const std::string& source, const Scanner& scanner, Notes& notes) {
  const bool thousands = verdict.meaning == NumberStyle::Meaning::thousands;
  if (verdict.meaning == NumberStyle::Meaning::unknown) {
    scanner.fail(
        fmt::format("{}: {} may have a thousands separator or a decimal mark; expected "
                    "--decimal . or --decimal , to give the decimal mark",
                    source, quoted_name(example)));
  }
  if (verdict.assumed) {
    notes.push_back(fmt::format(
        "assumed that {} from {} has a {}; --decimal . or --decimal , settles it",
        quoted_name(example), source, thousands ? "thousands separator" : "decimal mark"));
  }
  return thousands;
}

}  // namespace magishow
