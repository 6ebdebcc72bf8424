#include "knapsack_files/header.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/amount.hpp"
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

// A header is a name in any letter case, perhaps in the plural, and perhaps with a unit.
struct Match {
  bool exact = false;  // A unit in brackets is no doubt, but a word after the name may be.
  std::string unit{};
};

std::optional<Match> match(std::string_view cell, std::string_view name) {
  const std::string lower = lower_case(cell);
  if (!lower.starts_with(name)) return std::nullopt;
  std::string_view rest = std::string_view(lower).substr(name.size());
  if (rest.starts_with('s') && !is_known_unit(rest)) rest.remove_prefix(1);
  rest = trimmed(rest);
  if (rest.empty()) return Match{.exact = true};
  if (rest[0] == '(' || rest[0] == '[')
    return Match{true, std::string(trimmed(rest.substr(1, rest.find_first_of(")]") - 1)))};
  for (const std::string_view link : {"_", "-", ".", "/", ",", "in ", "in_"}) {
    if (rest.starts_with(link)) rest = trimmed(rest.substr(link.size()));
  }
  if (!is_known_unit(rest)) return std::nullopt;
  return Match{false, std::string(rest)};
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

Places chosen_by(const Header& header, const std::optional<std::string>& flag) {
  if (!flag) return {};
  if (const std::optional<std::size_t> number = column_number(flag)) return {*number};
  Places same;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (lower_case(header.names[column]) == lower_case(*flag)) same.push_back(column);
  }
  return same.empty() ? called(header, lower_case(*flag)) : same;
}

// A column that a flag has claimed keeps no usual meaning.
Places candidates(const Header& header, const Role& role, const std::optional<std::string>& flag,
                  const Reading& reading) {
  if (flag) return chosen_by(header, flag);
  Places places;
  for (const std::string_view name : words_of(role.usual_names))
    std::ranges::copy(called(header, name), std::back_inserter(places));
  for (const auto& other : {reading.weight_column, reading.profit_column, reading.copies_column}) {
    for (const std::size_t claimed : chosen_by(header, other)) std::erase(places, claimed);
  }
  return places;
}

std::size_t the_column(const Header& header, const Role& role,
                       const std::optional<std::string>& flag, const Reading& reading,
                       const Scanner& scanner, std::vector<std::string>& notes) {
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
      fmt::format("the header has {} columns called {}; expected one, so choose with {}",
                  places.empty() ? "no" : std::to_string(places.size()),
                  flag ? quoted_name(*flag) : names,
                  flag || places.empty() ? role.flag : "--weight and --profit"));
}

template <class Test>
std::size_t first_other(const Header& header, const Columns& columns, Test test) {
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (!columns.holds_numbers(column) && test(header.names[column])) return column;
  }
  return no_column;
}

}  // namespace

std::string Header::name_of(std::size_t column) const {
  const bool named = column < names.size() && !names[column].empty();
  return named ? quoted_name(names[column]) : fmt::format("column {}", column + 1);
}

std::string Header::listed() const {
  std::string list;
  for (const std::string& name : names) list += (list.empty() ? "" : ", ") + quoted_name(name);
  return list;
}

std::optional<std::size_t> column_number(const std::optional<std::string>& flag) {
  const std::int64_t number = flag ? parse_integer(*flag).value_or(0) : 0;
  if (number < 1) return std::nullopt;
  return number - 1;
}

std::optional<Candidate> as_header(std::string_view line, const Reading& reading) {
  if (line.starts_with("# ")) return std::nullopt;
  std::optional<Candidate> best;
  Cells cells;
  for (const char separator : cell_separators) {
    if (!split_cells(line, separator, cells) || filled_width(cells) < 2) continue;
    cells.resize(filled_width(cells));
    const Header header = {separator, {cells.begin(), cells.end()}};
    const auto names = [&](const Role& role, const std::optional<std::string>& flag) {
      const Places places = candidates(header, role, flag, reading);
      return !places.empty() && places[0] < cells.size() && !parse_amount(cells[places[0]]);
    };
    int named = int{names(weight_role, reading.weight_column)} +
                int{names(profit_role, reading.profit_column)};
    // Any title is words with spaces between them.
    if (separator == ' ' && named < 2) named = 0;
    if (!best || named > best->columns_named) best = {header, named};
  }
  return best;
}

Columns find_columns(const Header& header, const Reading& reading, const Scanner& scanner) {
  Columns columns;
  const auto column_for = [&](const Role& role, const std::optional<std::string>& flag) {
    return the_column(header, role, flag, reading, scanner, columns.notes);
  };
  columns.weight = column_for(weight_role, reading.weight_column);
  columns.profit = column_for(profit_role, reading.profit_column);
  if (reading.copies_column) columns.copies = column_for(copies_role, reading.copies_column);
  if (!reading.capacity) columns.capacity = first_other(header, columns, is_word_for_capacity);
  columns.name = first_other(
      header, columns, [](std::string_view cell) { return is_called_exactly(cell, "name item"); });
  if (!reading.copies_column) {
    columns.stock = first_other(header, columns, [](std::string_view cell) {
      const std::string words = letters_of(cell);
      return std::ranges::any_of(words_of(words),
                                 [](std::string_view word) { return is_among(word, stock_words); });
    });
  }
  if (columns.weight < header.names.size()) {
    const std::string name = letters_of(header.names[columns.weight]);
    columns.weight_unit =
        match(header.names[columns.weight], first_word(name)).value_or(Match()).unit;
  }
  return columns;
}

std::optional<std::string_view> capacity_in_title(std::string_view line) {
  constexpr std::string_view punctuation = " \t:=,;|\"#";
  line.remove_prefix(std::min(line.find_first_not_of(punctuation), line.size()));
  const std::size_t digit = line.find_first_of("0123456789");
  if (digit == std::string_view::npos) return std::nullopt;
  // Without punctuation, "Budget 2025" is more likely a title.
  std::size_t end = line.substr(0, digit).find_first_of(punctuation.substr(1));
  if (end == std::string_view::npos && lower_case(line).starts_with("capacity "))
    end = line.find(' ');
  if (end == std::string_view::npos || !is_word_for_capacity(line.substr(0, end)))
    return std::nullopt;
  line.remove_prefix(line.find_first_not_of(punctuation, end));
  return line.substr(0, line.find_last_not_of(punctuation) + 1);
}

bool is_word_for_total(std::string_view name) {
  std::string word = lower_case(name);
  std::erase_if(word, [](char c) { return c == ' ' || c == ':' || c == '-'; });
  return is_among(word, "total totals sum sums subtotal grandtotal totalsum sumtotal");
}

}  // namespace magishow
