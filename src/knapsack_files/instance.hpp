// A knapsack as a file states it, and the step that every layout shares: scaling its decimals.
#pragma once

#include <array>
#include <magishow/magishow.hpp>

#include "text/decimal.hpp"
#include "text/scanner.hpp"

namespace magishow {

struct Supply {
  std::int64_t copies = 1;
  std::size_t line = 0;  // Of the item.
};

struct Instance {
  Knapsack knapsack{};            // In whole numbers.
  std::size_t weight_places = 0;  // The decimal places that those stand for.
  std::size_t profit_places = 0;
  Decimal capacity{};  // Before it was rounded down to the weights' places.
  std::string file{};
  std::string name{};
  std::vector<std::string> item_names{};  // Empty, or one for each item.
  std::vector<Supply> supplies{};         // One for each item, if copies are counted.
  std::optional<Decimal> stated_best{};
  std::vector<std::string> notes{};  // What was assumed.
};

enum class Quantity { weight, profit };

// A column called name or item may hold numbers, and another column text.
enum class Naming { none, by_header, by_text };

// What the command line says about a file. A column is a header's name, or a number from 1.
struct Reading {
  std::optional<Decimal> capacity{};  // Overrides the file's.
  std::optional<Quantity> first{};    // Where no column is named.
  std::optional<std::string> weight_column{};
  std::optional<std::string> profit_column{};
  std::optional<std::string> copies_column{};
  bool unlimited = false;
  Naming naming = Naming::none;

  [[nodiscard]] bool counts_copies() const { return copies_column || unlimited; }
  [[nodiscard]] bool names_a_column() const {
    return weight_column || profit_column || copies_column;
  }
};

inline constexpr std::size_t most_places = 18;

// Its errors name the place where the scanner stands.
class InstanceBuilder {
 public:
  InstanceBuilder(const Scanner& scanner, const Reading& reading, std::size_t expected_items);

  [[nodiscard]] std::size_t size() const { return instance.knapsack.items.size(); }

  // `value` is what `word` was read as, if anything.
  [[nodiscard]] Decimal checked_capacity(std::string_view word,
                                         const std::optional<Decimal>& value) const;

  void add_item();

  // Of the item at `index`. A profit may be negative until `finish`.
  void set(std::size_t index, Quantity quantity, std::string_view word,
           const std::optional<Decimal>& value);
  [[noreturn]] void refuse_number(std::size_t index, Quantity quantity, std::string_view word,
                                  const std::optional<Decimal>& value) const;
  [[nodiscard]] Decimal get(std::size_t index, Quantity quantity) const;

  // The quick way, for values from `take_rows`. It fails if they need another scale.
  bool try_add(const Decimal& weight, const Decimal& profit) {
    const std::int64_t whole_weight = fitted(weight.digits, weight.places, instance.weight_places);
    const std::int64_t whole_profit = fitted(profit.digits, profit.places, instance.profit_places);
    if ((whole_weight | whole_profit) < 0) return false;
    instance.knapsack.items.emplace_back() = {whole_weight, whole_profit};
    if (reading_.counts_copies()) add_supply();
    return true;
  }

  void drop_last_item();
  void drop_spare_places(Quantity quantity);

  // `line` is where the capacity was expected.
  Instance finish(const std::optional<Decimal>& stated_capacity, std::size_t line);

  Instance instance;
  std::array<std::string, 2> labels = {"weight", "profit"};  // What an error calls each quantity.

 private:
  // The digits at the `wanted` places, or -1.
  static std::int64_t fitted(std::int64_t digits, std::size_t places, std::size_t wanted) {
    if (places == wanted) return digits;
    for (; places > wanted; --places, digits /= 10) {
      if (digits % 10 != 0) return -1;
    }
    const bool overflows = __builtin_mul_overflow(digits, powers_of_ten[wanted - places], &digits);
    return overflows || digits >= huge_number ? -1 : digits;
  }

  void add_supply() {
    instance.supplies.push_back({reading_.unlimited ? huge_number : 1, scanner_.line()});
  }

  std::size_t& places_of(Quantity quantity) {
    return quantity == Quantity::weight ? instance.weight_places : instance.profit_places;
  }

  [[noreturn]] void refuse(const std::string& what, std::string_view word,
                           const std::optional<Decimal>& value) const;

  const Scanner& scanner_;
  const Reading& reading_;
  bool has_loss_ = false;
};

}  // namespace magishow
