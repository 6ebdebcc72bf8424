#include "knapsack_files/instance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solve/pack.hpp"
#include "system/pages.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

constexpr std::string_view rounding_advice =
    "too many digits to scale to whole numbers; expected fewer decimals, so round them";

auto member_for(Quantity quantity) {
  return quantity == Quantity::weight ? &Knapsack::Item::weight : &Knapsack::Item::profit;
}

bool is_held_exactly(const std::optional<Decimal>& value) {
  return value && std::abs(value->digits) < huge_number && value->places <= most_places;
}

}  // namespace

InstanceBuilder::InstanceBuilder(const Scanner& scanner, const Reading& reading,
                                 std::size_t expected_items)
    : scanner_(scanner), reading_(reading) {
  // An item takes at least four bytes of text, so a file's size tells how many it can hold.
  std::vector<Knapsack::Item>& items = instance.knapsack.items;
  items.reserve(std::min(expected_items, scanner.text_size() / 4));
  prefer_large_pages(items.data(), items.capacity() * sizeof(Knapsack::Item));
}

void InstanceBuilder::refuse(const std::string& what, std::string_view word,
                             const std::optional<Decimal>& value) const {
  if (word.empty()) scanner_.fail_here(what + " is missing; expected a number");
  const std::string start = fmt::format("{}, {},", what, in_quotes(word));
  if (!value) {
    scanner_.fail_here(fmt::format("{} {}; expected digits, with one decimal point at most", start,
                                   word[0] == '#' ? "is not a number" : why_no_integer(word)));
  }
  if (is_held_exactly(value)) scanner_.fail_here(start + " is negative; expected 0 or more");
  scanner_.fail_here(
      fmt::format("{} has {}", start,
                  value->places > 0 ? rounding_advice : "too many digits; expected 18 at most"));
}

Decimal InstanceBuilder::checked_capacity(std::string_view word,
                                          const std::optional<Decimal>& value) const {
  if (!value || !is_held_exactly(value) || value->digits < 0) refuse("the capacity", word, value);
  return *value;
}

void InstanceBuilder::add_item() {
  if (std::ssize(instance.knapsack.items) >= max_items)
    scanner_.fail_here(fmt::format("too many items; expected at most {}", max_items));
  instance.knapsack.items.emplace_back();
  if (reading_.counts_copies()) add_supply();
}

void InstanceBuilder::refuse_number(std::size_t index, Quantity quantity, std::string_view word,
                                    const std::optional<Decimal>& value) const {
  const std::string& label = labels.at(static_cast<std::size_t>(quantity));
  refuse(fmt::format("the {} of item {}", label, index + 1), word, value);
}

void InstanceBuilder::set(std::size_t index, Quantity quantity, std::string_view word,
                          const std::optional<Decimal>& value) {
  if (!value || !is_held_exactly(value) || (value->digits < 0 && quantity == Quantity::weight))
    refuse_number(index, quantity, word, value);
  has_loss_ = has_loss_ || value->digits < 0;
  const auto member = member_for(quantity);
  std::size_t& places = places_of(quantity);
  const auto scaled = [&](Decimal decimal) {
    const std::int64_t digits = decimal.at(std::max(places, value->places));
    if (std::abs(digits) >= huge_number)
      scanner_.fail_here(fmt::format("with {}, there are {}", in_quotes(word), rounding_advice));
    return digits;
  };
  if (value->places > places) {
    for (Knapsack::Item& item : instance.knapsack.items)
      item.*member = scaled({item.*member, places});
    places = value->places;
  }
  instance.knapsack.items[index].*member = scaled(*value);
}

Decimal InstanceBuilder::get(std::size_t index, Quantity quantity) const {
  return {instance.knapsack.items[index].*member_for(quantity),
          quantity == Quantity::weight ? instance.weight_places : instance.profit_places};
}

void InstanceBuilder::drop_last_item() {
  instance.knapsack.items.pop_back();
  if (!instance.item_names.empty()) instance.item_names.pop_back();
  if (!instance.supplies.empty()) instance.supplies.pop_back();
}

void InstanceBuilder::drop_spare_places(Quantity quantity) {
  const auto member = member_for(quantity);
  const auto ends_in_zero = [](std::int64_t digits) { return digits % 10 == 0; };
  for (std::size_t& places = places_of(quantity);
       places > 0 && std::ranges::all_of(instance.knapsack.items, ends_in_zero, member); --places) {
    for (Knapsack::Item& item : instance.knapsack.items) item.*member /= 10;
  }
}

Instance InstanceBuilder::finish(const std::optional<Decimal>& stated_capacity, std::size_t line) {
  const std::optional<Decimal>& capacity = reading_.capacity ? reading_.capacity : stated_capacity;
  if (!capacity)
    scanner_.fail_at(line, "the file gives no capacity; expected one, so add --capacity C");
  instance.file = scanner_.name();
  instance.capacity = *capacity;
  // All weights are whole at their scale, so rounding the capacity down loses nothing.
  instance.knapsack.capacity = capacity->at(instance.weight_places);
  // What pays nothing is never taken.
  for (std::size_t i = 0; has_loss_ && i < size(); ++i) {
    std::int64_t& profit = instance.knapsack.items[i].profit;
    profit = std::max<std::int64_t>(profit, 0);
  }
  try {
    if (!reading_.counts_copies()) require_valid(instance.knapsack);
  } catch (const InvalidKnapsack& error) {
    const std::string_view cause = error.what();
    if (instance.weight_places + instance.profit_places == 0) scanner_.fail(cause);
    scanner_.fail(fmt::format("{} has {}", cause.substr(0, cause.find(':')), rounding_advice));
  }
  return std::move(instance);
}

}  // namespace magishow
