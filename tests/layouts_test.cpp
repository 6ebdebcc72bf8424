// Each knapsack file has one of two outcomes: an answer, or a refusal.
#include "command.hpp"
#include "reader_promises.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

const Reading profit_first = {.first = Quantity::profit};
const Reading weight_first = {.first = Quantity::weight};
const Reading with_nine = {.capacity = parse_capacity("9")};
const Reading by_number = {.weight_column = "1", .profit_column = "2"};
const Reading by_number_with_nine = {
    .capacity = parse_capacity("9"), .weight_column = "1", .profit_column = "2"};
const std::string three_items = "3 9\n8 4\n10 5\n7 6\n";

struct Saved {
  std::string text;
  Reading reading{};
  std::string message{};
};

TEST(KnapsackFile, IsReadInSilenceWhereItSaysWhatItMeans) {
  const std::vector<Saved> files = {
      {three_items, profit_first},
      {"3 9 8 4 10 5 7 6", profit_first},
      {"3 0.9E+1\n800e-2 0.04e2\n1e1 5e0\n7 6", profit_first},
      {"\r\n3\r\n9\r\n\r\n8\t4\r\n10;5;;\r\n7,6\r\n1 1 0\r\n", profit_first},
      {"Trip\n3\n9\n8\n4\n10.0\n+5\n7\n6\n0\n1\n1\n", profit_first},
      {"3\n4,8\n5,10\n6,7\n9\n18\n", weight_first},
      {"9 3\n4 8\n5 10\n6 7\n1 1 0\n18\n", weight_first},
      {"3\n1 8 4\n2 10 5\n3 7 6\n9\n"},
      {"x\nn 3\nc 9\nz 18\ntime 0.00\n1,8,4,1\n2,10,5,1\n3,7,6,0\n-----\n"},
      {"3 9\n4 5 6\n8 10 7\n", weight_first},
      {"9\n3\n8 10 7\n4 5 6\n18", profit_first},
      {"4,5,6\n8,10,7\n9", weight_first},
      {"4,8\n5,10\n6,7\n", by_number_with_nine},
      {"3 9\n4 8\n5 10\n6 7\n", by_number},
      {"My trip to Oslo\n\n4 8 a\n5 10 b\n6 7 c\n", by_number_with_nine},
      {"a;b;Capacity\n4;8;9\n5;10;9\n6;7\n", by_number},
      {"My trip;;\n\nVALUE;note;Weight (kg)\n8;\"a;\n\"\"b\";4,0\n\"10\";;5\n7;;6", with_nine},
      {"#,Cost, Value\n1, 4, 8\n2,5,10,,\n3,6,7", with_nine},
      {"item  weight  value\n\"a b\" 4 8\nc 5 10\nd 6 7", with_nine},
      {"Weight in kg, value in USD\nweight\tvalue\tvalue_per_kg\n4\t8\n5\t10\n6\t7", with_nine},
      {"# Max weight = 9 kg\nWeightKg,profit $\n4,8\n5,10\n6,7"},
      {"weight | value\n---|--:\n4 lb | $8\n5 lbs | $10\n6 lbs | $7", with_nine},
      {"name,weight,value\nTotal Recall,4,8\nb,5,10\nTotal War,6,7", with_nine},
      {"item,weight,value\nBudget,4,8\nb,5,10\nc,6,7", with_nine},
      {"item,weight,value\nCapacity: 9\na,4,8\nb,5,10\nc,6,7"},
      {"item,weight,value\na,4,8\nb,5,10\nc,6,7\n\nBudget,9,"},
      {"Trip 2026\nMax weight,9\n\"no\r\n1\",\"Weight\r\n(kg)\",value\r\n1,4,8\n2,5,10\n3,6,7",
       with_nine},
      {"weight,value,box\n4,8,box 7\n5,10,box 2\n6,7,\"" + std::string(100'000, 'x') + "\"",
       with_nine},
      {"weight,value\n$4.00,8\n5.00,10\n$6.00,7", with_nine},
      {"weight,value\n4,8\n\n5,10\n\n6,7", with_nine},
      {"9\n4,8\n5,10\n6,7\n", by_number_with_nine},
      {"3 9,0\n4,0 8\n5,000 10\n6 7\n",
       {.weight_column = "1", .profit_column = "2", .decimal_mark = ','}},
      {"weight,value\n\"4,000\",8\n5,10\n6,7",
       {.capacity = parse_capacity("9"), .decimal_mark = ','}},
      {"weight;value\nR 4,00;8:-\nR 5,00;10:-\nR 6,00;7:-", with_nine},
      {"a,Pris,cost\nx,4,8\ny,5,10\nz,6,7",
       {.capacity = parse_capacity("9"), .weight_column = "pris", .profit_column = "3"}}};
  for (const auto& [text, reading, message] : files) {
    EXPECT_EQ(outcome_of(text, reading), three_items) << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
  EXPECT_EQ(outcome_of("size;value\n1.250;(1 €)\n2,5;1.000 €\n0;-€0", with_nine),
            "3 90\n0 12500\n1000 25\n0 0\n");
  EXPECT_EQ(outcome_of("Budget:,\"$9,000\"\ncost,value\n\"$4,000\",\"1,20,000\"\n$5001,1", {}),
            "2 9000\n120000 4000\n1 5001\n");
}

TEST(KnapsackFile, IsReadInSilenceWhereADoubtCannotChangeTheAnswer) {
  const std::vector<Saved> files = {
      {"9 3\n4 8\n5 10\n6 7", by_number},
      {"a,size,value\nHall,,\nx,4,8\ny,5,10\nRoof,,\nz,6,7", with_nine},
      {"a,size,value\nx,4,8\ny,5,10\nz,6,7\nTotal,,25\nCount,3,", with_nine},
      {"size,value,qty,year\n4,8,1,2024\n5,10,1,2021\n6,7,1,2020", with_nine},
      {"Budget,50\nsize,value\n4,8\n5,10\n6,7", with_nine},
      {"9\nsize,value\n4,8\n5,10\n6,7", with_nine},
      {"size,value\n4,8\n5,10\n,\n6,7", with_nine},
      {"a,size,value\nx,4,8\nBudget,9,\ny,5,10\nz,6,7"},
      {"a,size,value\nx,4,8\ny,5,10\nMax,6,7", with_nine},
      {"a,size,value,unit\nx,4,8,kg\ny,5,10,KG\nz,6,7,", with_nine},
      {"a,size,value,grade\nx,4,8,A\ny,5,10,C\nz,6,7,D", with_nine},
      {"a,size,value,rating\nx,4,8,Average\ny,5,10,Good\nz,6,7,Good", with_nine}};
  for (const auto& [text, reading, message] : files) {
    EXPECT_EQ(outcome_of(text, reading), three_items) << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
  EXPECT_EQ(outcome_of("2 9\n4 4\n5 5", {}), "2 9\n4 4\n5 5\n");
}

TEST(KnapsackFile, SaysWhichTotalsItLeavesOut) {
  const std::vector<std::pair<std::string, std::string>> files = {
      {"name,size,value\na,4,8\nb,5,10\nc,6,7\nSUM,15,25\n,,", "line 5"},
      {"id,size,value\n1,4,8\n2,5,10\n3,6,7\n,15,25", "line 5"},
      {"a,size,value\nИТОГО,15,25\nx,4,8\ny,5,10\nz,6,7", "line 2"},
      {"a,size,value\nx,4,8\ny,5,10\nGesamtkosten,10,17\nz,6,7\n部門合計,6,7", "lines 4 and 6"},
      {"a,b,size,value\nHall,x,4,8\n,y,5,10\n,Total,9,18\nRoof,z,6,7", "line 4"},
      {"a,size,value\nHall total,9,18\nx,4,8\ny,5,10\nz,6,7\nTotal,15,25", "lines 2 and 6"}};
  for (const auto& [text, lines] : files)
    EXPECT_EQ(outcome_of(text, with_nine), three_items + "left out the totals on " += lines);
}

TEST(KnapsackFile, IsRefusedWithBothReadingsWhereADoubtCan) {
  const std::vector<Saved> files = {
      {three_items, {}, "--weight-first"},
      {"3 9\n0 8 4\n1 10 5\n2 7 6", {}, "--weight-first"},
      {"4 3\n8 4\n10 5\n7 6", profit_first, "swap the two"},
      {"2,8\n5,10\n6,7", by_number_with_nine,
       "use --rows 2- if line 1 is no item, or use --rows 1-"},
      {"name,size,value,In stock\na,4,8,1\nb,5,10,0", with_nine, "--copies \"In stock\""},
      {"name,size,value,qty\na,4,8,1.5", with_nine, "write a whole number"},
      {"weight_kg,cost,value\n1,4,8", with_nine,
       "--weight weight_kg if it is 'weight_kg', or use --weight cost"},
      {"weight,$(id) weight,Weight,value\n1,2,3,4", with_nine, "use --weight 1 if"},
      {"Max volume 6\nsize,value\n4,8", with_nine, "second limit"},
      {"Budget: 9k\nsize,value\n4,8", {}, "the capacity is in 'k'"},
      {"Capacity (kg): 9\nweight (lb),value\n4,8", {}, "use --capacity 9 if"},
      {"size,value\n4,8", {.capacity = parse_capacity("9kg")}, "state no unit"},
      {"size\tvalue\n4.000\t8", with_nine, "use --decimal . if it is a decimal mark"},
      {"size;value\n1,500;2.5", with_nine, "write both columns with one decimal mark"},
      {"a,size,value\nx,9,8\ny,-,1", with_nine,
       "line 3: the answer takes this row, but it has a dash"},
      {"a,size,value\nx,4,8\ny,5,9\nTotal,9,17\nz,9,1\nSum:,1,30", with_nine,
       "use --rows 2-3,5 if line 6 is no item, or use --rows 2-3,5- if it is one"},
      {"Ref,a,size,value\n1,x,4,8\n2,Balance brought forward,5,9", with_nine, "line 3: "},
      {"a,size,value,qty\nx,4,8,2\nAverage,4,8,2", with_nine,
       "--rows 2 if each row counts once and line 3"},
      {"big red rope 4 8\nstove 5 10\nlamp 3 5",
       {.capacity = parse_capacity("9"), .weight_column = "2", .profit_column = "3"},
       "line 1: "}};
  for (const auto& [text, reading, message] : files) {
    EXPECT_THAT(outcome_of(text, reading),
                AllOf(StartsWith("show.in: "), HasSubstr(message), HasSubstr(", or ")))
        << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
}

TEST(KnapsackFile, IsNeverGuessedAt) {
  const std::vector<Saved> files = {
      {"", {}, "is empty"},
      {"rope,4,8\n", {}, "as in --weight 2 --profit 3"},
      {"3 9\n8 4\n10 5\n", {}, "line 4: the items end after 2"},
      {"1 9\n8 4\n10 5\n", {}, "line 3: there is more after the last item"},
      {"4 9\n8 4\n8 4\n8 4\n8 4\n1 1\n0 1\n", {}, "line 6: there is more"},
      {"3\n0 8 4\n1 10 5\n9\n", {}, "no count makes these two lines items"},
      {"2\n8 4\n10 5\n", {}, "line 1: the file gives no capacity"},
      {"2 9\n8 4\n10 1,500\n", {}, "this line differs"},
      {"3 9\n8 4 1\n10 5 1\n7 6 1", {}, "item 1 is numbered '8'"},
      {"4 9\n1 2 3 4\n3 4 5 6\n0 1 1 0", weight_first, "do not look like pairs"},
      {"5 9\n1 2 3 4\n3 4 5 6\n", weight_first, "expected the count 4"},
      {"4\n1 2 3 4\n3 4 5 6\n", weight_first, "gives no capacity"},
      {"9\n1,5 2,5\n3,5 4,5\n", weight_first, "one kind of separator"},
      {"2 9\n8 4\n10 -5\n", {}, "the weight of item 2, '-5', is negative"},
      {"1 9\n1e99 4\n", {}, "too many digits"},
      {"2 9\n1 0.5\n2e18 1\n", {}, "item 2: its profit is too large"},
      {"x\nn 1\nc 9\nz 8\ntime 0\n1,8,4,1\n2,8,4,1\n-----\n", {}, "there is more after the last"},
      {"4 9\n1 2\n3 4\n", by_number, "expected that count"},
      {"1,500,9\n2,3\n", by_number_with_nine, "expected the first row's 3"},
      {"a,b\n1,2\n", {.weight_column = "c", .profit_column = "b"}, "no column called 'c'"},
      {"9\nweight,value\n1,2\n", {}, "gives no capacity"},
      {"weight,cost,value\n1,2,3\n", {}, "line 1: 2 columns may hold the weight"},
      {"name,weight,profit margin\na,2,3\n", {}, "among 'name', 'weight' and 'profit margin'"},
      {"weight,value\n1,5,3\n", {}, "the row has 3 cells"},
      {"weight,value\n\"1,500\",3\n", {}, "line 2: '1,500' may have a decimal mark"},
      {"weight;value\n1.500;3\n", {}, "thousands separator"},
      {"weight,value\n1.500 €,3\n", {}, "thousands separator"},
      {"weight,value\n\"1,000.5\",3\n\"1.000,5\",3", {}, "one number style"},
      {"weight,value\n4 kg,3\n5,3", {}, "line 3: the 'weight' of item 2, '5', has another unit"},
      {"weight,value\n4,3\n2O,3\n", {}, "'2O', has another unit"},
      {"weight,value\n4,3\nl0,3\n", {}, "'l0', has another unit"},
      {"weight,value\n7-8,3-4\n", {}, "'7-8', is not a number"},
      {"weight,value\n4,#DIV/0!\n", {}, "is not a number"},
      {"weight,value\n4,$3\n5,n/a\n", {}, "'n/a', is not a number"},
      {"weight,value\n4,3\n-?,3\n", {}, "'-?', has another unit"},
      {"size,value\n8 Mb,1\n5 MB,1", {}, "has another unit"},
      {"size;value\n2.5;1", {.decimal_mark = ','}, "another decimal mark than --decimal"},
      {"1 9\n2,5 1", {.decimal_mark = ','}, "--decimal , is for sheets and lists"},
      {"size,value\nabc,def", with_nine, "no row holds an item"},
      {"\xD0\xCF\x11\xE0\xA1\xB1", {}, "save the sheet as CSV"},
      {"PK\3\4", {}, "save the sheet as CSV"},
      {"Capacity: 9 kg\nweight (g),value\n4,3\n",
       {},
       "line 1: the capacity is in 'kg', and the weights are in 'g'"},
      {"weight,value,budget\n4,3,9\n5,3,8\n", {}, "line 3: the capacity '8' differs"},
      {"Budget 2025\nweight,value\n4,3\n", {}, "gives no capacity"},
      {"weight,value\n1,\n", {}, "the 'value' of item 1 is missing"},
      {"name,weight,value\na,1,2\nTotal,1,3\n", with_nine, "line 3: the answer takes this row"},
      {"name,weight,value\na,1,2\nSubtotal,1,3\nb,1,1", with_nine,
       "line 3: the answer takes this row"},
      {"size,value,n\n1,2,\n1,2,3",
       {.copies_column = "n"},
       "line 2: the cell for the copies is empty"},
      {"size,value,n\n1,2,1.5", {.copies_column = "n"}, "'n' holds '1.5'"},
      {"weight,value\n\"1,2\n", {}, "never ends"},
      {"[\n [4, 8],\n [5, 10]\n]", {}, "this is JSON"},
      {"% data\nn = 2;\nweight = [4, 5];\n", {}, "this is MiniZinc"}};
  for (const auto& [text, reading, message] : files) {
    EXPECT_THAT(outcome_of(text, reading), AllOf(StartsWith("show.in: "), HasSubstr(message)))
        << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
}

TEST(KnapsackFile, KeepsCountOfLinesInALongOne) {
  for (const std::string head : {"5000 9\r\n", "profit,weight\r\n"}) {
    std::string rows;
    for (int i = 0; i < 4999; ++i) rows += fmt::format("{},{}\r\n", i * 7919, i);
    EXPECT_THAT(knapsacks_in(head + rows + "1,x"), HasSubstr("line 5001"));
    EXPECT_EQ(broken_promise(head + rows + "1,2"), std::nullopt);
  }
}

// Hundredths, as some spreadsheet would show them.
struct Style {
  char separator = ' ';
  char mark = '.';
  std::string group{};
  std::string before{};
  std::string after{};

  [[nodiscard]] std::string operator()(std::int64_t hundredths) const {
    std::string text = std::to_string(hundredths / 100);
    for (auto end = std::ssize(text) - 3; end > 0; end -= 3)
      text.insert(static_cast<std::size_t>(end), group);
    text = fmt::format("{}{}{}{:02}{}", before, text, mark, hundredths % 100, after);
    return text.find(separator) == std::string::npos ? text : '"' + text + '"';
  }
};

// Its first item needs both decimal places, and no value can be taken for a count.
Knapsack random_hundredths(generator::Dice& dice, std::int64_t count) {
  const auto value = [&] { return 10'000 + dice.any_size(100'000'000'000); };
  Knapsack knapsack = {value(), {{10'001, 10'003}}};
  while (std::ssize(knapsack.items) < count) knapsack.items.push_back({value(), value()});
  knapsack.capacity = knapsack.items[1].weight + 1;  // Some items fit, but not all.
  return knapsack;
}

template <class Row>
std::string rows_for(const Knapsack& knapsack, Row row) {
  std::string text;
  for (std::size_t i = 0; i < knapsack.items.size(); ++i)
    text += row(i + 1, knapsack.items[i].weight, knapsack.items[i].profit);
  return text;
}

std::vector<Saved> counted_forms(const Knapsack& knapsack) {
  const Style plain;
  const std::string capacity = plain(knapsack.capacity);
  const std::size_t count = knapsack.items.size();
  const auto rows = [&](const char* form) {
    return rows_for(knapsack, [&](std::size_t number, std::int64_t weight, std::int64_t profit) {
      return fmt::format(fmt::runtime(form), number, plain(weight), plain(profit));
    });
  };
  return {
      {fmt::format("{} {}\n{}", count, capacity, rows("{2} {1}\n")), profit_first},
      {fmt::format("{}\n{}\n{}", capacity, count, rows("{1},{2}\n")), weight_first},
      {fmt::format("{}\n{}{}\n", count, rows("{0} {2} {1}\n"), capacity)},
      {fmt::format("n {}\nc {}\nz 1\ntime 0\n{}---\n", count, capacity, rows("{0},{2},{1},0\n"))},
      {fmt::format("{} {}\n{}\n{}\n", count, capacity, rows("{1} "), rows("{2} ")), weight_first},
      {fmt::format("{}\n{}\n{}\n{}\n", count, rows("{2},"), rows("{1},"), capacity), profit_first},
      {fmt::format("{} {}\n{}", count, capacity, rows("{1} {2} x{0}\n")), by_number}};
}

TEST(KnapsackFile, IsReadBackFromEveryLayoutAndNumberStyle) {
  const std::vector<Style> styles = {{','},
                                     {';', ','},
                                     {'\t'},
                                     {' '},
                                     {'|', '.', ","},
                                     {',', '.', ",", "$"},
                                     {',', ',', "."},
                                     {';', ',', " ", "", " kr"},
                                     {';', ',', ".", "", "\u00A0\u20AC"},
                                     {'\t', '.', "'", "CHF "},
                                     {'\t', ',', "\u202F", "", "kg"}};
  for (std::uint64_t seed = 0; seed < seeds(300); ++seed) {
    generator::Dice dice(seed);
    const Knapsack knapsack = random_hundredths(dice, dice.roll(4, 90));
    std::vector<Saved> forms = counted_forms(knapsack);
    for (const Style& style : styles) {
      const std::string rows =
          rows_for(knapsack, [&](std::size_t number, std::int64_t weight, std::int64_t profit) {
            const std::string name =
                number % 3 == 0 ? "\"a, b\"" : "tool" + std::string(number % 20, 's');
            return fmt::format("{1}{0}{2}{0}{3}\n", style.separator, style(profit), name,
                               style(weight));
          });
      const std::string title = "Capacity: " + style(knapsack.capacity) + '\n';
      forms.push_back({fmt::format("{1}value{0}item{0}weight\n{2}", style.separator, title, rows)});
      forms.push_back({title + rows, {.weight_column = "3", .profit_column = "1"}});
    }
    for (const auto& [text, reading, message] : forms)
      ASSERT_EQ(outcome_of(text, reading), pairs_of(knapsack)) << text;
  }
}

TEST(KnapsackFile, IsRefusedWithACountedLineDroppedDoubledOrCut) {
  for (std::uint64_t seed = 0; seed < seeds(60); ++seed) {
    generator::Dice dice(seed);
    Knapsack knapsack = random_hundredths(dice, dice.roll(4, 12));
    if (seed % 2 == 0) knapsack.capacity = 100 * (std::ssize(knapsack.items) + dice.pick({-1, 1}));
    for (const auto& [text, reading, message] : counted_forms(knapsack)) {
      // With its capacity first and one off the count, a damaged file may be a sound usual one.
      if (seed % 2 == 0 && first_word(text).ends_with(".00")) continue;
      for (std::size_t start = 0, end = 0; start < text.size(); start = end) {
        end = text.find('\n', start) + 1;
        const std::string line = text.substr(start, end - start);
        if (words_of(line).size() < 2 || start == 0) continue;
        const std::string cut = std::string(first_word(line)) + '\n';
        for (const std::string& damaged : {std::string(), line + line, cut}) {
          const std::string changed = text.substr(0, start) + damaged + text.substr(end);
          const std::string outcome = outcome_of(changed, reading);
          ASSERT_TRUE(is_refusal(outcome)) << changed;
        }
      }
    }
  }
}

}  // namespace
}  // namespace magishow
