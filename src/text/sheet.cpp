#include "text/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "text/encoding.hpp"

namespace magishow {
namespace {

using Cells = std::vector<std::string_view>;
using Names = std::initializer_list<std::string_view>;

constexpr std::size_t no_column = std::string_view::npos;
const Names weight_names = {"weight", "cost", "size"};
const Names profit_names = {"profit", "value"};

std::string_view trimmed(std::string_view text) {
  while (const std::size_t space = space_length(text)) text.remove_prefix(space);
  while (text.ends_with(' ') || text.ends_with('\t') || text.ends_with("\u00A0"))
    text.remove_suffix(text.back() == '\xA0' ? 2 : 1);
  return text;
}

// The separator ' ' stands for any run of spaces.
std::size_t next_separator(std::string_view line, char separator, std::size_t place) {
  while (separator == ' ' && place < line.size() && space_length(line.substr(place)) == 0)
    place += std::max<std::size_t>(utf8_length(line.substr(place)), 1);
  while (separator != ' ' && place < line.size() && line[place] != separator) ++place;
  return place;
}

// Returns false if a quoted cell is still open.
bool split_cells(std::string_view line, char separator, Cells& cells) {
  cells.clear();
  for (;;) {
    while (const std::size_t space =
               line.starts_with('\t') && separator == '\t' ? 0 : space_length(line))
      line.remove_prefix(space);
    std::size_t end = 0;
    while (line.substr(end).starts_with('"')) {
      end = line.find('"', end + 1) + 1;
      if (end == 0) return false;
    }
    end = next_separator(line, separator, end);
    const std::string_view cell = trimmed(line.substr(0, end));
    const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
    cells.push_back(quoted ? trimmed(cell.substr(1, cell.size() - 2)) : cell);
    if (end == line.size()) break;
    line.remove_prefix(end + (separator == ' ' ? 0 : 1));
  }
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return true;
}

// In any letter case, in the plural too, and before a unit in brackets.
bool is_called(std::string_view cell, Names names) {
  cell = trimmed(cell.substr(0, std::min(cell.find('('), cell.find('['))));
  if (cell.ends_with('s') || cell.ends_with('S')) cell.remove_suffix(1);
  return std::ranges::any_of(names, [&](std::string_view name) {
    return std::ranges::equal(cell, name, [](char a, char b) { return (a | 0x20) == b; });
  });
}

std::ptrdiff_t count_called(const Cells& cells, Names names) {
  return std::ranges::count_if(cells,
                               [&](std::string_view cell) { return is_called(cell, names); });
}

// The one that makes the line a header. Only a header in full may be separated by spaces.
std::optional<char> separator_of(std::string_view line) {
  if (line.starts_with("# ")) return std::nullopt;
  Cells cells;
  for (const int needed : {2, 1}) {
    for (const char separator : std::string_view(needed == 2 ? "\t;, " : "\t;,")) {
      if (!split_cells(line, separator, cells) || cells.size() < 2) continue;
      if (int{count_called(cells, weight_names) > 0} + int{count_called(cells, profit_names) > 0} ==
          needed)
        return separator;
    }
  }
  return std::nullopt;
}

class Sheet {
 public:
  Sheet(Scanner& scanner, const Reading& reading)
      : scanner_(scanner),
        reading_(reading),
        separator_(separator_of(scanner.peek_line()).value()),
        builder_(scanner, max_items) {}

  Instance read() {
    take_row();
    const std::size_t header_line = scanner_.line();
    weight_ = the_column("weight, cost or size", weight_names);
    profit_ = the_column("profit or value", profit_names);
    width_ = cells_.size();
    name_ = first_column([](std::string_view cell) { return is_called(cell, {"name", "item"}); });
    while (take_row()) {
      if (!cells_.empty()) read_row();
      if (builder_.size() == 0 || name_ != no_column || !builder_.all_whole() ||
          width_ > Scanner::widest_row)
        continue;
      scanner_.take_rows(static_cast<std::size_t>(max_items) - builder_.size(), width_,
                         {&separator_, 1}, [&](const std::int64_t* row) {
                           builder_.add_whole(row[weight_], row[profit_]);
                           return has_whole_number_ = true;
                         });
    }
    if (points_may_be_thousands_ && has_whole_number_ && !has_true_point_) {
      scanner_.fail(
          "a sheet with semicolons has numbers like 1.500, which may have a thousands separator; "
          "expected 1500 or 1,5");
    }
    return builder_.finish(reading_.capacity, header_line);
  }

 private:
  // A quoted cell may run over several lines.
  bool take_row() {
    const std::optional<std::string_view> line = scanner_.take_line();
    if (!line || split_cells(*line, separator_, cells_)) return line.has_value();
    constexpr std::size_t longest_row = 1 << 14;
    for (long_row_ = *line; !split_cells(long_row_, separator_, cells_);) {
      const std::optional<std::string_view> more = scanner_.take_line();
      if (!more || long_row_.size() > longest_row)
        scanner_.fail_here("a quoted cell above never ends; expected a closing quote");
      (long_row_ += '\n') += *more;
    }
    return true;
  }

  template <class Test>
  [[nodiscard]] std::size_t first_column(Test test) const {
    const auto found = std::ranges::find_if(cells_, test);
    return found == cells_.end() ? no_column : static_cast<std::size_t>(found - cells_.begin());
  }

  [[nodiscard]] std::size_t the_column(std::string_view choice, Names names) const {
    const std::ptrdiff_t count = count_called(cells_, names);
    if (count != 1) {
      scanner_.fail_here(
          fmt::format("the header has {} columns called {}; expected one, so rename {}",
                      count == 0 ? "no" : std::to_string(count), choice,
                      count == 0 ? "the one that is meant" : "those that are not meant"));
    }
    return first_column([&](std::string_view cell) { return is_called(cell, names); });
  }

  void read_row() {
    if (cells_.size() > width_ || (separator_ == ' ' && cells_.size() < width_)) {
      scanner_.fail_here(
          fmt::format("the row has {} cells; expected the header's {}, so quote any cell that "
                      "holds the separator",
                      cells_.size(), width_));
    }
    cells_.resize(width_);
    if (builder_.size() == 0 && name_ == no_column)
      name_ = first_column(
          [](std::string_view cell) { return !cell.empty() && !parse_decimal(cell, ".,"); });
    builder_.add_item();
    read_number(Quantity::weight, cells_[weight_]);
    read_number(Quantity::profit, cells_[profit_]);
    if (name_ == no_column) return;
    if (cells_[name_].size() <= 6 && is_called(cells_[name_], {"total", "sum"}))
      scanner_.fail_here(
          "this row looks like a total; expected only items, so remove or rename it");
    if (!reading_.item_names) return;
    std::string& name = builder_.instance.item_names.emplace_back(cells_[name_]);
    for (std::size_t place = 0; (place = name.find("\"\"", place)) != std::string::npos;)
      name.erase(place++, 1);
  }

  // Where a comma may be the decimal mark, a point may set the thousands apart.
  void read_number(Quantity quantity, std::string_view cell) {
    builder_.set(quantity, cell, separator_ == ';' ? ".," : ".");
    if (separator_ != ';') return;
    const std::size_t point = cell.find('.');
    const bool like_thousands = point <= 3 && point + 4 == cell.size() && cell[0] != '0';
    points_may_be_thousands_ = points_may_be_thousands_ || like_thousands;
    has_true_point_ = has_true_point_ || (point != std::string_view::npos && !like_thousands);
    has_whole_number_ = has_whole_number_ || point == std::string_view::npos;
  }

  Scanner& scanner_;
  const Reading& reading_;
  char separator_;
  InstanceBuilder builder_;
  Cells cells_;
  std::string long_row_;
  std::size_t width_ = 0;
  std::size_t weight_ = 0;
  std::size_t profit_ = 0;
  std::size_t name_ = no_column;
  bool points_may_be_thousands_ = false;
  bool has_true_point_ = false;
  bool has_whole_number_ = false;
};

}  // namespace

bool is_header(std::string_view line) { return separator_of(line).has_value(); }

Instance read_sheet(Scanner& scanner, const Reading& reading) {
  return Sheet(scanner, reading).read();
}

}  // namespace magishow
