// Whatever people add to a sheet, the answer is the clean sheet's or a refusal. An ordinary sheet
// is hardly ever refused.
#include "command.hpp"
#include "inventory/matches/match.hpp"
#include "reader_promises.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

using generator::Dice;

struct Row {
  std::string name;
  std::optional<Knapsack::Item> amounts{};
};

struct Sheet {
  std::int64_t capacity = 0;
  std::vector<Row> rows{};
  char separator = ',';
  std::string above{};  // Whole lines.
  std::string spare_header{};
  std::function<std::string(std::int64_t)> spelled = [](std::int64_t number) {
    return std::to_string(number);
  };

  [[nodiscard]] std::string text() const {
    const auto cell = [&](std::int64_t number) {
      return separator + ('"' + spelled(number) + '"');
    };
    std::string text = above + "Capacity" + cell(capacity) + '\n';
    text += fmt::format("item{0}weight{0}value{0}{1}\n", separator, spare_header);
    for (std::size_t i = 0; const Row& row : rows) {
      text += row.name;
      if (row.amounts) text += cell(row.amounts->weight) + cell(row.amounts->profit);
      if (row.amounts && !spare_header.empty()) text += separator + std::to_string(2 + ++i * 7 % 5);
      text += '\n';
    }
    return text;
  }
};

std::string random_word(Dice& dice) {
  constexpr std::array<std::string_view, 8> syllables = {"ka", "lo", "ri", "zu",
                                                         "бе", "ξι", "木", "né"};
  std::string word;
  for (std::int64_t left = dice.roll(2, 4); left > 0; --left)
    word += syllables[dice.place(syllables.size())];
  return word;
}

// The weights are so alike that none is the sum of others.
Sheet clean_sheet(Dice& dice) {
  Sheet sheet = {.capacity = dice.roll(2000, 3999)};
  for (std::int64_t left = dice.roll(4, 12); left > 0; --left)
    sheet.rows.push_back(
        {random_word(dice), Knapsack::Item{dice.roll(1001, 1999), dice.roll(1, 99'999)}});
  return sheet;
}

void add_totals(Sheet& sheet, Dice& dice) {
  const auto total_of = [&](std::span<const Row> rows) {
    const std::array<std::string, 4> names = {random_word(dice), "", random_word(dice) + " total",
                                              "Summa"};
    Knapsack::Item sum;
    for (const Row& row : rows)
      sum = {sum.weight + row.amounts->weight, sum.profit + row.amounts->profit};
    return Row{names[dice.place(names.size())], sum};
  };
  const std::vector<Row> items = std::exchange(sheet.rows, {});
  const std::int64_t grand = dice.roll(0, 3);  // At the top, at the bottom, anywhere, or nowhere.
  const auto add = [&](const Row& row) { sheet.rows.push_back(row); };
  if (grand == 0) add(total_of(items));
  const std::size_t middle = 2 + dice.place(items.size() - 3);
  const bool has_subtotals = grand != 2 && dice.one_in(2);
  for (const std::span<const Row> section :
       {std::span(items).first(middle), std::span(items).subspan(middle)}) {
    if (dice.one_in(2)) add({random_word(dice)});
    if (dice.one_in(3)) sheet.rows.emplace_back();
    sheet.rows.insert(sheet.rows.end(), section.begin(), section.end());
    if (has_subtotals) add(total_of(section));
    if (grand == 2 && section.data() == items.data()) add(total_of(items));
  }
  if (grand == 1) add(total_of(items));
}

void restyle(Sheet& sheet, Dice& dice) {
  constexpr std::array<std::array<std::string_view, 3>, 6> styles = {{{"$", ",", ".00"},
                                                                      {"", " ", ",00 zł"},
                                                                      {"Fr. ", "'", ""},
                                                                      {" R ", "\u00A0", ",00 "},
                                                                      {"", ".", ",0 ₺"},
                                                                      {"", "", ".0 个"}}};
  const std::array<std::string_view, 3> style = styles[dice.place(styles.size())];
  sheet.separator = std::string_view(",;\t")[dice.place(3)];
  sheet.spelled = [style](std::int64_t number) {
    std::string digits = std::to_string(number);
    for (auto end = std::ssize(digits) - 3; end > 0; end -= 3)
      digits.insert(static_cast<std::size_t>(end), style[1]);
    return fmt::format("{}{}{}", style[0], digits, style[2]);
  };
}

// Nothing after a refusal.
std::optional<Decimal> best_profit(const std::string& text, const Reading& reading = {}) try {
  const Instance instance = read_knapsacks(text_input("", text), reading).at(0);
  const Options options;
  const detail::Controls controls = detail::controls_of(options);
  const inventory::Choice choice = reading.is_total ? match_total(instance.scaled, controls).choice
                                                    : choose(instance.scaled, controls);
  report::refuse_doubts(instance, &choice);
  return choice.profit.shortest();
} catch (const Refusal&) {
  return std::nullopt;
}

void clutter(Sheet& sheet, Dice& dice) {
  if (dice.one_in(2)) restyle(sheet, dice);
  if (dice.one_in(3)) {
    sheet.above = random_word(dice) + std::array{": ", ",", " = ", " "}[dice.place(4)];
    sheet.above += std::to_string(dice.roll(1, 999)) + '\n';
  }
  if (dice.one_in(3)) sheet.spare_header = random_word(dice);
  if (dice.one_in(2)) add_totals(sheet, dice);
}

TEST(Sheet, GivesTheCleanAnswerOrARefusal) {
  std::size_t refused = 0;
  for (std::uint64_t seed = 0; seed < seeds(4000); ++seed) {
    Dice dice(seed);
    Sheet sheet = clean_sheet(dice);
    Knapsack knapsack = {sheet.capacity *= dice.roll(1, 4)};
    for (const Row& row : sheet.rows) knapsack.items.push_back(*row.amounts);
    const Decimal best = {oracle::best_by_subsets(knapsack)};
    ASSERT_EQ(best_profit(sheet.text()), best) << sheet.text();
    clutter(sheet, dice);
    const std::optional<Decimal> profit = best_profit(sheet.text());
    ASSERT_EQ(profit.value_or(best), best) << sheet.text();
    refused += profit ? 0U : 1U;
  }
  EXPECT_THAT(refused, AllOf(testing::Gt(0), testing::Lt(seeds(4000) / 5)));
}

// With small, round and correlated numbers, whose sums often meet by chance.
Sheet ordinary_sheet(Dice& dice) {
  const std::int64_t top = dice.pick({5, 10, 30, 100, 1000, 100'000});
  const std::int64_t round = dice.pick({1, 1, 5, 100, 1000});
  const std::int64_t relation = dice.roll(0, 4);
  Sheet sheet;
  for (std::int64_t left = dice.roll(3, dice.pick({8, 20, 100})); left > 0; --left) {
    const std::int64_t weight = dice.roll(1, top);
    const std::int64_t near =
        std::max<std::int64_t>(weight + dice.roll(-top / 10 - 1, top / 10 + 1), 1);
    const std::array profits = {dice.roll(1, top), near, weight + top / 5, weight, 2 * weight};
    sheet.rows.push_back(
        {random_word(dice),
         Knapsack::Item{round * weight, round * profits.at(static_cast<std::size_t>(relation))}});
    sheet.capacity += round * weight;
  }
  sheet.capacity = sheet.capacity * dice.roll(20, 80) / 100;
  return sheet;
}

TEST(Sheet, IsHardlyEverRefusedIfItIsOrdinary) {
  std::array<int, 2> refused{};
  for (std::uint64_t seed = 0; seed < 10'000; ++seed) {
    Dice dice(seed);
    const Sheet sheet = ordinary_sheet(dice);
    refused[0] += best_profit(sheet.text()) ? 0 : 1;
    const std::int64_t total = sheet.rows[0].amounts->weight + sheet.rows.back().amounts->weight;
    const Reading for_total = {
        .capacity = WrittenCapacity{{total}}, .weight_column = "weight", .is_total = true};
    refused[1] += best_profit(sheet.text(), for_total) ? 0 : 1;
  }
  std::cout << refused[0] << " knapsacks and " << refused[1] << " totals of 10,000 are refused\n";
  EXPECT_THAT(refused, testing::Each(testing::Le(50)));
}

}  // namespace
}  // namespace magishow
