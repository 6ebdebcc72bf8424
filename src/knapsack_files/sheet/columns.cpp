#include "knapsack_files/sheet/columns.hpp"

#include <fmt/format.h>

#include <set>

#include "knapsack_files/instance.hpp"
#include "knapsack_files/sheet/limits.hpp"

namespace magishow {
namespace {

// Headers are `squeezed`.
constexpr std::string_view count_headers =
    "quantity quantities qty stock instock copies count available qtyavailable quantityavailable "
    "onhand inventory units pieces pcs items nitems numitems numberofitems antal anzahl menge "
    "cantidad quantité ilość количество 数量";
constexpr std::string_view unit_headers =
    "unit units uom unitofmeasure weightunit costunit sizeunit valueunit einheit currency "
    "currencycode ccy curr valuta währung devise moneda waluta валюта 通貨 币种";
constexpr std::string_view direction_headers =
    "drcr crdr dc cd debitcredit creditdebit afbij sollhaben";
constexpr std::string_view direction_words =
    "debit credit dr cr dbit crdt deposit withdrawal income expense af bij soll haben 收入 支出";
constexpr std::string_view short_direction_words = "d c s h in out + -";

// What the cells of a column are like, in the rows with numbers.
struct Survey {
  std::size_t filled = 0;
  std::size_t numbers = 0;
  bool has_fractions = false;
  bool has_words = false;
  std::set<std::string_view> cells{};

  [[nodiscard]] bool is_text() const { return 2 * numbers < filled; }
};

std::vector<Survey> survey(std::span<const SampleRow> rows, const ColumnList& with_numbers,
                           const Reading& reading) {
  const auto is_chosen = [&](const SampleRow& row) { return reading.rows->holds(row.line); };
  const bool goes_by_flag = reading.rows && std::ranges::any_of(rows, is_chosen);
  std::vector<Survey> surveys;
  for (const SampleRow& row : rows) {
    if (!row.has_numbers(with_numbers) || (goes_by_flag && !is_chosen(row))) continue;
    surveys.resize(std::max(surveys.size(), filled_width(row.cells)));
    for (std::size_t column = 0; column < std::min(row.cells.size(), surveys.size()); ++column) {
      const std::string_view cell = row.cells[column];
      if (cell.empty()) continue;
      Survey& own = surveys[column];
      const bool is_text = !is_number(cell);
      ++own.filled;
      own.numbers += is_text ? 0 : 1;
      own.has_fractions |= !is_text && !parse_integer(cell);
      own.has_words |= is_text && has_letter(cell);
      own.cells.insert(cell);
    }
  }
  return surveys;
}

std::optional<Qualifier::Kind> kind_of(const std::string& name, const Survey& own) {
  if (!own.is_text())
    return is_among(name, count_headers) ? std::optional(Qualifier::Kind::count) : std::nullopt;
  const auto among = [&](std::string_view words) {
    return static_cast<std::size_t>(std::ranges::count_if(
        own.cells, [&](std::string_view cell) { return is_among(lower_case(cell), words); }));
  };
  if (is_among(name, unit_headers) || std::ranges::all_of(own.cells, is_known_unit))
    return Qualifier::Kind::unit;
  // A column of types has other words beside these, but one of grades has C and D among others.
  const std::size_t directions = among(direction_words);
  if (is_among(name, direction_headers) || directions >= 2 ||
      directions + among(short_direction_words) == own.cells.size())
    return Qualifier::Kind::direction;
  return std::nullopt;
}

// Words come before ids and dates that tell as much. A measurement, such as a balance, finds no
// row.
ColumnList most_telling(const Columns& columns, const std::vector<Survey>& surveys) {
  ColumnList ranked = columns.spare;
  std::erase_if(ranked, [&](std::size_t column) {
    return !surveys[column].is_text() && surveys[column].has_fractions;
  });
  std::ranges::stable_sort(ranked, std::greater(), [&](std::size_t column) {
    return std::pair(surveys[column].cells.size(), surveys[column].has_words);
  });
  return ranked;
}

void choose_names(Columns& columns, std::size_t headed, const std::vector<Survey>& surveys,
                  const Reading& reading) {
  constexpr std::size_t most_shown = 3;  // More would not fit on a line.
  const std::size_t text = columns.texts.empty() ? no_column : columns.texts[0];
  const bool is_settled = headed != no_column && (reading.name_column || text == no_column ||
                                                  std::ranges::count(columns.texts, headed) > 0);
  if (reading.naming != Naming::none)
    columns.name =
        is_settled || (reading.naming == Naming::by_header && headed != no_column) ? headed : text;

  ColumnList ranked = most_telling(columns, surveys);
  const auto words =
      std::ranges::find_if(ranked, [&](auto column) { return surveys[column].has_words; });
  columns.label = is_settled ? headed : words != ranked.end() ? *words : no_column;
  // A total's rows are looked up in the books, so there a date and a payee help even beside an id.
  const bool tells_all = columns.label < surveys.size() && !ranked.empty() &&
                         surveys[columns.label].cells.size() >= surveys[ranked[0]].cells.size();
  if (reading.name_column || (tells_all && !reading.is_total)) ranked = {columns.label};
  ranked.resize(std::min(ranked.size(), most_shown));
  std::ranges::sort(ranked);
  columns.shown = ranked;
}

std::size_t the_one(const ColumnList& found, const char* flag, const Header& header,
                    const Scanner& scanner) {
  if (found.empty()) {
    scanner.fail_at(header.line,
                    fmt::format("found no column for {}; expected its number{}", flag,
                                header.names.empty() ? "" : ", or one of " + header.listed()));
  }
  if (found.size() == 1) return found[0];
  const auto way = [&](std::size_t column) {
    return Doubt::Way{fmt::format("use {} {}", flag, header.flag_for(column)),
                      "it is " + header.name_of(column)};
  };
  Doubt{header.line,
        fmt::format("{} columns may hold the {}", found.size(), flag + 2),
        {way(found[0]), way(found[1])}}
      .refuse(scanner.name());
}

}  // namespace

ColumnList columns_of_numbers(std::span<const SampleRow> rows, const Reading& reading) {
  ColumnList columns;
  for (std::size_t column = 0; const Survey& own : survey(rows, {}, reading)) {
    if (own.filled > 0 && !own.is_text()) columns.push_back(column);
    ++column;
  }
  return columns;
}

bool may_be_take(const Header& header, std::size_t column) {
  return column + 1 == header.names.size() && lower_case(header.names[column]) == take_header;
}

Columns find_columns(const Header& header, const ColumnList& given, std::span<const SampleRow> rows,
                     const Reading& reading, const Scanner& scanner) {
  Columns columns;
  constexpr std::array flags = {"--weight", "--profit"};
  for (const Quantity quantity : inventory::quantities) {
    columns.quantities.at(quantity) =
        given.empty()
            ? the_one(header.columns_for(quantity, reading), flags.at(quantity), header, scanner)
            : given[std::min<std::size_t>(quantity, given.size() - 1)];
  }
  if (reading.copies_column)
    columns.copies = the_one(header.chosen_by(reading.copies_column), "--copies", header, scanner);
  for (std::size_t column = header.names.size(); column-- > 0 && !reading.is_total;) {
    if (!columns.holds_numbers(column) && is_word_for_capacity(header.names[column]))
      columns.capacity = column;
  }
  columns.weight_unit = unit_in_label(header.name_at(columns.quantities[Quantity::weight]));

  const std::vector<Survey> surveys =
      survey(rows, {columns.quantities[0], columns.quantities[1]}, reading);
  for (std::size_t column = 0; column < surveys.size(); ++column) {
    const Survey& own = surveys[column];
    if (own.filled == 0 || columns.holds_numbers(column) || may_be_take(header, column)) continue;
    columns.spare.push_back(column);
    if (own.is_text()) columns.texts.push_back(column);
    const std::optional<Qualifier::Kind> kind = kind_of(squeezed(header.name_at(column)), own);
    const bool is_counted =
        kind == Qualifier::Kind::count && (reading.copies_column || reading.unlimited);
    if (kind && !is_counted && !reading.rows) columns.qualifiers.push_back({column, *kind});
  }
  const std::size_t headed = reading.name_column ? the_one(header.chosen_by(reading.name_column),
                                                           "--name", header, scanner)
                                                 : header.column_of_names();
  choose_names(columns, !reading.name_column && columns.holds_numbers(headed) ? no_column : headed,
               surveys, reading);
  return columns;
}

}  // namespace magishow
