// A knapsack as a file states it, and what the readers of all layouts share in building one.
#pragma once

#include "inventory/scaling.hpp"
#include "knapsack_files/doubt.hpp"
#include "knapsack_files/reading.hpp"
#include "text/scanner.hpp"

namespace magishow {

// Millions of short names take less room in one text than in a string each.
class Names {
 public:
  [[nodiscard]] std::size_t size() const { return starts_.size(); }
  std::string_view operator[](std::size_t index) const { return &text_[starts_[index]]; }

  void reserve(std::size_t bytes) { text_.reserve(bytes); }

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

// Facts about the answer, for the user.
using Notes = std::vector<std::string>;

// A row whose numbers are the sums of those on the lines from `first` to `last`.
struct Sum {
  std::uint32_t line;
  std::uint32_t first;
  std::uint32_t last;
};

// Where the cells of a sheet or a list stand.
struct Grid {
  char separator;
  std::size_t header_line;                   // 0 without a header.
  std::optional<std::size_t> take_column{};  // If it may hold the counts of an earlier run.
};

inline constexpr std::string_view take_header = "take";

struct Instance {
  static constexpr char cell_end = '\xFF';  // No UTF-8 has it.

  inventory::Scaled scaled{};
  std::string file{};
  std::string name{};
  Names item_names{};  // None, or one for each item.
  Lines lines{};       // The same.
  std::optional<Decimal> stated_best{};
  std::vector<Doubt> doubts{};
  Notes notes{};

  // Only for a sheet.
  std::optional<Grid> grid{};
  std::vector<std::string> shown_headers{};  // Of the columns that best tell its rows apart.
  Names shown_cells{};                       // If wanted, with `cell_end` after each cell.
  std::vector<Sum> chance_sums{};            // Too small to be doubted.
  bool has_cents = false;                    // Some weight is written with two places.

  // The first item on that line or below it.
  [[nodiscard]] std::size_t item_on(std::size_t line) const {
    return static_cast<std::size_t>(std::ranges::lower_bound(lines, line) - lines.begin());
  }
};

// What one or two bare numbers above the items mean.
struct HeadMeaning {
  bool has_count = false;
  bool is_swapped = false;  // The capacity stands before the count.
  std::optional<Decimal> capacity{};
};

// Sources differ on the order, so every layout asks here. The count is the first number that equals
// the number of items. The first other is the capacity.
HeadMeaning meaning_of_head(std::span<const Decimal> numbers, std::size_t items);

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

  // Of a capacity with a `unit`, after a flag or on a `line`, where the weights state theirs or
  // none.
  void doubt_unit(const Decimal& capacity, const std::string& unit, const std::string& weight_unit,
                  std::size_t line);

  // Of a head whose second number is the count.
  void doubt_swap(const Decimal& first, std::size_t line);

  [[noreturn]] void fail_for_capacity(std::size_t line) const;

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
