// The fourth stage of a sheet: three checks that account for every number, and need no words.
// They add their notes to the instance, and throw InvalidShow for what no note could mend.
#pragma once

#include "knapsack_files/sheet/items.hpp"

namespace magishow {

// Finds the rows that sum up others, and leaves out those that are called totals, or nothing.
void check_sums(const Body& body, const Scanner& scanner, InstanceBuilder& builder);

// The capacity that counts, and what the user may want to know of it.
struct Capacity {
  std::optional<Decimal> value{};
  std::size_t line = 0;  // 0 if a flag gives it.
  std::string unit{};
};

// Every one of the `statements` must agree, unless a flag overrides them. Those that are not used
// are added to `unused`.
Capacity settle_capacity(std::span<const Stated> statements, const Body& body,
                         const std::string& weight_unit, const Reading& reading,
                         const Scanner& scanner, std::vector<Stated>& unused,
                         std::vector<std::string>& notes);

// A wrong unit or a misread thousands mark nearly always lets everything fit, or nothing.
// `copies` is empty for one of each item.
void check_scale(const Capacity& capacity, const std::string& weight_unit,
                 std::span<const std::int64_t> copies, const Scanner& scanner, Instance& instance);

// Names the columns of numbers, the lines with numbers and the rows that were not used.
void check_left_over(const Body& body, const Header& header, std::span<const Stated> unused,
                     const Reading& reading, std::vector<std::string>& notes);

// "line 4", or "lines 4, 7 and 9". Of a long list it gives the start.
std::string lines_text(std::span<const std::size_t> lines);

}  // namespace magishow
