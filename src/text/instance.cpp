#include "text/instance.hpp"

#include <fmt/format.h>

#include <charconv>

#include "solve/pack.hpp"
#include "system/pages.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

constexpr std::size_t most_places = 18;
constexpr std::string_view rounding_advice =
    "too many digits to scale to whole numbers; expected fewer decimals, so round them";

}  // namespace

InstanceBuilder::InstanceBuilder(const Scanner& scanner, std::size_t expected_items)
    : scanner_(scanner) {
  // An item takes at least four bytes of text, so a file's size tells how many it can hold.
  std::vector<Knapsack::Item>& items = instance.knapsack.items;
  items.reserve(std::min(expected_items, scanner.text_size() / 4));
  prefer_large_pages(items.data(), items.capacity() * sizeof(Knapsack::Item));
}

Decimal InstanceBuilder::number(std::string_view word, std::string_view what,
                                std::string_view marks) const {
  const std::optional<Decimal> value = parse_decimal(word, marks);
  if (value && value->digits >= 0 && value->digits < huge_number && value->places <= most_places)
    return *value;
  const std::string name =
      what == "capacity" ? "the capacity" : fmt::format("the {} of item {}", what, size());
  if (word.empty()) scanner_.fail_here(name + " is missing; expected a number");
  const std::string start = fmt::format("{}, {},", name, in_quotes(word));
  if (!value) {
    const bool has_comma = word.find(',') != std::string_view::npos;
    scanner_.fail_here(fmt::format("{} {}; expected plain digits, with one decimal point at most",
                                   start, has_comma ? "has a comma" : why_no_integer(word)));
  }
  if (value->digits < 0) scanner_.fail_here(start + " is negative; expected 0 or more");
  scanner_.fail_here(
      fmt::format("{} has {}", start,
                  value->places > 0 ? rounding_advice : "too many digits; expected 18 at most"));
}

void InstanceBuilder::add_item() {
  if (std::ssize(instance.knapsack.items) >= max_items)
    scanner_.fail_here(fmt::format("too many items; expected at most {}", max_items));
  instance.knapsack.items.emplace_back();
}

void InstanceBuilder::set(Quantity quantity, std::string_view word, std::string_view marks) {
  const bool is_weight = quantity == Quantity::weight;
  const auto member = is_weight ? &Knapsack::Item::weight : &Knapsack::Item::profit;
  std::size_t& places = is_weight ? instance.weight_places : instance.profit_places;
  std::int64_t& stored = instance.knapsack.items.back().*member;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), stored);
  const bool plain = error == std::errc() && end == word.data() + word.size() && word[0] != '-' &&
                     stored < huge_number;
  if (plain && places == 0) return;
  stored = 0;
  const Decimal value = number(word, is_weight ? "weight" : "profit", marks);
  const auto scaled = [&](Decimal decimal) {
    const std::int64_t digits = decimal.at(std::max(places, value.places));
    if (digits >= huge_number)
      scanner_.fail_here(fmt::format("with {}, there are {}", in_quotes(word), rounding_advice));
    return digits;
  };
  if (value.places > places) {
    for (Knapsack::Item& item : instance.knapsack.items)
      item.*member = scaled({item.*member, places});
    places = value.places;
  }
  stored = scaled(value);
}

// All weights are whole at their scale, so rounding the capacity down loses nothing.
Instance InstanceBuilder::finish(const std::optional<Decimal>& capacity, std::size_t line) {
  if (!capacity)
    scanner_.fail(fmt::format(
        "line {}: the file gives no capacity; expected one, so add --capacity C", line));
  instance.knapsack.capacity = capacity->at(instance.weight_places);
  try {
    require_valid(instance.knapsack);
  } catch (const InvalidKnapsack& error) {
    const std::string_view cause = error.what();
    scanner_.fail(
        all_whole() ? cause
                    : fmt::format("{} has {}", cause.substr(0, cause.find(':')), rounding_advice));
  }
  return std::move(instance);
}

}  // namespace magishow
