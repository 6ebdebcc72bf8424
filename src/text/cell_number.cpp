#include "text/cell_number.hpp"

#include <algorithm>
#include <utility>

#include "text/words.hpp"

namespace magishow {
namespace {

constexpr std::string_view all_digits = "0123456789";

std::string singular(std::string_view unit) {
  if (unit.size() > 1 && unit.ends_with('.')) unit.remove_suffix(1);
  return lower_case(unit.size() > 2 && unit.ends_with('s') ? unit.substr(0, unit.size() - 1)
                                                           : unit);
}

bool is_of_bits_or_bytes(std::string_view unit) {
  std::string name = lower_case(unit);
  if (name.ends_with("ps") || name.ends_with("/s")) name.erase(name.size() - 2);
  return is_among(singular(name), "b kb mb gb tb kib mib gib");
}

bool counts_bits(std::string_view unit) { return unit.find('B') == std::string_view::npos; }

// Milli and mega differ only in their letter case, as pico and peta do. It is meant in mW, MWh and
// Mg, but not in a word like Miles, nor where all is in one case.
bool spells_its_prefix(std::string_view unit) {
  const auto is_capital = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  if (unit.size() < 2 || std::string_view("mMpP").find(unit[0]) == std::string_view::npos)
    return false;
  return is_among(unit, "Mg Mm Ml Ms") ||
         (std::ranges::any_of(unit.substr(1), is_capital) && std::ranges::any_of(unit, is_small));
}

// Removes a sign or a dash from either end of the text, and counts the minuses among them.
int take_signs(std::string_view& text) {
  int minuses = 0;
  if (text.empty()) return 0;
  for (const std::string_view sign : {"+", "-", "\u2212", "\u2013"}) {
    const bool at_start = text.starts_with(sign);
    // In "5,-" and "5:-" the dash stands for no cents.
    const bool at_end =
        text.ends_with(sign) && !(text.size() == 2 && (is_mark(text[0]) || text[0] == ':'));
    if (!at_start && !at_end) continue;
    text = trimmed(at_start ? text.substr(sign.size()) : text.substr(0, text.size() - sign.size()));
    minuses += sign == "+" ? 0 : 1;
  }
  return minuses;
}

// Accounts put a loss in brackets, with or without its unit.
int take_brackets(std::string_view& before, std::string_view& after) {
  if (!(before.starts_with('(') || before.ends_with('(')) ||
      !(after.starts_with(')') || after.ends_with(')')))
    return 0;
  before = trimmed(before.substr(before.starts_with('(') ? 1 : 0, before.size() - 1));
  after = trimmed(after.substr(after.starts_with(')') ? 1 : 0, after.size() - 1));
  return 1;
}

std::optional<CellNumber> parse_dash(std::string_view cell) {
  if (take_signs(cell) != 1) return std::nullopt;
  return CellNumber{.before = cell, .dash = true};
}

std::string_view group_separator(std::string_view text) {
  for (const std::string_view separator : {",", ".", "'", "\u2019", "\u2009"}) {
    if (text.starts_with(separator)) return separator;
  }
  return text.substr(0, space_length(text));
}

// Groups have three digits, but in India only the last one does, and the others two.
std::optional<CellNumber> parse_grouped(std::string_view body) {
  std::string plain(body.substr(0, body.find_first_not_of(all_digits)));
  body.remove_prefix(plain.size());
  const std::string_view separator = group_separator(body);
  if (plain.empty() || plain.size() > 3 || plain[0] == '0' || separator.empty())
    return std::nullopt;
  std::size_t length = 0;
  while (body.starts_with(separator)) {
    body.remove_prefix(separator.size());
    length = std::min(body.find_first_not_of(all_digits), body.size());
    if (length != 3 && (length != 2 || separator != "," || plain.size() > 6)) return std::nullopt;
    plain += body.substr(0, length);
    body.remove_prefix(length);
  }
  const std::optional<Decimal> value = parse_decimal(plain += body, ".,");
  if (length != 3 || !value || (!body.empty() && body[0] != '.' && body[0] != ','))
    return std::nullopt;
  CellNumber number = {.value = *value, .mark = body.empty() ? '\0' : body[0], .grouped = true};
  if (separator == "," || separator == ".") number.mark = other_mark(separator[0]);
  return number;
}

std::optional<CellNumber> parse_number(std::string_view body) {
  const std::optional<Decimal> value = parse_decimal(body, ".,");
  if (!value) return parse_grouped(body);
  const auto whole =
      static_cast<std::size_t>(std::ranges::find_if_not(body, is_digit) - body.begin());
  if (whole == body.size() || !is_mark(body[whole])) return CellNumber{*value};
  const bool is_like_thousands = whole >= 1 && whole <= 3 && body[0] != '0' &&
                                 body.size() == whole + 4 &&
                                 std::ranges::all_of(body.substr(whole + 1), is_digit);
  return CellNumber{.value = *value, .mark = body[whole], .doubtful = is_like_thousands};
}

// The `first` digit is at that place.
std::optional<CellNumber> parse_with_unit(std::string_view cell, std::size_t first) {
  std::size_t end = cell.size();
  while (!is_digit(cell[end - 1])) --end;
  // The point of "$.50" starts a fraction, and that of "Fr.50" ends a word.
  if (first > 0 && is_mark(cell[first - 1]) &&
      (first == 1 || cell[first - 2] == ' ' || !has_letter(cell.substr(0, first))))
    --first;
  std::optional<CellNumber> number = parse_number(cell.substr(first, end - first));
  if (number) number->has_cents = end >= first + 3 && cell[end - 3] == number->mark;
  if (!number || (first == 0 && end == cell.size())) return number;
  number->before = trimmed(cell.substr(0, first));
  number->after = trimmed(cell.substr(end));
  int minuses = take_brackets(number->before, number->after);
  minuses += take_signs(number->before);
  minuses += take_signs(number->after);
  if (minuses > 0) number->value.digits = -number->value.digits;
  if (minuses > 1) number.reset();
  return number;
}

}  // namespace

bool is_currency(std::string_view unit) {
  const bool is_sign = unit >= "\u20A0" && unit <= "\u20CF";  // Unicode's block of them.
  return is_sign ||
         (unit.ends_with('$') && std::ranges::all_of(unit.substr(0, unit.size() - 1), is_letter)) ||
         is_among(singular(unit),
                  "\u00A3 \u00A5 z\u0142 k\u010D kr "
                  "rs usd eur gbp sek nok dkk isk chf pln czk jpy cny inr cad aud nzd brl mxn zar "
                  "dollar euro cent");
}

bool is_known_unit(std::string_view unit) {
  return is_currency(unit) ||
         is_among(singular(unit),
                  "mg g kg t oz lb gram kilo kilogram ton tonne pound ounce ml l litre liter m2 m3 "
                  "cm3 mm cm m km byte kb mb gb tb kib mib gib sec min minute h hr hour day week "
                  "kcal kwh pt point gp");
}

bool is_same_unit(std::string_view one, std::string_view other) {
  if (one == other) return true;
  if (singular(one) != singular(other)) return false;
  if (is_of_bits_or_bytes(one)) return counts_bits(one) == counts_bits(other);
  return one[0] == other[0] || !(spells_its_prefix(one) || spells_its_prefix(other));
}

std::optional<CellNumber> parse_cell_number(std::string_view cell) {
  if (cell.starts_with('#')) return std::nullopt;  // A failed formula, such as #DIV/0!.
  const auto first = static_cast<std::size_t>(std::ranges::find_if(cell, is_digit) - cell.begin());
  return first == cell.size() ? parse_dash(cell) : parse_with_unit(cell, first);
}

bool is_number(std::string_view cell) {
  const std::optional<CellNumber> number = parse_cell_number(cell);
  return number && !number->dash && (!has_letter(number->before) || is_currency(number->before)) &&
         (number->after.find_first_of(" ,;:|()") == std::string_view::npos ||
          number->after.ends_with('-'));
}

}  // namespace magishow
