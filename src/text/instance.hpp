// A knapsack as a file states it, and the step that every layout shares: scaling its decimals.
#pragma once

#include <magishow/magishow.hpp>

#include "text/decimal.hpp"
#include "text/scanner.hpp"

namespace magishow {

struct Instance {
  Knapsack knapsack{};            // In whole numbers.
  std::size_t weight_places = 0;  // The decimal places that those stand for.
  std::size_t profit_places = 0;
  std::string name{};
  std::vector<std::string> item_names{};  // Empty, or one for each item.
};

// What the command line says about a file.
struct Reading {
  std::optional<Decimal> capacity{};  // Overrides the file's.
  bool weight_first = false;          // Where no header names the columns.
  bool item_names = false;            // Whether they are wanted.
};

enum class Quantity { weight, profit };

// Its errors name the place where the scanner stands.
class InstanceBuilder {
 public:
  InstanceBuilder(const Scanner& scanner, std::size_t expected_items);

  [[nodiscard]] std::size_t size() const { return instance.knapsack.items.size(); }
  [[nodiscard]] bool all_whole() const {
    return instance.weight_places + instance.profit_places == 0;
  }

  // `what` names the number in an error. `marks` may stand before its fraction.
  [[nodiscard]] Decimal number(std::string_view word, std::string_view what,
                               std::string_view marks = ".") const;

  void add_item();
  void set(Quantity quantity, std::string_view word, std::string_view marks = ".");

  // Requires `all_whole`, and values that are not negative.
  void add_whole(std::int64_t weight, std::int64_t profit) {
    instance.knapsack.items.emplace_back() = {weight, profit};
  }

  // `line` is where the capacity was expected.
  Instance finish(const std::optional<Decimal>& capacity, std::size_t line);

  Instance instance;

 private:
  const Scanner& scanner_;
};

}  // namespace magishow
