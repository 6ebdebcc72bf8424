#include "knapsack_files/sheet/items.hpp"

#include <fmt/format.h>

namespace magishow {
namespace {

using inventory::quantities;

// A # before a digit is a part of the name, as in "#10 screw".
bool is_like_a_comment(std::string_view row) {
  row = trimmed(row);
  return row.size() > 1 && row[0] == '#' && !is_digit(row[1]);
}

bool is_bare_dash(const CellNumber& number) { return number.dash && !number.has_unit(); }

class ItemReader {
 public:
  ItemReader(Scanner& scanner, const Table& table, const Reading& reading)
      : scanner_(scanner),
        header_(table.header),
        columns_(table.columns),
        reading_(reading),
        rows_(scanner, header_.separator),
        named_(header_.names.size()),
        width_(header_.cells),
        body_{.builder = InstanceBuilder(scanner, reading, max_items),
              .styles = {NumberStyle(header_.separator, reading.decimal_mark),
                         NumberStyle(header_.separator, reading.decimal_mark)}} {
    builder_.labels = {header_.name_of(columns_.quantities[0]),
                       header_.name_of(columns_.quantities[1])};
    builder_.keeps_lines = true;
    for (Names* names : {&body_.names, &builder_.instance.shown_cells})
      names->reserve(std::min(scanner.text_size(), longest_gap));
    for (const Qualifier& qualifier : columns_.qualifiers) body_.qualifiers.push_back({qualifier});
  }

  Body read() {
    // Below the last of the rows that are given, only a capacity can matter.
    const std::size_t last = reading_.rows && reading_.capacity ? reading_.rows->last() : SIZE_MAX;
    for (std::size_t idle = 0; rows_.next() && scanner_.line() <= last;) {
      if (read_row()) continue;
      after_break_ = true;
      after_empty_row_ = after_empty_row_ || is_blank(rows_.cells);
      idle += rows_.text.size() + 1;
      if (idle > longest_gap)
        scanner_.fail_here("over 64 MiB of rows hold no item; expected items, or the end");
    }
    if (builder_.size() == 0 && (reading_.rows || !body_.no_items.empty())) {
      scanner_.fail_at(body_.no_items.empty() ? 0 : body_.no_items[0],
                       "no row holds an item; expected numbers in the chosen columns, each in a "
                       "cell of its own");
    }
    for (const Quantity quantity : quantities) settle_marks(quantity);
    const std::string unit = body_.styles[Quantity::weight].unit();
    body_.weight_unit = unit.empty() ? columns_.weight_unit : unit;
    return std::move(body_);
  }

 private:
  [[nodiscard]] std::string_view cell(std::size_t column) const {
    return column < rows_.cells.size() ? rows_.cells[column] : std::string_view();
  }
  [[nodiscard]] std::string_view cell(Quantity quantity) const {
    return cell(columns_.quantities[quantity]);
  }

  // Returns whether it holds an item.
  bool read_row() {
    if (columns_.capacity != no_column && fits_width()) take_capacity_cell();
    if (reading_.rows && !reading_.rows->holds(scanner_.line())) {
      take_capacity_line();
      return false;
    }
    const std::optional<CellNumber> weight = parse_cell_number(cell(Quantity::weight));
    const std::optional<CellNumber> profit =
        reading_.is_total ? weight : parse_cell_number(cell(Quantity::profit));
    const auto is_given = [](const CellNumber& number) {
      return !number.dash || is_currency(number.unit());
    };
    const bool is_whole =
        weight && profit && (is_given(*weight) || is_given(*profit)) && fits_width();
    if (!is_whole && pass_over()) return false;
    if (!is_whole || builder_.size() == 0) require_width();
    check(Quantity::weight, weight);
    check(Quantity::profit, profit);
    add_item(*weight, *profit);
    return true;
  }

  void add_item(const CellNumber& weight, const CellNumber& profit) {
    builder_.add(weight.value, profit.value);
    body_.rows.emplace_back() = {label(), std::exchange(after_break_, false),
                                 std::exchange(after_empty_row_, false) && builder_.size() > 1,
                                 is_like_a_comment(rows_.text),
                                 is_bare_dash(weight) || is_bare_dash(profit)};
    const auto [first, best] = names();
    body_.names.add(first.empty() ? best : (text_.assign(first) += ' ') += best);
    if (columns_.copies != no_column) builder_.items.copies.push_back(copies());
    for (QualifierCells& cells : body_.qualifiers) cells.add(cell(cells.qualifier.column));
    if (columns_.name != no_column)
      builder_.instance.item_names.add(unescaped(cell(columns_.name)));
    if (reading_.wants_cells) keep_cells();
    builder_.instance.has_cents |= weight.has_cents;
  }

  // Only a header says which cells a short row lacks. Without one, the first item sets the width.
  // The last cells may be unnamed, but a separator within a cell would make the row longer still.
  [[nodiscard]] bool fits_width() const {
    const bool has_header = !header_.names.empty();
    if (width_ == 0 || rows_.cells.size() == width_ || (reading_.rows && !has_header)) return true;
    return filled_width(rows_.cells) <= named_ &&
           ((has_header && header_.separator != ' ') || rows_.cells.size() >= named_);
  }

  void require_width() {
    if (!fits_width()) {
      scanner_.fail_here(
          fmt::format("the row has {} cells; expected the {}'s {}", filled_width(rows_.cells),
                      header_.names.empty() ? "first row" : "header", named_),
          "quote any cell that holds the separator, or leave the row out with --rows");
    }
    if (builder_.size() > 0) return;
    if (width_ == 0) named_ = filled_width(rows_.cells);
    width_ = width_ == 0 || rows_.cells.size() == width_ ? rows_.cells.size() : named_;
  }

  void state_capacity(Limit limit) {
    // Enough to find two that differ, however many rows repeat them.
    constexpr std::size_t most_kept = 16;
    if (body_.capacities.size() < most_kept &&
        std::ranges::count(body_.capacities, limit.text, &Limit::text) == 0)
      body_.capacities.push_back(std::move(limit));
  }

  void take_capacity_cell() {
    if (cell(columns_.capacity).empty()) return;
    const std::string_view text = std::exchange(rows_.cells[columns_.capacity], {});
    if (!body_.capacities.empty() && body_.capacities.back().text == text) return;
    state_capacity({header_.names[columns_.capacity], std::string(text), scanner_.line()});
  }

  bool take_capacity_line() {
    std::optional<Limit> limit = limit_in(rows_.text, scanner_.line());
    if (!limit || !is_word_for_capacity(limit->label) || reading_.is_total) return false;
    // An item may be called Budget.
    if (has_digit(cell(Quantity::weight)) && has_digit(cell(Quantity::profit)) && fits_width())
      return false;
    state_capacity(std::move(*limit));
    return true;
  }

  // For a row that is no plain item. Returns false if it was meant as one, and so has a fault.
  bool pass_over() {
    const std::string_view weight = cell(Quantity::weight);
    const std::string_view profit = cell(Quantity::profit);
    const bool has_numbers =
        fits_width() ? has_digit(weight) || has_digit(profit) : has_digit(rows_.text);
    const bool are_dashes = parse_cell_number(weight) && parse_cell_number(profit);
    if (take_capacity_line()) return rule_out();
    if (!has_numbers && (is_blank({weight, profit}) || are_dashes)) return true;
    if (reading_.rows) return false;
    const bool is_partial_total =
        fits_width() && (weight.empty() || profit.empty()) &&
        (label() == Label::summary || mention_of_total(rows_.text) != Mention::none);
    if (has_numbers && !is_partial_total && !is_like_a_comment(rows_.text)) return false;
    const bool repeats_header = weight == header_.name_at(columns_.quantities[Quantity::weight]);
    if (reading_.is_total && !repeats_header && !body_.text_for_amount &&
        !rows_.text.starts_with("# "))
      body_.text_for_amount = {.text = std::string(weight), .line = scanner_.line()};
    return rule_out();
  }

  bool rule_out() {
    body_.no_items.push_back(static_cast<std::uint32_t>(scanner_.line()));
    return true;
  }

  void check(Quantity quantity, const std::optional<CellNumber>& number) {
    const std::size_t item = builder_.size();
    if (!number) builder_.refuse_number(item, quantity, cell(quantity), std::nullopt);
    NumberStyle& style = body_.styles[quantity];
    if (!style.add(item, *number, cell(quantity), scanner_.line())) [[unlikely]] {
      scanner_.fail_here(fmt::format("the {} of item {}, {}, {}", builder_.labels[quantity],
                                     item + 1, quoted_name(cell(quantity)), style.difference()));
    }
    if (!builder_.allows(quantity, number->value))
      builder_.refuse_number(item, quantity, cell(quantity), number->value);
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
          fmt::format("{} holds {}; expected a number of copies, in plain digits",
                      header_.name_of(columns_.copies), in_quotes(text)),
          number && number->doubtful && reading_.decimal_mark == 0
              ? fmt::format("use --decimal {} if that groups thousands", other_mark(number->mark))
              : "");
    }
    return number->value.digits;
  }

  // The words that stand first, unless those are the second: the cell that best tells rows apart.
  [[nodiscard]] std::array<std::string_view, 2> names() const {
    const std::string_view best = cell(columns_.label);
    for (const std::size_t column : columns_.spare) {
      if (column == columns_.label && !best.empty()) break;
      const std::string_view text = cell(column);
      if (!text.empty() && !is_digit(text[0]) && has_letter(text)) return {text, best};
    }
    return {"", best};
  }

  // Where no column holds text, an id serves as a name.
  [[nodiscard]] Label label() const {
    const auto [first, best] = names();
    if (!first.empty() || !best.empty()) return std::max(label_of(first), label_of(best));
    const auto is_filled = [&](std::size_t column) { return !cell(column).empty(); };
    const bool is_named = columns_.texts.empty()
                              ? columns_.spare.empty() || is_filled(columns_.spare[0])
                              : std::ranges::any_of(columns_.texts, is_filled);
    return is_named ? Label::name : Label::empty;
  }

  void keep_cells() {
    text_.clear();
    for (const std::size_t column : columns_.shown) (text_ += cell(column)) += Instance::cell_end;
    builder_.instance.shown_cells.add(text_);
  }

  void settle_marks(Quantity quantity) {
    const NumberStyle& style = body_.styles[quantity];
    const NumberStyle& neighbour = body_.styles[1 - quantity];
    for (const NumberStyle::OpenCells& open : style.open_cells) {
      if (open.items.empty()) continue;
      const NumberStyle::Meaning meaning =
          style.meaning_of(open.mark, is_currency(style.unit()), neighbour);
      if (meaning == NumberStyle::Meaning::unknown) {
        const std::string edit = "write both columns with one decimal mark";
        style.doubt_on(open, neighbour, {edit, edit}).refuse(scanner_.name());
      }
      if (meaning == NumberStyle::Meaning::decimals) continue;
      for (const std::size_t item : open.items)
        builder_.items.set(item, quantity, {builder_.items.get(item, quantity).at(3)});
    }
  }

  Scanner& scanner_;
  const Header& header_;
  const Columns& columns_;
  const Reading& reading_;
  RowReader rows_;
  std::size_t named_;  // The cells of the header or the first item, less the empty last ones.
  std::size_t width_;  // With them.
  Body body_;
  InstanceBuilder& builder_ = body_.builder;
  std::string text_;  // Kept between the rows for its memory.
  bool after_break_ = false;
  bool after_empty_row_ = false;
};

}  // namespace

// An empty cell states no count and no unit, but a bank may mark its credits alone. All that
// matters of a count is whether it is 1.
void QualifierCells::add(std::string_view cell) {
  if (qualifier.kind == Qualifier::Kind::count) {
    const std::int64_t count = may_be_thousands(cell) ? -1 : parse_typed_integer(cell).value_or(-1);
    are_counts = are_counts && (count >= 0 || cell.empty());
    return kinds.push_back(count == 1 ? 0 : cell.empty() ? 1 : 2);
  }
  const auto is_same = [&](const std::string& word) { return is_same_unit(word, cell); };
  const auto first = words.begin() + (qualifier.kind == Qualifier::Kind::unit ? 0 : 1);
  auto place = static_cast<std::size_t>(std::find_if(first, words.end(), is_same) - words.begin());
  constexpr std::size_t most_kinds = 16;
  if (place == words.size() && place < most_kinds) words.emplace_back(cell);
  kinds.push_back(static_cast<std::uint8_t>(std::min(place, most_kinds - 1)));
}

void Body::remove(std::span<const std::size_t> indexes) {
  const std::ptrdiff_t earlier = std::ssize(no_items);
  for (const std::size_t index : indexes) no_items.push_back(builder.instance.lines[index]);
  std::ranges::inplace_merge(no_items, no_items.begin() + earlier);
  builder.remove(indexes);
  inventory::remove_at(rows, indexes);
  for (QualifierCells& cells : qualifiers) inventory::remove_at(cells.kinds, indexes);
}

Body read_items(Scanner& scanner, const Table& table, const Reading& reading) {
  const std::size_t first_line =
      reading.rows && table.header.names.empty() ? reading.rows->first() : table.first_line;
  while (scanner.line() < first_line && !scanner.peek(1).empty()) scanner.skip_line();
  return ItemReader(scanner, table, reading).read();
}

}  // namespace magishow
