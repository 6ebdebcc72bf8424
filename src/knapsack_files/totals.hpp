// A sheet's last row may sum up the others, and is then no item.
#pragma once

#include "knapsack_files/instance.hpp"

namespace magishow {

struct LastRow {
  std::size_t line = 0;
  std::optional<std::string> label{};  // Its name, where the rows have such.
};

// Leaves a total out, or notes that a row like one was kept. Returns whether it was left out.
// Throws InvalidShow for a row that is called a total, and holds other sums.
bool settle_last_row(const LastRow& row, InstanceBuilder& builder, const Scanner& scanner);

[[noreturn]] void fail_for_total(const Scanner& scanner, std::size_t line);

}  // namespace magishow
