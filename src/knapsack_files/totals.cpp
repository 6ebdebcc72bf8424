#include "knapsack_files/totals.hpp"

#include <fmt/format.h>

#include "knapsack_files/header.hpp"

namespace magishow {
namespace {

struct Likeness {
  bool exact = false;
  bool near = false;  // As sums are after rounding.
};

// A total may count each row once, or by its copies.
Likeness likeness_to_sum(const Instance& instance, std::int64_t Knapsack::Item::*member) {
  const std::vector<Knapsack::Item>& items = instance.knapsack.items;
  LongDigits once = 0;
  LongDigits by_copies = 0;
  for (std::size_t i = 0; i + 1 < items.size(); ++i) {
    once += items[i].*member;
    if (!instance.supplies.empty())
      by_copies += LongDigits{items[i].*member} * std::min(instance.supplies[i].copies, max_items);
  }
  const LongDigits last = items.back().*member;
  return {.exact = last == once || (!instance.supplies.empty() && last == by_copies),
          .near = last * 100 >= once * 99};
}

}  // namespace

void fail_for_total(const Scanner& scanner, std::size_t line) {
  scanner.fail_at(line,
                  "this row looks like a total; expected only items, and at most a last row with "
                  "their exact sums, so remove or rename it");
}

bool settle_last_row(const LastRow& row, InstanceBuilder& builder, const Scanner& scanner) {
  const bool invites = row.label && (row.label->empty() || is_word_for_total(*row.label) ||
                                     lower_case(*row.label).find("total") != std::string::npos);
  if (builder.size() == 0 || (row.label && !invites)) return false;
  const Likeness weight = likeness_to_sum(builder.instance, &Knapsack::Item::weight);
  const Likeness profit = likeness_to_sum(builder.instance, &Knapsack::Item::profit);
  const bool sums_up = weight.exact && profit.exact;
  std::vector<std::string>& notes = builder.instance.notes;
  if (invites && sums_up && builder.size() > 1) {
    builder.drop_last_item();
    notes.push_back(fmt::format(
        "left out line {}, which holds the totals; if it is an item, give it a name of its own",
        row.line));
    return true;
  }
  if (row.label && is_word_for_total(*row.label)) fail_for_total(scanner, row.line);
  const bool like_a_total =
      invites ? weight.exact || profit.exact || (weight.near && profit.near) : sums_up;
  if (like_a_total && builder.size() > 2) {
    notes.push_back(fmt::format(
        "assumed that line {} is an item; if it holds the totals, remove it", row.line));
  }
  return false;
}

}  // namespace magishow
