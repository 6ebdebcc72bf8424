#include "knapsack_files/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/amount.hpp"
#include "knapsack_files/totals.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

// A quick test, which every word for a total passes.
bool may_be_total(std::string_view name) {
  if (name.size() < 3 || is_digit(name.back())) return false;
  const auto starts = [&](char first, char second) {
    return (name[0] | 0x20) == first && (name[1] | 0x20) == second;
  };
  return starts('t', 'o') || starts('s', 'u') || starts('g', 'r') || space_length(name) > 0;
}

class Sheet {
 public:
  Sheet(Scanner& scanner, const Reading& reading, Preamble preamble)
      : scanner_(scanner),
        reading_(reading),
        header_(std::move(preamble.header)),
        capacities_(std::move(preamble.capacities)),
        check_count_(std::move(preamble.check_count)),
        columns_(find_columns(header_, reading, scanner)),
        builder_(scanner, reading, max_items),
        width_(header_.names.size()),
        numbers_(scanner, builder_, header_.separator) {
    builder_.instance.notes = columns_.notes;
    builder_.labels = {header_.name_of(columns_.weight), header_.name_of(columns_.profit)};
  }

  Instance read() {
    while (take_row()) {
      if (filled_width(cells_) == 0 || is_ruling(cells_)) continue;
      read_row();
      take_plain_rows();
    }
    numbers_.settle_doubts();
    if (!settle_last_row(last_, builder_, scanner_)) require_an_item_above();
    std::optional<Decimal> capacity = check_count_ ? check_count_(builder_.instance) : std::nullopt;
    if (!capacity && !reading_.capacity)
      capacity = numbers_.capacity(capacities_, columns_.weight_unit);
    return builder_.finish(capacity, header_.line);
  }

 private:
  // A quoted cell may run over several lines.
  bool take_row() {
    const std::optional<std::string_view> line = scanner_.take_line();
    if (!line || split_cells(*line, header_.separator, cells_)) return line.has_value();
    constexpr std::size_t longest_row = 1 << 14;
    for (long_row_ = *line; !split_cells(long_row_, header_.separator, cells_);) {
      const std::optional<std::string_view> more = scanner_.take_line();
      if (!more || long_row_.size() > longest_row)
        scanner_.fail_here("a quoted cell above never ends; expected a closing quote");
      (long_row_ += '\n') += *more;
    }
    return true;
  }

  void read_row() {
    fit_width();
    if (columns_.capacity != no_column && !cells_[columns_.capacity].empty()) {
      const std::string_view cell = std::exchange(cells_[columns_.capacity], {});
      if (capacities_.empty() || capacities_.back().text != cell)
        capacities_.push_back({std::string(cell), scanner_.line()});
      if (filled_width(cells_) == 0) return;
    }
    require_an_item_above();
    if (builder_.size() == 0) choose_columns_of_text();
    last_ = {.line = scanner_.line()};
    if (label_ != no_column) last_.label = cells_[label_];
    if (cells_[columns_.weight].empty() || cells_[columns_.profit].empty()) require_an_item_above();

    builder_.add_item();
    numbers_.read(Quantity::weight, cells_[columns_.weight]);
    numbers_.read(Quantity::profit, cells_[columns_.profit]);
    if (columns_.copies != no_column) read_copies(cells_[columns_.copies]);
    if (name_ != no_column) keep_name(cells_[name_]);
  }

  // Only a header says which cells a short row lacks.
  void fit_width() {
    if (width_ == 0) width_ = filled_width(cells_);
    const bool may_be_short = !header_.names.empty() && header_.separator != ' ';
    if (filled_width(cells_) > width_ || (cells_.size() < width_ && !may_be_short)) {
      scanner_.fail_here(fmt::format(
          "the row has {} cells; expected the {}'s {}, so quote any cell that holds "
          "the separator",
          filled_width(cells_), header_.names.empty() ? "first row" : "header", width_));
    }
    for (const std::size_t column : {columns_.weight, columns_.profit, columns_.copies}) {
      if (column == no_column || column < width_) continue;
      scanner_.fail_here(fmt::format("the row has {} cells; expected a column {}, as a flag says",
                                     width_, column + 1));
    }
    cells_.resize(width_);
  }

  // What only a total may be, or lack, is a fault once the latest row proves to be none.
  void require_an_item_above() const {
    if (last_.label && may_be_total(*last_.label) && is_word_for_total(*last_.label))
      fail_for_total(scanner_, last_.line);
    if (lacks_copies_) {
      scanner_.fail_at(last_.line, fmt::format("{} is empty; expected the number of copies",
                                               header_.name_of(columns_.copies)));
    }
  }

  // The first row tells.
  void choose_columns_of_text() {
    const auto first_other = [&](auto test) {
      for (std::size_t column = 0; column < width_; ++column) {
        if (!columns_.holds_numbers(column) && !cells_[column].empty() && test(cells_[column]))
          return column;
      }
      return no_column;
    };
    const auto is_text = [](std::string_view cell) { return !parse_amount(cell); };
    const std::size_t headed = columns_.name;
    const std::size_t text = first_other(is_text);
    label_ = headed != no_column && (text == no_column || is_text(cells_[headed])) ? headed : text;
    if (reading_.naming == Naming::by_text) name_ = label_;
    if (reading_.naming == Naming::by_header) {
      const auto is_no_number = [](std::string_view cell) { return !parse_decimal(cell, ".,"); };
      name_ = headed != no_column ? headed : first_other(is_no_number);
    }
    if (label_ == no_column) label_ = first_other([](std::string_view /*cell*/) { return true; });

    if (columns_.stock != no_column && columns_.stock != text) {
      builder_.instance.notes.push_back(
          fmt::format("assumed {} of each item, whatever the column {} says; --copies {} reads it",
                      reading_.unlimited ? "any number" : "one", header_.name_of(columns_.stock),
                      header_.name_of(columns_.stock)));
    }
  }

  void read_copies(std::string_view cell) {
    lacks_copies_ = cell.empty();
    if (lacks_copies_) return;
    const std::optional<Amount> amount = parse_amount(cell);
    if (!amount || amount->doubtful || !amount->unit.empty() || amount->value.places > 0 ||
        amount->value.digits < 0) {
      scanner_.fail_here(fmt::format("{} holds {}; expected a number of copies, in plain digits",
                                     header_.name_of(columns_.copies), in_quotes(cell)));
    }
    builder_.instance.supplies.back().copies = amount->value.digits;
  }

  void keep_name(std::string_view cell) {
    std::string& name = builder_.instance.item_names.emplace_back(cell);
    for (std::size_t place = 0; (place = name.find("\"\"", place)) != std::string::npos;)
      name.erase(place++, 1);
  }

  // Takes the rows that `read_row` would take, as long as they show nothing new.
  void take_plain_rows() {
    const bool without_units = numbers_.weights().unit() == "" && numbers_.profits().unit() == "";
    if (!without_units || lacks_copies_ || header_.separator == '|' ||
        columns_.copies == columns_.weight || columns_.copies == columns_.profit ||
        (last_.label && may_be_total(*last_.label)))
      return;
    fields_.assign(width_, {.is_text = true});
    const Field& weight = fields_[columns_.weight] = {.mark = numbers_.weights().latest_mark()};
    const Field& profit = fields_[columns_.profit] = {.mark = numbers_.profits().latest_mark()};
    if (columns_.copies != no_column) fields_[columns_.copies] = {.mark = 0};
    const Field none = {.is_text = true};
    const Field& label = label_ == no_column ? none : fields_[label_];
    const bool has_extras = std::min({columns_.capacity, columns_.copies, name_}) != no_column;
    const std::size_t before = builder_.size();
    const char* latest_label = nullptr;
    std::size_t label_size = 0;
    const auto most = static_cast<std::size_t>(max_items) - before;
    scanner_.take_rows(most, fields_, {&header_.separator, 1}, [&, has_extras] {
      if (may_be_total(label.text) || (has_extras && !repeats_capacity()) ||
          !numbers_.try_add(weight.number, profit.number))
        return false;
      if (has_extras) keep_extras();
      latest_label = label.text.data();
      label_size = label.text.size();
      return true;
    });
    if (builder_.size() == before) return;
    last_.line = scanner_.line();
    if (label_ != no_column) last_.label = trimmed({latest_label, label_size});
  }

  [[nodiscard]] bool repeats_capacity() const {
    const std::string_view cell =
        columns_.capacity == no_column ? "" : fields_[columns_.capacity].text;
    return cell.empty() || (!capacities_.empty() && cell == capacities_.back().text);
  }

  void keep_extras() {
    if (columns_.copies != no_column)
      builder_.instance.supplies.back().copies = fields_[columns_.copies].number.digits;
    if (name_ != no_column) keep_name(trimmed(fields_[name_].text));
  }

  Scanner& scanner_;
  const Reading& reading_;
  Header header_;
  std::vector<Stated> capacities_;
  decltype(Preamble::check_count) check_count_;
  Columns columns_;
  InstanceBuilder builder_;
  std::size_t width_;
  SheetNumbers numbers_;
  std::size_t label_ = no_column;  // The column that tells a total from an item.
  std::size_t name_ = no_column;   // The one whose cells are kept.
  LastRow last_;
  bool lacks_copies_ = false;
  Cells cells_;
  std::string long_row_;
  std::vector<Field> fields_;
};

}  // namespace

Instance read_sheet(Scanner& scanner, const Reading& reading, Preamble preamble) {
  return Sheet(scanner, reading, std::move(preamble)).read();
}

}  // namespace magishow
