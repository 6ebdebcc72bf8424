// The capacity, and whether it is on the weights' scale.
#include <fmt/format.h>

#include <algorithm>

#include "knapsack_files/sheet/checks.hpp"
#include "text/encoding.hpp"

namespace magishow {
namespace {

bool differ(const std::string& unit, const std::string& other) {
  return !unit.empty() && !other.empty() && !is_same_unit(unit, other);
}

std::string with_unit(const std::string& number, const std::string& unit) {
  return unit.empty() ? number : fmt::format("{} in {}", number, quoted_name(unit));
}

// The capacity is written as the weights are.
Capacity read_capacity(const Stated& stated, const Body& body, const std::string& weight_unit,
                       const Scanner& scanner, std::vector<std::string>& notes) {
  const std::optional<Amount> amount = parse_amount(stated.text);
  if (!amount || amount->dash || amount->value.digits < 0 || amount->value.digits >= huge_number) {
    scanner.fail_at(stated.line,
                    fmt::format("the capacity is {}; expected a number, or else --capacity C",
                                quoted_name(stated.text)));
  }
  Capacity capacity = {amount->value, stated.line,
                       amount->has_unit() ? amount->unit() : unit_in_label(stated.label)};
  const NumberStyle::Verdict verdict =
      body.styles[0].meaning_of(amount->mark, is_currency(amount->unit()), body.styles[1]);
  if (amount->doubtful && means_thousands(verdict, stated.text, stated.line, scanner, notes))
    capacity.value = Decimal{amount->value.at(3)};
  // What stands by the digits may be a factor, as in 11k.
  const bool is_odd = amount->has_unit() && weight_unit.empty() && !is_known_unit(capacity.unit);
  if (is_odd || differ(capacity.unit, weight_unit)) {
    notes.push_back(fmt::format(
        "assumed that the capacity on line {}, in {}, has the unit of the weights{}; if not, give "
        "it in theirs with --capacity",
        stated.line, quoted_name(capacity.unit), is_odd ? "" : ", " + quoted_name(weight_unit)));
  }
  return capacity;
}

// Whether the text is some way to write the number.
bool may_mean(const std::string& text, const Decimal& number) {
  const std::optional<Amount> amount = parse_amount(text);
  return amount &&
         (amount->value == number || (amount->doubtful && Decimal{amount->value.at(3)} == number));
}

}  // namespace

Capacity settle_capacity(std::span<const Stated> statements, const Body& body,
                         const std::string& weight_unit, const Reading& reading,
                         const Scanner& scanner, std::vector<Stated>& unused,
                         std::vector<std::string>& notes) {
  Capacity capacity = {reading.capacity};
  for (const Stated& stated : statements) {
    if (reading.capacity) {
      if (!may_mean(stated.text, *reading.capacity)) unused.push_back(stated);
      continue;
    }
    const Capacity next = read_capacity(stated, body, weight_unit, scanner, notes);
    if (capacity.value && capacity.value != next.value) {
      scanner.fail_at(stated.line, fmt::format("the capacity {} differs from the one above; "
                                               "expected one, or else --capacity C",
                                               quoted_name(stated.text)));
    }
    capacity = next;
  }
  return capacity;
}

void check_scale(const Capacity& capacity, const std::string& weight_unit,
                 std::span<const std::int64_t> copies, const Scanner& scanner, Instance& instance) {
  const auto& [room, items] = instance.scaled.knapsack;
  if (items.empty()) return instance.notes.push_back("found no items below the header");
  LongDigits total = 0;
  LongDigits with_copies = 0;
  bool some_fit = false;
  for (std::size_t i = 0; i < items.size(); ++i) {
    total += items[i].weight;
    if (some_fit && with_copies > room) return;
    if (with_copies <= room)
      with_copies += LongDigits{items[i].weight} * (copies.empty() ? 1 : copies[i]);
    some_fit = some_fit || (items[i].weight > 0 && items[i].weight <= room);
  }
  const bool all_fit = with_copies <= room;
  if (some_fit && !all_fit) return;

  const std::string finding = fmt::format(
      "{} fits: the capacity is {}, from {}, and the weights add up to {}",
      all_fit ? "everything" : "nothing", with_unit(instance.scaled.capacity.text(), capacity.unit),
      capacity.line == 0 ? "--capacity" : fmt::format("line {}", capacity.line),
      with_unit(decimal_text(all_fit ? with_copies : total, instance.scaled.places[0]),
                weight_unit));
  if (differ(capacity.unit, weight_unit))
    scanner.fail(finding + "; expected one unit for both, so convert it and give --capacity C");
  instance.notes.push_back(finding + "; check their units and thousands separators");
}

}  // namespace magishow
