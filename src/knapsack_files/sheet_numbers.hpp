// A sheet's weights, profits and capacity, each read in the style of its column.
#pragma once

#include "knapsack_files/instance.hpp"
#include "knapsack_files/number_style.hpp"

namespace magishow {

// A capacity as the file words it.
struct Stated {
  std::string text;
  std::size_t line = 0;
};

class SheetNumbers {
 public:
  SheetNumbers(const Scanner& scanner, InstanceBuilder& builder, char separator)
      : scanner_(scanner), builder_(builder), weights_(separator), profits_(separator) {}

  // For the latest item.
  void read(Quantity quantity, std::string_view cell);

  // Adds an item from `take_rows`, unless its numbers show something new.
  bool try_add(const Decimal& weight, const Decimal& profit) {
    if (!weights_.takes_plain(weight) || !profits_.takes_plain(profit) ||
        !builder_.try_add(weight, profit))
      return false;
    weights_.add_plain(builder_.size() - 1, weight);
    profits_.add_plain(builder_.size() - 1, profit);
    return true;
  }

  // These two are for when every row is read. `header_unit` is the weights' unit in the header.
  void settle_doubts();
  std::optional<Decimal> capacity(const std::vector<Stated>& statements,
                                  const std::string& header_unit);

  [[nodiscard]] const NumberStyle& weights() const { return weights_; }
  [[nodiscard]] const NumberStyle& profits() const { return profits_; }

 private:
  void settle_doubts(Quantity quantity, const NumberStyle& style, const NumberStyle& neighbour);
  Decimal value_of(const Stated& stated, const std::string& header_unit);

  // `example` has the doubtful mark, and stands on `line`.
  bool means_thousands(NumberStyle::Verdict verdict, std::string_view example, std::size_t line);

  const Scanner& scanner_;
  InstanceBuilder& builder_;
  NumberStyle weights_;
  NumberStyle profits_;
};

}  // namespace magishow
