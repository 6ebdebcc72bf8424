#include "knapsack_files/amount.hpp"

#include <algorithm>

#include "knapsack_files/cells.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

constexpr std::string_view all_digits = "0123456789";

bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

std::string singular(std::string_view unit) {
  return lower_case(unit.size() > 2 && unit.ends_with('s') ? unit.substr(0, unit.size() - 1)
                                                           : unit);
}

bool is_word_for_unit(std::string_view unit) {
  if (unit.size() > 1 && unit.ends_with('.')) unit.remove_suffix(1);
  return std::ranges::all_of(
      unit, [](char c) { return is_letter(c) || !is_ascii(c) || c == '$' || c == '%'; });
}

// Removes a sign from the front, and returns whether it was a minus.
bool take_minus(std::string_view& text) {
  const std::string_view rest = without_sign(text);
  const bool minus = rest.size() < text.size() && text[0] != '+';
  text = trimmed(rest);
  return minus;
}

std::string_view group_separator(std::string_view text) {
  for (const std::string_view separator : {",", ".", "'", "\u2019", "\u2009"}) {
    if (text.starts_with(separator)) return separator;
  }
  return text.substr(0, space_length(text));
}

// Groups have three digits, but in India only the last one does, and the others two.
std::optional<Amount> parse_grouped(std::string_view body) {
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
  Amount amount = {.value = *value, .mark = body.empty() ? '\0' : body[0], .grouped = true};
  if (separator == "," || separator == ".") amount.mark = other_mark(separator[0]);
  return amount;
}

std::optional<Amount> parse_number(std::string_view body) {
  const std::optional<Decimal> value = parse_decimal(body, ".,");
  if (!value) return parse_grouped(body);
  const std::size_t place = body.find_first_of(".,");
  if (place == std::string_view::npos) return Amount{.value = *value};
  const bool doubtful = place >= 1 && place <= 3 && body[0] != '0' && place + 4 == body.size() &&
                        body.find_first_of("eE") == std::string_view::npos;
  return Amount{.value = *value, .mark = body[place], .doubtful = doubtful};
}

}  // namespace

bool is_currency(std::string_view unit) {
  if (unit.ends_with('.')) unit.remove_suffix(1);
  // The euro and the pound are there in Windows-1252 too.
  return unit.ends_with('$') ||
         is_among(singular(unit),
                  "\u20AC \u00A3 \u00A5 \u20B9 \u20BD \u20A9 \u20BA z\u0142 k\u010D \x80 \xA3 kr "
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
  return one == other || singular(one) == singular(other);
}

std::optional<Amount> parse_amount(std::string_view cell) {
  // Accounts put a loss in brackets.
  const bool bracketed = cell.size() > 2 && cell.front() == '(' && cell.back() == ')';
  if (bracketed) cell = trimmed(cell.substr(1, cell.size() - 2));
  int minuses = int{bracketed} + int{take_minus(cell)};

  std::size_t first = cell.find_first_of(all_digits);
  if (first == std::string_view::npos) return std::nullopt;
  const bool bare_fraction = first > 0 && (cell[first - 1] == '.' || cell[first - 1] == ',') &&
                             (first == 1 || !is_letter(cell[first - 2]));
  if (bare_fraction) --first;
  const std::size_t end = cell.find_last_of(all_digits) + 1;
  std::string_view before = trimmed(cell.substr(0, first));
  const std::string_view after = trimmed(cell.substr(end));
  if (before.size() > 1 && before.ends_with('-')) {
    before = trimmed(before.substr(0, before.size() - 1));
    ++minuses;
  }
  const bool has_one_unit =
      before.empty() ? is_word_for_unit(after) : after.empty() && is_currency(before);
  std::optional<Amount> amount = parse_number(cell.substr(first, end - first));
  if (!amount || !has_one_unit || minuses > 1) return std::nullopt;
  amount->unit = before.empty() ? after : before;
  if (minuses > 0) amount->value.digits = -amount->value.digits;
  return amount;
}

}  // namespace magishow
