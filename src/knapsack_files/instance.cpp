#include "knapsack_files/instance.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "inventory/total.hpp"
#include "system/pages.hpp"
#include "text/encoding.hpp"

namespace magishow {

std::optional<std::size_t> column_number(const std::optional<std::string>& flag) {
  const std::int64_t number = flag ? parse_integer(*flag).value_or(0) : 0;
  if (number < 1) return std::nullopt;
  return number - 1;
}

std::string Instance::amount_text(std::int64_t whole) const {
  const std::size_t places = scaled.places[Quantity::weight];
  const std::size_t zeros = has_cents && places < 2 ? 2 - places : 0;
  return decimal_text(Wide{whole} * powers_of_ten.at(zeros), places + zeros);
}

InstanceBuilder::InstanceBuilder(const Scanner& scanner, const Reading& reading,
                                 std::size_t expected_items)
    : keeps_lines(reading.wants_lines || reading.unlimited),
      scanner_(scanner),
      reading_(reading),
      expected_items_(expected_items) {}

// An item takes at least four bytes of text, so a file's size tells how many it can hold.
void InstanceBuilder::make_room() {
  constexpr auto most = static_cast<std::size_t>(max_items);
  if (size() >= most) scanner_.fail_here(fmt::format("too many items; expected at most {}", most));
  const std::size_t likely = std::max({scanner_.text_size() / 4, 16 * size(), std::size_t{1024}});
  items.reserve(std::min(likely, size() < expected_items_ ? expected_items_ : most));
  if (keeps_lines) reserve_quickly(instance.lines, items.room());
}

void InstanceBuilder::refuse(const std::string& what, std::string_view word,
                             const std::optional<Decimal>& value) const {
  if (word.empty()) scanner_.fail_here(what + " is missing; expected a number");
  const std::string start = fmt::format("{}, {},", what, in_quotes(word));
  if (!value) {
    scanner_.fail_here(fmt::format("{} {}; expected digits, with one decimal point at most", start,
                                   word[0] == '#' ? "is not a number" : why_no_integer(word)));
  }
  scanner_.fail_here(start + (std::abs(value->digits) < huge_number
                                  ? " is negative; expected 0 or more"
                                  : " has too many digits; expected 18 at most"));
}

void InstanceBuilder::refuse_number(std::size_t index, Quantity quantity, std::string_view word,
                                    const std::optional<Decimal>& value) const {
  refuse(fmt::format("the {} of item {}", labels.at(quantity), index + 1), word, value);
}

Decimal InstanceBuilder::checked_capacity(std::string_view word,
                                          const std::optional<Decimal>& value) const {
  if (!value || value->digits < 0 || value->digits >= huge_number)
    refuse("the capacity", word, value);
  return *value;
}

void InstanceBuilder::remove(std::span<const std::size_t> indexes) {
  items.remove(indexes);
  instance.item_names.remove(indexes);
  inventory::remove_at(instance.lines, indexes);
}

Instance InstanceBuilder::finish(const std::optional<Decimal>& stated_capacity, std::size_t line) {
  if (!reading_.capacity) {
    if (!stated_capacity) scanner_.fail_at(line, no_capacity);
    return finish_with(*stated_capacity);
  }
  // No column shows what a mark or a unit means here.
  const WrittenCapacity& typed = *reading_.capacity;
  if (typed.as_thousands && !typed.is_plain) {
    scanner_.fail(
        fmt::format("--capacity {} could be read two ways; expected --decimal to give the mark",
                    quoted_name(typed.text)));
  }
  if (!typed.unit.empty() && !is_known_unit(typed.unit)) {
    instance.notes.push_back(fmt::format(
        "assumed that {} after --capacity is the unit of the weights; if not, give it in theirs",
        quoted_name(typed.unit)));
  }
  return finish_with(typed.value);
}

Instance InstanceBuilder::finish_with(const Decimal& capacity) {
  if (reading_.unlimited) items.copies.assign(size(), inventory::unlimited);
  try {
    const inventory::Computed computed = inventory::find_computed(items, capacity);
    instance.scaled = reading_.is_total
                          ? scale_to_total(std::move(items), capacity, computed[Quantity::weight])
                          : scale(std::move(items), capacity, computed);
  } catch (const inventory::OutOfRange& error) {
    if (instance.lines.empty()) scanner_.fail(error.what());
    scanner_.fail_at(instance.lines[error.index().value_or(0)], error.what());
  }
  if (!instance.scaled.note.empty()) instance.notes.push_back(instance.scaled.note);
  instance.file = scanner_.name();
  return std::move(instance);
}

}  // namespace magishow
