#include "knapsack_files/sheet/columns.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "text/cell_number.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

using Places = std::vector<std::size_t>;

struct Role {
  const char* flag;
  std::string_view usual_names;
};

constexpr Role weight_role = {"--weight", "weight cost size"};
constexpr Role profit_role = {"--profit", "profit value"};
constexpr Role copies_role = {"--copies", ""};
constexpr Role name_role = {"--name", ""};
constexpr std::string_view stock_words =
    "quantity quantities qty stock count copies available amount inventory supply units pieces pcs";

// In lower case, with a space between them.
std::string letters_of(std::string_view text) {
  std::string words;
  for (const char c : lower_case(text)) {
    if (is_letter(c)) {
      words += c;
    } else if (!words.empty() && words.back() != ' ') {
      words += ' ';
    }
  }
  return std::string(trimmed(words));
}

// A header is a name in any letter case, perhaps in the plural, and perhaps with a unit.
struct Match {
  bool exact = false;  // A unit in brackets is no doubt, but a word after the name may be.
};

std::optional<Match> match(std::string_view cell, std::string_view name) {
  const std::string lower = lower_case(cell);
  if (!lower.starts_with(name)) return std::nullopt;
  std::string_view rest = std::string_view(lower).substr(name.size());
  if (rest.starts_with('s') && !is_known_unit(rest)) rest.remove_prefix(1);
  rest = trimmed(rest);
  if (rest.empty()) return Match{.exact = true};
  if (rest[0] == '(' || rest[0] == '[') return Match{.exact = true};
  for (const std::string_view link : {"_", "-", ".", "/", ",", "in ", "in_"}) {
    if (rest.starts_with(link)) rest = trimmed(rest.substr(link.size()));
  }
  return is_known_unit(rest) ? std::optional(Match()) : std::nullopt;
}

bool is_called_exactly(std::string_view cell, std::string_view names) {
  return std::ranges::any_of(words_of(names), [&](std::string_view name) {
    return match(cell, name).value_or(Match()).exact;
  });
}

// Where there are exact matches, only they count.
Places called(const Header& header, std::string_view name) {
  std::array<Places, 2> by_rank;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (const auto found = match(header.names[column], name))
      by_rank[found->exact ? 0 : 1].push_back(column);
  }
  return by_rank[by_rank[0].empty() ? 1 : 0];
}

// A column that a flag has claimed keeps no usual meaning.
Places candidates(const Header& header, const Role& role, const std::optional<std::string>& flag,
                  const Reading& reading) {
  if (flag) return header.chosen_by(flag);
  Places places;
  for (const std::string_view name : words_of(role.usual_names))
    std::ranges::copy(called(header, name), std::back_inserter(places));
  for (const auto& other :
       {reading.weight_column, reading.profit_column, reading.copies_column, reading.name_column}) {
    for (const std::size_t claimed : header.chosen_by(other)) std::erase(places, claimed);
  }
  return places;
}

std::size_t the_column(const Header& header, const Role& role,
                       const std::optional<std::string>& flag, const Reading& reading,
                       const Scanner& scanner, Notes& notes) {
  const Places places = candidates(header, role, flag, reading);
  if (places.size() == 1) return places[0];
  const auto is_exact = [&](std::size_t place) {
    return is_called_exactly(header.names[place], role.usual_names);
  };
  if (!flag && std::ranges::count_if(places, is_exact) == 1) {
    const std::size_t exact = *std::ranges::find_if(places, is_exact);
    notes.push_back(fmt::format("assumed the column {}, and not {}; {} chooses another",
                                header.name_of(exact),
                                header.name_of(places[places[0] == exact ? 1 : 0]), role.flag));
    return exact;
  }
  std::string names;
  for (const std::string_view name : words_of(role.usual_names))
    names += fmt::format("{}{}", names.empty() ? "" : " or ", name);
  scanner.fail_at(
      header.line,
      fmt::format("the header has {} columns called {}; expected one, so choose with {}{}",
                  places.empty() ? "no" : std::to_string(places.size()),
                  flag ? quoted_name(*flag) : names,
                  flag || places.empty() ? role.flag : "--weight and --profit",
                  header.names.empty() ? "" : ". Its headers are " + header.listed()));
}

template <class Test>
std::size_t first_other(const Header& header, const Columns& columns, Test test) {
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (!columns.holds_numbers(column) && test(header.names[column])) return column;
  }
  return no_column;
}

}  // namespace

bool Header::may_hold_copies(std::size_t column) const {
  const std::string words = column < names.size() ? letters_of(names[column]) : "";
  return std::ranges::any_of(words_of(words),
                             [](std::string_view word) { return is_among(word, stock_words); });
}

std::string Header::name_of(std::size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return named ? quoted_name(names[column]) : fmt::format("column {}", column + 1);
}

bool Header::may_be_take(std::size_t column) const {
  return column + 1 == names.size() && lower_case(names[column]) == take_header;
}

Places Header::chosen_by(const std::optional<std::string>& flag) const {
  if (!flag) return {};
  if (const std::optional<std::size_t> number = column_number(flag)) return {*number};
  Places same;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (lower_case(names[column]) == lower_case(*flag)) same.push_back(column);
  }
  return same.empty() ? called(*this, lower_case(*flag)) : same;
}

std::string Header::flag_for(std::size_t column) const {
  return column < names.size() && !names[column].empty() ? name_of(column)
                                                         : std::to_string(column + 1);
}

std::string Header::listed() const {
  return magishow::listed(names.size(), [&](std::size_t i) { return quoted_name(names[i]); });
}

Header header_of(const Cells& cells, char separator, std::size_t line) {
  Header header = {.separator = separator, .line = line, .cells = cells.size()};
  for (const std::string_view cell : std::span(cells).first(filled_width(cells)))
    header.names.emplace_back(trimmed(unbroken(unescaped(cell))));
  return header;
}

bool may_separate(char separator, std::string_view header, const Reading& reading) {
  if (separator != ',' || reading.decimal_mark != ',') return true;
  const std::size_t comma = header.find(',');
  return comma != std::string_view::npos && !header.substr(comma).starts_with(", ");
}

std::optional<Candidate> as_header(std::string_view text, const Reading& reading) {
  if (text.starts_with("# ")) return std::nullopt;
  std::optional<Candidate> best;
  Cells cells;
  for (const char separator : cell_separators) {
    const RowSpan row = split_row(text, separator, cells);
    if (row.has_open_quote || filled_width(cells) < 2) continue;
    Candidate found = {.header = header_of(cells, separator, 0),
                       .breaks_within = row.breaks_within};
    const auto names = [&](const Role& role, const std::optional<std::string>& flag) {
      const Places places = candidates(found.header, role, flag, reading);
      return !places.empty() && places[0] < filled_width(cells) && !is_number(cells[places[0]]);
    };
    found.columns_named = int{names(weight_role, reading.weight_column)} +
                          int{names(profit_role, reading.profit_column)};
    // Any title is words with spaces between them, and may have a stray quote.
    if (separator == ' ' && found.columns_named < 2) found.columns_named = 0;
    if (found.breaks_within > 0 && found.columns_named == 0) continue;
    if (!best || found.columns_named > best->columns_named) best = std::move(found);
  }
  return best;
}

bool is_word_for_capacity(std::string_view text) {
  std::string word = letters_of(text.substr(0, text.find_first_of("([")));
  if (const std::size_t last = word.rfind(' ');
      last != std::string::npos && is_known_unit(word.substr(last + 1)))
    word.erase(last);
  std::erase(word, ' ');
  return is_among(word,
                  "capacity knapsackcapacity maxcapacity totalcapacity weightcapacity maxweight "
                  "maximumweight weightlimit budget totalbudget maxbudget");
}

std::string unit_in_label(std::string_view label) {
  if (const std::size_t open = label.find_first_of("(["); open != std::string_view::npos) {
    const std::string_view unit =
        trimmed(label.substr(open + 1, label.find_first_of(")]", open) - open - 1));
    return std::string(unit.starts_with("in ") ? unit.substr(3) : unit);
  }
  const std::size_t gap = label.find_last_of(" _-/,");
  const std::string_view last = gap == std::string_view::npos ? "" : label.substr(gap + 1);
  return std::string(is_known_unit(last) ? last : "");
}

Columns find_columns(const Header& header, const Reading& reading, const Scanner& scanner) {
  Columns columns;
  const auto column_for = [&](const Role& role, const std::optional<std::string>& flag) {
    return the_column(header, role, flag, reading, scanner, columns.notes);
  };
  const std::size_t weights = columns.quantities[Quantity::weight] =
      column_for(weight_role, reading.weight_column);
  columns.quantities[Quantity::profit] = column_for(profit_role, reading.profit_column);
  if (reading.copies_column) columns.copies = column_for(copies_role, reading.copies_column);
  if (!reading.is_total) columns.capacity = first_other(header, columns, is_word_for_capacity);
  const auto is_for_names = [](std::string_view cell) {
    return is_called_exactly(cell, "name item");
  };
  columns.name = reading.name_column ? column_for(name_role, reading.name_column)
                                     : first_other(header, columns, is_for_names);
  if (weights < header.names.size()) columns.weight_unit = unit_in_label(header.names[weights]);
  return columns;
}

}  // namespace magishow
