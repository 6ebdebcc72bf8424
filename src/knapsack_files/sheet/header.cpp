#include "knapsack_files/sheet/header.hpp"

#include <fmt/format.h>

namespace magishow {
namespace {

// A header is a name in any letter case, perhaps in the plural, and perhaps with a unit.
bool is_called(std::string_view lower_cell, std::string_view name) {
  if (!lower_cell.starts_with(name)) return false;
  std::string_view rest = lower_cell.substr(name.size());
  if (rest.starts_with('s') && !is_known_unit(rest)) rest.remove_prefix(1);
  rest = trimmed(rest);
  if (rest.empty() || rest[0] == '(' || rest[0] == '[') return true;
  for (const std::string_view link : {"_", "-", ".", "/", ",", "in ", "in_"}) {
    if (rest.starts_with(link)) rest = trimmed(rest.substr(link.size()));
  }
  return is_known_unit(rest);
}

ColumnList columns_where(const Header& header, auto test) {
  ColumnList found;
  for (std::size_t column = 0; column < header.names.size(); ++column) {
    if (test(lower_case(header.names[column]))) found.push_back(column);
  }
  return found;
}

ColumnList called_one_of(const Header& header, std::string_view names) {
  const std::vector<std::string_view> words = words_of(names);
  return columns_where(header, [&](std::string_view cell) {
    return std::ranges::any_of(words, [&](std::string_view name) { return is_called(cell, name); });
  });
}

}  // namespace

ColumnList Header::chosen_by(const std::optional<std::string>& flag) const {
  if (!flag) return {};
  if (const std::optional<std::size_t> number = column_number(flag)) return {*number};
  const std::string name = lower_case(*flag);
  const ColumnList same = columns_where(*this, [&](std::string_view cell) { return cell == name; });
  return same.empty()
             ? columns_where(*this, [&](std::string_view cell) { return is_called(cell, name); })
             : same;
}

ColumnList Header::columns_for(Quantity quantity, const Reading& reading) const {
  const bool is_weight = quantity == Quantity::weight || reading.is_total;
  if (const auto& flag = is_weight ? reading.weight_column : reading.profit_column)
    return chosen_by(flag);
  ColumnList found = called_one_of(*this, usual_names.at(quantity));
  for (const auto& other :
       {reading.weight_column, reading.profit_column, reading.copies_column, reading.name_column}) {
    for (const std::size_t claimed : chosen_by(other)) std::erase(found, claimed);
  }
  return found;
}

std::size_t Header::column_of_names() const {
  const ColumnList found = called_one_of(*this, "name item");
  return found.empty() ? no_column : found[0];
}

std::string Header::name_of(std::size_t column) const {
  return name_at(column).empty() ? fmt::format("column {}", column + 1)
                                 : quoted_name(names[column]);
}

std::string Header::listed() const {
  return magishow::listed(names.size(), [&](std::size_t i) { return quoted_name(names[i]); });
}

std::string Header::flag_for(std::size_t column) const {
  const std::string name(name_at(column));
  const auto is_plain = [](char c) {
    return is_letter(c) || is_digit(c) || c == '_' || c == ' ' || (c & 0x80) != 0;
  };
  if (!has_letter(name) || !std::ranges::all_of(name, is_plain) ||
      quoted_name(name) != '\'' + name + '\'' || chosen_by(name).size() != 1)
    return std::to_string(column + 1);
  return name.find(' ') == std::string::npos ? name : '"' + name + '"';
}

Header header_of(const Cells& cells, char separator, std::size_t line) {
  Header header = {.separator = separator, .line = line, .cells = cells.size()};
  for (const std::string_view cell : std::span(cells).first(filled_width(cells)))
    header.names.emplace_back(trimmed(unbroken(unescaped(cell))));
  return header;
}

std::string squeezed(std::string_view label) {
  label = trimmed(label.substr(0, label.find_first_of("([")));
  std::string name = lower_case(label.substr(0, label.size() - unit_in_label(label).size()));
  std::erase_if(name, [](char c) { return !is_letter(c) && (c & 0x80) == 0; });
  return name;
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

}  // namespace magishow
