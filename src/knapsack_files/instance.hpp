// A knapsack as a file states it, and what the readers of all layouts share in building one.
#pragma once

#include "inventory/scaling.hpp"
#include "knapsack_files/written_capacity.hpp"
#include "text/scanner.hpp"
#include "text/words.hpp"

namespace magishow {

using inventory::Quantity;

// Millions of short names take less room in one text than in a string each.
class Names {
 public:
  [[nodiscard]] std::size_t size() const { return starts_.size(); }
  std::string_view operator[](std::size_t index) const { return &text_[starts_[index]]; }

  // It must hold no zero byte.
  void add(std::string_view name) {
    starts_.push_back(text_.size());
    (text_ += name) += '\0';
  }

  void remove(std::span<const std::size_t> indexes) { inventory::remove_at(starts_, indexes); }

 private:
  std::string text_;
  std::vector<std::size_t> starts_;
};

// What was assumed, for the user. Each says how to settle it.
using Notes = std::vector<std::string>;

inline constexpr std::string_view no_capacity =
    "the file gives no capacity; expected one, so add --capacity C";

// Where the cells of a sheet or a list stand.
struct Grid {
  char separator;
  std::size_t header_line;                   // 0 without a header.
  std::optional<std::size_t> take_column{};  // If it may hold the counts of an earlier run.
};

inline constexpr std::string_view take_header = "take";

struct Instance {
  inventory::Scaled scaled{};
  std::string file{};
  std::string name{};
  Names item_names{};                  // None, or one for each item.
  std::vector<std::uint32_t> lines{};  // The same.
  std::optional<Decimal> stated_best{};
  std::optional<Grid> grid{};
  Notes notes{};

  // Only for a total.
  std::vector<std::size_t> possible_totals{};  // The lines of items that sum up others, in order.
  std::vector<std::string> name_headers{};     // With `Naming::by_cells`.
  bool has_cents = false;                      // Some amount is written with two places.

  // A whole amount or sum of a total, as its sheet writes it.
  [[nodiscard]] std::string amount_text(std::int64_t whole) const;
};

// A column called name or item may hold numbers, and another column text. `by_cells` takes the
// first few columns that have no other role, with a tab after each cell.
enum class Naming { none, by_header, by_text, by_cells };

// From 0, if the flag gives a column by its number.
std::optional<std::size_t> column_number(const std::optional<std::string>& flag);

// What the command line says about a file. A column is a header's name, or a number from 1.
struct Reading {
  std::optional<WrittenCapacity> capacity{};  // Overrides the file's.
  std::optional<Quantity> first{};            // Where no column is named.
  std::optional<std::string> weight_column{};
  std::optional<std::string> profit_column{};
  std::optional<std::string> copies_column{};
  std::optional<std::string> name_column{};
  bool unlimited = false;
  Naming naming = Naming::none;
  bool wants_lines = false;
  bool is_total = false;  // The capacity is a total that the weights are to add up to.
  char decimal_mark = 0;

  [[nodiscard]] const char* capacity_flag() const { return is_total ? "--total" : "--capacity"; }

  [[nodiscard]] bool names_a_column() const {
    return weight_column || profit_column || copies_column || name_column;
  }

  // Whether it needs no header.
  [[nodiscard]] bool has_column_numbers() const {
    return column_number(weight_column) && column_number(profit_column) &&
           (!copies_column || column_number(copies_column));
  }
};

// Its errors name the place where the scanner stands.
class InstanceBuilder {
 public:
  InstanceBuilder(const Scanner& scanner, const Reading& reading, std::size_t expected_items);

  [[nodiscard]] std::size_t size() const { return items.size(); }

  // In these three, `value` is what `word` was read as, if anything.
  [[nodiscard]] Decimal checked_capacity(std::string_view word,
                                         const std::optional<Decimal>& value) const;
  [[nodiscard]] Decimal checked(std::size_t index, Quantity quantity, std::string_view word,
                                const std::optional<Decimal>& value) const {
    if (!value || !allows(quantity, *value)) refuse_number(index, quantity, word, value);
    return *value;
  }
  [[noreturn]] void refuse_number(std::size_t index, Quantity quantity, std::string_view word,
                                  const std::optional<Decimal>& value) const;

  [[nodiscard]] bool allows(Quantity quantity, const Decimal& value) const {
    const bool may_be_negative = quantity == Quantity::profit || reading_.is_total;
    return value.digits >= (may_be_negative ? 1 - huge_number : 0) && value.digits < huge_number;
  }

  [[gnu::always_inline]] void add(const Decimal& weight, const Decimal& profit) {
    if (size() == items.room()) make_room();
    items.add(weight, profit);
    if (keeps_lines) instance.lines.push_back(static_cast<std::uint32_t>(scanner_.line()));
  }

  // The indexes must be in order.
  void remove(std::span<const std::size_t> indexes);

  Instance finish_with(const Decimal& capacity);

  // For the layouts of bare numbers, where a flag overrides the capacity. `line` is where that was
  // expected.
  Instance finish(const std::optional<Decimal>& stated_capacity, std::size_t line);

  inventory::Inventory items;
  Instance instance;
  std::array<std::string, 2> labels = {"weight", "profit"};  // What an error calls each quantity.
  bool keeps_lines;

 private:
  [[gnu::noinline]] void make_room();  // The scanner flattens the loop that calls it.
  [[noreturn]] void refuse(const std::string& what, std::string_view word,
                           const std::optional<Decimal>& value) const;

  const Scanner& scanner_;
  const Reading& reading_;
  std::size_t expected_items_;
};

}  // namespace magishow
