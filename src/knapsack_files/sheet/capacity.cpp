#include <fmt/format.h>

#include "knapsack_files/sheet/stages.hpp"

namespace magishow {
namespace {

// The capacity is written as the weights are. But a program may have passed a plain 1.300 to
// --capacity, so there that never has thousands on their word alone. A flag's `line` is 0.
Decimal value_of(const WrittenCapacity& written, std::size_t line, const Body& body,
                 const Reading& reading, const Scanner& scanner) {
  using enum NumberStyle::Meaning;
  if (!written.as_thousands) return written.value;
  const auto& [weights, profits] = body.styles;
  const NumberStyle::Meaning meaning = weights.meaning_of(
      written.mark, is_currency(written.unit) || is_currency(weights.unit()), profits);
  if (meaning == decimals) return written.value;
  if (meaning == thousands && (line > 0 || reading.is_total || !written.is_plain))
    return *written.as_thousands;
  const std::string flag = fmt::format("use {} ", reading.capacity_flag());
  weights
      .doubt_on({.mark = written.mark, .example = written.text, .line = line}, profits,
                {flag + unmistakable(written.value), flag + written.as_thousands->text()})
      .refuse(scanner.name());
}

Decimal from_line(const Limit& limit, Body& body, const Reading& reading, const Scanner& scanner) {
  const WrittenCapacity written =
      parse_capacity(limit.text, reading.decimal_mark).value_or(WrittenCapacity{{-1}});
  if (written.value.digits < 0 || written.value.digits >= huge_number) {
    scanner.fail_at(limit.line,
                    fmt::format("the capacity is {}; expected a number{}", quoted_name(limit.text),
                                reading.decimal_mark == 0 ? "" : " with the mark of --decimal"),
                    "give it with --capacity C");
  }
  const Decimal value = value_of(written, limit.line, body, reading, scanner);
  body.builder.doubt_unit(value, written.unit.empty() ? unit_in_label(limit.label) : written.unit,
                          body.weight_unit, limit.line);
  return value;
}

Decimal from_sheet(const Table& table, Body& body, const Reading& reading, const Scanner& scanner) {
  std::vector<Limit> limits = table.limits;
  std::erase_if(limits, [](const Limit& limit) { return !is_word_for_capacity(limit.label); });
  limits.insert(limits.end(), body.capacities.begin(), body.capacities.end());
  if (limits.empty()) body.builder.fail_for_capacity(table.header.line);
  const Decimal capacity = from_line(limits[0], body, reading, scanner);
  for (const Limit& limit : std::span(limits).subspan(1)) {
    const Decimal other = from_line(limit, body, reading, scanner);
    if (other == capacity) continue;
    Doubt{limit.line,
          fmt::format("the capacity {} differs from the one above", quoted_name(limit.text)),
          {{{"use --capacity " + unmistakable(capacity), "the first counts"},
            {"use --capacity " + unmistakable(other), "this one does"}}}}
        .refuse(scanner.name());
  }
  return capacity;
}

// What the bare numbers above a list say, now that its items are counted.
std::optional<Decimal> from_head(const Table& table, InstanceBuilder& builder,
                                 const Reading& reading, const Scanner& scanner) {
  const HeadMeaning head = meaning_of_head(table.head, builder.size());
  if (head.is_swapped) builder.doubt_swap(table.head[0], table.header.line);
  const bool repeats_flag =
      table.head.size() == 1 && reading.capacity && head.capacity == reading.capacity->value;
  if (!table.head.empty() && !head.has_count && !repeats_flag) {
    scanner.fail_at(table.header.line,
                    fmt::format("{} items follow; expected that count here", builder.size()),
                    fmt::format("if they are all, use --rows {}-{}", table.first_line,
                                reading.capacity ? "" : " with --capacity C"));
  }
  return head.capacity;
}

// A wrong unit or a misread thousands mark nearly always lets everything fit, or nothing.
std::string note_on_scale(const Decimal& capacity, const Body& body, const Reading& reading) {
  const inventory::Inventory& items = body.builder.items;
  if (items.size() == 0) return "found no items below the header";
  if (reading.is_total) return "";
  Decimal total;
  double with_copies = 0;
  const double room = capacity.approximate() * (1 + 1e-13);  // For the errors of the sum.
  bool some_fit = false;
  for (std::size_t i = 0; i < items.size() && !(some_fit && with_copies > room); ++i) {
    const Decimal weight = items.get(i, Quantity::weight);
    total = total + weight;
    with_copies +=
        weight.approximate() *
        static_cast<double>(reading.unlimited ? inventory::unlimited : items.copies_of(i));
    some_fit = some_fit || (weight.digits > 0 && (capacity - weight).digits >= 0);
  }
  const bool all_fit = with_copies <= room;
  if (some_fit && !all_fit) return "";
  return fmt::format("{} fits: the capacity is {}, and the weights{} add up to {}{}",
                     all_fit ? "everything" : "nothing", capacity.text(),
                     items.copies.empty() ? "" : " of one copy each", total.text(),
                     body.weight_unit.empty() ? "" : " in " + quoted_name(body.weight_unit));
}

}  // namespace

Decimal settle_capacity(const Table& table, Body& body, const Reading& reading,
                        const Scanner& scanner) {
  std::optional<Decimal> capacity = from_head(table, body.builder, reading, scanner);
  if (const std::optional<WrittenCapacity>& typed = reading.capacity) {
    capacity = value_of(*typed, 0, body, reading, scanner);
    const bool is_in_header = is_same_unit(typed->unit, table.columns.weight_unit);
    if (!is_in_header) body.builder.doubt_unit(*capacity, typed->unit, body.weight_unit, 0);
  }
  if (!capacity) capacity = from_sheet(table, body, reading, scanner);
  if (std::string note = note_on_scale(*capacity, body, reading); !note.empty())
    body.builder.instance.notes.push_back(std::move(note));
  return *capacity;
}

}  // namespace magishow
