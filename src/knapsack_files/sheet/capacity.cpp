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

// Whether the text is some way to write the number.
bool may_mean(const std::string& text, const Decimal& value) {
  const std::optional<CellNumber> number = parse_cell_number(text);
  return number &&
         (number->value == value || (number->doubtful && number->as_thousands() == value));
}

// The capacity is written as the weights are. `source` says where it stands, and `stated` has its
// label and its line, if it is in the sheet.
Capacity read_capacity(const WrittenCapacity& written, const Stated& stated,
                       const std::string& source, const Body& body, const Scanner& scanner) {
  const bool has_unit = !written.unit.empty();
  Capacity capacity = {written.value, stated.line,
                       has_unit ? written.unit : unit_in_label(stated.label)};
  const NumberStyle::Verdict verdict =
      body.styles[0].meaning_of(written.mark, is_currency(written.unit), body.styles[1]);
  if (written.as_thousands &&
      means_thousands(verdict, written.text, source, scanner, capacity.notes))
    capacity.value = *written.as_thousands;
  // What stands by the digits may be a factor, as in 11k.
  const bool is_odd = has_unit && body.weight_unit.empty() && !is_known_unit(capacity.unit);
  if (is_odd || differ(capacity.unit, body.weight_unit)) {
    capacity.notes.push_back(
        fmt::format("assumed that the {} from {}, in {}, has the unit of the weights{}; if not, "
                    "give it in theirs",
                    written.text, source, quoted_name(capacity.unit),
                    is_odd ? "" : ", " + quoted_name(body.weight_unit)));
  }
  return capacity;
}

Capacity from_line(const Stated& stated, const Body& body, const Reading& reading,
                   const Scanner& scanner) {
  const std::optional<CellNumber> number = parse_cell_number(stated.text);
  if (!number || number->dash || number->value.digits < 0 || number->value.digits >= huge_number ||
      !number->allows(reading.decimal_mark)) {
    scanner.fail_at(stated.line,
                    fmt::format("the capacity is {}; expected a number{}, or else --capacity C",
                                quoted_name(stated.text),
                                reading.decimal_mark == 0 ? "" : " with the mark of --decimal"));
  }
  Capacity capacity = read_capacity(written_capacity(stated.text, *number, reading.decimal_mark),
                                    stated, fmt::format("line {}", stated.line), body, scanner);
  if (stated.line == body.capacity_among_items) {
    capacity.notes.push_back(fmt::format(
        "assumed that line {} gives the capacity; if it is an item, fill in its row", stated.line));
  }
  return capacity;
}

// A plain number after --capacity means the same whatever the sheet holds.
Capacity from_flag(const WrittenCapacity& typed, const Body& body, const Reading& reading,
                   const Scanner& scanner) {
  if (reading.is_total || !typed.is_plain)
    return read_capacity(typed, {}, reading.capacity_flag(), body, scanner);
  Capacity capacity = {typed.value};
  const NumberStyle& style = body.styles[Quantity::weight];
  if (typed.as_thousands &&
      style.meaning_of(typed.mark, is_currency(style.unit()), body.styles[1]).meaning !=
          NumberStyle::Meaning::decimals) {
    capacity.notes.push_back(fmt::format(
        "assumed that --capacity {} has a decimal point; if that groups thousands, add --decimal ,",
        typed.text));
  }
  return capacity;
}

Capacity from_sheet(std::span<const Stated> statements, const Body& body, const Reading& reading,
                    const Scanner& scanner) {
  Capacity capacity = from_line(statements[0], body, reading, scanner);
  for (const Stated& stated : statements.subspan(1)) {
    Capacity next = from_line(stated, body, reading, scanner);
    if (next.value != capacity.value) {
      scanner.fail_at(stated.line, fmt::format("the capacity {} differs from the one above; "
                                               "expected one, or else --capacity C",
                                               quoted_name(stated.text)));
    }
    capacity.notes.insert(capacity.notes.end(), next.notes.begin(), next.notes.end());
  }
  return capacity;
}

// What the bare numbers above a list say, now that its items are counted.
std::optional<Decimal> from_head(const Preamble& preamble, std::size_t items,
                                 const Reading& reading, const Scanner& scanner, Notes& notes) {
  const std::size_t line = preamble.header.line;
  // In one column, a count and a capacity would take a row each.
  const std::size_t head_rows = preamble.first_row.size() == 1 ? 2 : 1;
  if (meaning_of_head(preamble.first_row, items - head_rows).has_count) {
    notes.push_back(
        fmt::format("assumed that line {} is an item; if the list starts with the count and the "
                    "capacity, leave out --capacity",
                    line));
  }
  if (preamble.head.empty()) return std::nullopt;
  const HeadMeaning head = meaning_of_head(preamble.head, items);
  const bool repeats_flag =
      preamble.head.size() == 1 && reading.capacity && head.capacity == reading.capacity->value;
  if (!head.has_count && !repeats_flag) {
    scanner.fail_at(line, fmt::format("{} items follow; expected that count here, or else an item "
                                      "and --capacity C",
                                      items));
  }
  if (head.is_swapped) {
    notes.push_back(fmt::format(
        "assumed that line {} holds the capacity and the count; if it is an item, add --capacity",
        line));
  }
  return head.capacity;
}

}  // namespace

Capacity settle_capacity(const Preamble& preamble, const Body& body, const Reading& reading,
                         const Scanner& scanner) {
  std::vector<Stated> statements = preamble.capacities;
  statements.insert(statements.end(), body.capacities.begin(), body.capacities.end());
  Notes notes;
  const std::optional<Decimal> beside_count =
      from_head(preamble, body.builder.size(), reading, scanner, notes);
  Capacity capacity;
  if (reading.capacity) {
    capacity = from_flag(*reading.capacity, body, reading, scanner);
    std::erase_if(statements, [&](auto& stated) { return may_mean(stated.text, capacity.value); });
    capacity.overruled = statements;
  } else if (beside_count) {
    capacity = {.value = *beside_count, .line = preamble.header.line, .overruled = statements};
  } else if (!statements.empty()) {
    capacity = from_sheet(statements, body, reading, scanner);
  } else {
    scanner.fail_at(preamble.header.line, no_capacity);
  }
  capacity.notes.insert(capacity.notes.end(), notes.begin(), notes.end());
  return capacity;
}

std::string note_on_scale(const Capacity& capacity, const Body& body, const Reading& reading,
                          const Scanner& scanner) {
  const inventory::Inventory& items = body.builder.items;
  if (items.size() == 0) return "found no items below the header";
  if (reading.is_total) return "";
  const auto fits = [&](const Decimal& weight) { return (capacity.value - weight).digits >= 0; };
  Decimal total;
  double with_copies = 0;
  const double room = capacity.value.approximate() * (1 + 1e-13);  // For the errors of the sum.
  bool some_fit = false;
  for (std::size_t i = 0; i < items.size() && !(some_fit && with_copies > room); ++i) {
    const Decimal weight = items.get(i, Quantity::weight);
    total = total + weight;
    with_copies +=
        weight.approximate() *
        static_cast<double>(reading.unlimited ? inventory::unlimited : items.copies_of(i));
    some_fit = some_fit || (weight.digits > 0 && fits(weight));
  }
  const bool all_fit = with_copies <= room;
  if (some_fit && !all_fit) return "";

  const std::string finding = fmt::format(
      "{} fits: the capacity is {}, from {}, and {} add up to {}",
      all_fit ? "everything" : "nothing", with_unit(capacity.value.text(), capacity.unit),
      capacity.line == 0 ? "--capacity" : fmt::format("line {}", capacity.line),
      items.copies.empty() ? "the weights" : "the weights of one copy each",
      with_unit(total.text(), body.weight_unit));
  if (differ(capacity.unit, body.weight_unit))
    scanner.fail(finding + "; expected one unit for both, so convert it and give --capacity C");
  return finding + "; check their units, and give --decimal if a mark groups thousands";
}

}  // namespace magishow
