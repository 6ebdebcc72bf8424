// Whatever people add to a sheet, the result is the clean sheet's, or a message names the cause.
#include "command.hpp"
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
  std::string capacity_label = "Capacity";
  std::string weight_header = "weight";
  std::string spare_header{};
  std::int64_t factor = 1;  // Of the weights, but not of the capacity.
  std::function<std::string(std::int64_t)> spelled = [](std::int64_t number) {
    return std::to_string(number);
  };

  [[nodiscard]] std::string text() const {
    const auto cell = [&](std::int64_t number) {
      return separator + ('"' + spelled(number) + '"');
    };
    std::string text = above + capacity_label + cell(capacity) + '\n';
    text += fmt::format("item{0}{1}{0}value{0}{2}\n", separator, weight_header, spare_header);
    for (std::size_t i = 0; const Row& row : rows) {
      text += row.name;
      if (row.amounts) text += cell(row.amounts->weight * factor) + cell(row.amounts->profit);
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

// Returns the lines of the rows that it adds, and of an item below an empty row, when the first row
// is on `line`.
std::vector<std::size_t> add_totals(Sheet& sheet, Dice& dice, std::size_t line) {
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
  std::vector<std::size_t> lines;
  const auto add = [&](const Row& row) {
    lines.push_back(line + sheet.rows.size());
    sheet.rows.push_back(row);
  };
  if (grand == 0) add(total_of(items));
  const std::size_t middle = 2 + dice.place(items.size() - 3);
  const bool has_subtotals = grand != 2 && dice.one_in(2);
  for (const std::span<const Row> section :
       {std::span(items).first(middle), std::span(items).subspan(middle)}) {
    if (dice.one_in(2)) add({random_word(dice)});
    if (dice.one_in(3)) {
      sheet.rows.emplace_back();
      if (section.data() != items.data()) lines.push_back(line + sheet.rows.size());
    }
    sheet.rows.insert(sheet.rows.end(), section.begin(), section.end());
    if (has_subtotals) add(total_of(section));
    if (grand == 2 && section.data() == items.data()) add(total_of(items));
  }
  if (grand == 1) add(total_of(items));
  return lines;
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

// The pairs, or nothing after a refusal; and what standard error would say.
std::pair<std::string, std::string> outcome_of(const Sheet& sheet) try {
  const std::string text = sheet.text();
  const Instance instance = read_knapsacks(text_input("", text), {}).at(0);
  return {pairs_of(instance.scaled.knapsack), fmt::format("{}", fmt::join(instance.notes, "\n"))};
} catch (const InvalidShow& error) {
  return {"", error.what()};
}

// Adds something of each kind, by chance. Returns the words that must then be said.
std::vector<std::string> clutter(Sheet& sheet, Dice& dice) {
  std::vector<std::string> causes;
  if (dice.one_in(2)) restyle(sheet, dice);
  if (dice.one_in(3)) {
    sheet.above = causes.emplace_back(random_word(dice));
    sheet.above += std::array{": ", ",", " = ", " "}[dice.place(4)];
    sheet.above += std::to_string(dice.roll(1, 999)) + '\n';
  }
  if (dice.one_in(3)) sheet.spare_header = causes.emplace_back(random_word(dice));
  if (dice.one_in(2)) {
    for (const std::size_t line : add_totals(sheet, dice, sheet.above.empty() ? 3 : 4))
      causes.push_back(' ' + std::to_string(line));
  }
  if (dice.one_in(4)) {
    sheet.factor = 1000;
    causes.emplace_back("nothing fits");
  }
  if (sheet.factor > 1 && dice.one_in(2)) {
    sheet.capacity_label += " (" + random_word(dice) + "x)";
    sheet.weight_header += " (" + random_word(dice) + ')';
    causes = {"nothing fits"};  // It may be a refusal, which says nothing else.
  }
  return causes;
}

TEST(Sheet, GivesTheCleanResultOrNamesTheCause) {
  std::size_t unchanged = 0;
  for (std::uint64_t seed = 0; seed < seeds(4000); ++seed) {
    Dice dice(seed);
    Sheet sheet = clean_sheet(dice);
    Knapsack knapsack = {sheet.capacity};
    for (const Row& row : sheet.rows) knapsack.items.push_back(*row.amounts);
    ASSERT_EQ(outcome_of(sheet), std::pair(pairs_of(knapsack), std::string())) << sheet.text();

    const std::vector<std::string> causes = clutter(sheet, dice);
    const auto [pairs, said] = outcome_of(sheet);
    for (const std::string& cause : causes) ASSERT_THAT(said, HasSubstr(cause)) << sheet.text();
    ASSERT_EQ(said.empty(), causes.empty()) << sheet.text() << said;
    const bool may_differ = sheet.factor > 1 || said.find("assumed an item") != std::string::npos;
    ASSERT_EQ(pairs == pairs_of(knapsack), !may_differ) << sheet.text() << said;
    unchanged += may_differ ? 0 : 1;
  }
  EXPECT_GT(unchanged, 2000);
}

}  // namespace
}  // namespace magishow
