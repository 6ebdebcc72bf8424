#include "knapsack_files/instance.hpp"

#include <fmt/format.h>

#include "inventory/total.hpp"
#include "system/pages.hpp"

namespace magishow {

HeadMeaning meaning_of_head(std::span<const Decimal> numbers, std::size_t items) {
  HeadMeaning head;
  for (const Decimal& number : numbers) {
    if (!head.has_count && number == Decimal{static_cast<std::int64_t>(items)}) {
      head.has_count = true;
      head.is_swapped = head.capacity.has_value();
    } else if (!head.capacity) {
      head.capacity = number;
    }
  }
  return head;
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
  instance.shown_cells.remove(indexes);
  inventory::remove_at(instance.lines, indexes);
}

// Letters by the digits may be a factor, as in 11k or 700M. Only a file is trusted to give a
// common unit that its weights leave out.
void InstanceBuilder::doubt_unit(const Decimal& capacity, const std::string& unit,
                                 const std::string& weight_unit, std::size_t line) {
  const bool is_common = line > 0 && is_known_unit(unit) && lower_case(unit) != "m";
  const bool is_clear = weight_unit.empty() ? is_common || (!has_letter(unit) && !has_digit(unit))
                                            : is_same_unit(unit, weight_unit);
  if (unit.empty() || is_clear) return;
  const std::string_view flag = reading_.capacity_flag();
  const std::string written =
      line > 0 ? "the capacity" : fmt::format("{} {}", flag, reading_.capacity.value().text);
  instance.doubts.push_back(
      {line,
       fmt::format("{} is in {}, and the {} {}", written, quoted_name(unit),
                   reading_.is_total ? "amounts" : "weights",
                   weight_unit.empty() ? "state no unit" : "are in " + quoted_name(weight_unit)),
       {{{fmt::format("use {} {}", flag, unmistakable(capacity)), "that is one unit"},
         {fmt::format("give {} in theirs", flag), "it is not"}}}});
}

// A count that is one off is what a lost or a doubled line looks like, and a list without a count
// may happen to start with one that fits.
void InstanceBuilder::doubt_swap(const Decimal& first, std::size_t line) {
  const bool is_one_off = first.places == 0 && std::abs(first.digits - std::ssize(items)) == 1;
  if (!reading_.capacity && !is_one_off) return;
  instance.doubts.push_back(
      {line,
       fmt::format("{} items follow, which is the second number and not the first", size()),
       {{{"swap the two", "they are the capacity and the count"},
         {"write the count in front", "they are not"}}}});
}

void InstanceBuilder::fail_for_capacity(std::size_t line) const {
  scanner_.fail_at(line, "the file gives no capacity", "add --capacity C");
}

Instance InstanceBuilder::finish(const std::optional<Decimal>& stated_capacity, std::size_t line) {
  if (!reading_.capacity) {
    if (!stated_capacity) fail_for_capacity(line);
    return finish_with(*stated_capacity);
  }
  // No column shows what a mark or a unit means here.
  const WrittenCapacity& typed = *reading_.capacity;
  if (typed.as_thousands && !typed.is_plain) {
    instance.doubts.push_back(
        {0,
         "--capacity " + typed.text + " may have a decimal mark or a thousands separator",
         {{{"use --capacity " + unmistakable(typed.value), "it is a decimal mark"},
           {"use --capacity " + typed.as_thousands->text(), "it groups thousands"}}}});
  }
  doubt_unit(typed.value, typed.unit, "", 0);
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
