#include "knapsack_files/sheet_numbers.hpp"

#include <fmt/format.h>

#include "text/encoding.hpp"

namespace magishow {

void SheetNumbers::read(Quantity quantity, std::string_view cell) {
  NumberStyle& style = quantity == Quantity::weight ? weights_ : profits_;
  const std::size_t item = builder_.size() - 1;
  const std::optional<Amount> amount = parse_amount(cell);
  if (!amount) builder_.refuse_number(item, quantity, cell, std::nullopt);
  builder_.set(item, quantity, cell, amount->value);
  if (const std::string fault = style.add(item, *amount, cell, scanner_.line()); !fault.empty()) {
    scanner_.fail_here(fmt::format("the {} of item {}, {}, {}",
                                   builder_.labels.at(static_cast<std::size_t>(quantity)), item + 1,
                                   quoted_name(cell), fault));
  }
}

bool SheetNumbers::means_thousands(NumberStyle::Verdict verdict, std::string_view example,
                                   std::size_t line) {
  const bool thousands = verdict.meaning == NumberStyle::Meaning::thousands;
  const std::string advice = "write thousands with no separator, and decimals with a fourth digit";
  if (verdict.meaning == NumberStyle::Meaning::unknown) {
    scanner_.fail_at(line, fmt::format("{} may have a thousands separator or a decimal mark; "
                                       "expected one meaning, so {}",
                                       quoted_name(example), advice));
  }
  if (verdict.assumed) {
    builder_.instance.notes.push_back(
        fmt::format("assumed that {} on line {} has a {}; if not, {}", quoted_name(example), line,
                    thousands ? "thousands separator" : "decimal mark", advice));
  }
  return thousands;
}

void SheetNumbers::settle_doubts() {
  settle_doubts(Quantity::weight, weights_, profits_);
  settle_doubts(Quantity::profit, profits_, weights_);
}

void SheetNumbers::settle_doubts(Quantity quantity, const NumberStyle& style,
                                 const NumberStyle& neighbour) {
  const bool is_money = is_currency(style.unit().value_or(""));
  for (const NumberStyle::Doubt& doubt : style.doubts) {
    if (doubt.items.empty() || !means_thousands(style.meaning_of(doubt.mark, is_money, neighbour),
                                                doubt.example, doubt.line))
      continue;
    for (const std::size_t item : doubt.items) {
      const Decimal small = builder_.get(item, quantity);
      builder_.set(item, quantity, doubt.example, Decimal{small.at(3)});
    }
    builder_.drop_spare_places(quantity);
  }
}

std::optional<Decimal> SheetNumbers::capacity(const std::vector<Stated>& statements,
                                              const std::string& header_unit) {
  std::optional<Decimal> capacity;
  for (const Stated& stated : statements) {
    const Decimal value = value_of(stated, header_unit);
    if (capacity && *capacity != value) {
      scanner_.fail_at(stated.line, fmt::format("the capacity {} differs from the one above; "
                                                "expected one, or else --capacity C",
                                                quoted_name(stated.text)));
    }
    capacity = value;
  }
  return capacity;
}

// The capacity is written as the weights are.
Decimal SheetNumbers::value_of(const Stated& stated, const std::string& header_unit) {
  const std::optional<Amount> amount = parse_amount(stated.text);
  if (!amount || amount->value.digits < 0 || amount->value.digits >= huge_number ||
      amount->value.places > most_places) {
    scanner_.fail_at(stated.line,
                     fmt::format("the capacity is {}; expected a number, or else --capacity C",
                                 quoted_name(stated.text)));
  }
  std::string unit = weights_.unit().value_or("");
  if (unit.empty() && is_known_unit(header_unit)) unit = header_unit;
  const bool is_money = is_currency(amount->unit);
  const bool fits = unit.empty() ? amount->unit.empty() || is_known_unit(amount->unit)
                                 : amount->unit.empty() || is_same_unit(amount->unit, unit) ||
                                       (is_money && is_currency(header_unit));
  if (!fits) {
    scanner_.fail_at(stated.line, fmt::format("the capacity {} has another unit than {}; "
                                              "expected the same, or else --capacity C",
                                              quoted_name(stated.text), builder_.labels[0]));
  }
  const bool thousands =
      amount->doubtful && means_thousands(weights_.meaning_of(amount->mark, is_money, profits_),
                                          stated.text, stated.line);
  return thousands ? Decimal{amount->value.at(3)} : amount->value;
}

}  // namespace magishow
