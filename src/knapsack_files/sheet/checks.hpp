// The third stage of a sheet: checks that go by arithmetic and by position, more than by words.
// They throw InvalidShow for what no note could mend. A note is empty if there is no doubt.
#pragma once

#include "knapsack_files/sheet/items.hpp"

namespace magishow {

// Of the rows that sum up others, those that are called totals, or nothing, are no items.
struct Totals {
  std::vector<std::size_t> left_out{};  // Indexes of items, in order.
  std::vector<std::size_t> possible{};  // The lines of the others, which stay items.
  Notes notes{};
};

Totals find_totals(const Body& body, const Scanner& scanner);

std::string note_on_possible_totals(std::span<const std::size_t> lines);

// The capacity that counts, and what the user may want to know of it.
struct Capacity {
  Decimal value{};
  std::size_t line = 0;  // 0 if a flag gives it.
  std::string unit{};
  std::vector<Stated> overruled{};  // By the flag.
  Notes notes{};
};

// All that the sheet states of it must agree, unless a flag gives it.
Capacity settle_capacity(const Preamble& preamble, const Body& body, const Reading& reading,
                         const Scanner& scanner);

// A wrong unit or a misread thousands mark nearly always lets everything fit, or nothing.
std::string note_on_scale(const Capacity& capacity, const Body& body, const Reading& reading,
                          const Scanner& scanner);

// Names the columns of numbers, the lines with numbers and the rows that were not used.
std::string note_on_left_over(const Preamble& preamble, const Body& body, const Capacity& capacity,
                              const Reading& reading);

// Names the items that follow an empty row.
std::string note_on_footers(const Body& body);

// Names the items whose rows start with #, unless all do.
std::string note_on_comments(const Body& body);

// "line 4", or "lines 4, 7 and 9". Of a long list it gives the start.
std::string lines_text(std::span<const std::size_t> lines);

}  // namespace magishow
