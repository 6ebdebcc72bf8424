#include "command.hpp"
#include "reader_promises.hpp"
#include "shows.hpp"

namespace magishow {
namespace {

using testing::ThrowsMessage;

// Of any scale up to the limit, with related and unrelated profits, and with every kind of edge
// item.
Knapsack random_knapsack(std::uint64_t seed) {
  generator::Dice dice(seed);
  const std::int64_t count = dice.roll(0, 13);
  const std::int64_t most = max_total / std::max<std::int64_t>(count, 1);
  const std::int64_t top = dice.one_in(3) ? most : dice.any_size(most);
  Knapsack knapsack = {dice.one_in(20) ? std::numeric_limits<std::int64_t>::max()
                                       : dice.roll(0, top * count)};
  for (std::int64_t i = 0; i < count; ++i) {
    std::int64_t weight = dice.one_in(5) ? dice.pick({0, 1, top}) : dice.roll(1, top);
    std::int64_t profit =
        seed % 2 == 0 ? dice.roll(1, top) : std::min(weight + dice.roll(0, 3), most);
    if (dice.one_in(8)) profit = dice.pick({0, top});
    if (dice.one_in(12) && knapsack.capacity <= max_total)
      weight = std::numeric_limits<std::int64_t>::max();
    knapsack.items.push_back({weight, profit});
  }
  return knapsack;
}

TEST(Pack, AgreesWithAllSubsets) {
  for (std::uint64_t seed = 0; seed < seeds(10'000); ++seed) {
    const Knapsack knapsack = random_knapsack(seed);
    const Packing packing = pack(knapsack);
    ASSERT_EQ(packing.profit, oracle::best_by_subsets(knapsack)) << "seed " << seed;
    ASSERT_EQ(oracle::profit_of(knapsack, packing.taken), packing.profit) << "seed " << seed;
    ASSERT_EQ(std::pair(packing.bound, packing.status), std::pair(packing.profit, Status::optimal));
  }
}

TEST(Pack, NamesTheItemThatIsOutOfRange) {
  const std::vector<std::pair<Knapsack, std::string>> faults = {
      {{5, {{1, 1}, {-1, 1}}}, "item 2: its weight is negative"},
      {{5, {{9, -1}}}, "item 1: its profit is negative"},
      {{5, {{1, 1}, {0, max_total / 2 + 1}}}, "item 2: its profit is too large"},
      {{-1}, "the capacity is negative"}};
  for (const auto& fault : faults)
    EXPECT_THAT([&] { return pack(fault.first); },
                ThrowsMessage<InvalidKnapsack>(HasSubstr(fault.second)));
}

TEST(Pack, StopsAtALimitWithAValidPacking) {
  const Show show = hard_show();
  Knapsack knapsack = {show.magic, {{0, 7}}};
  for (const Round& round : show.rounds) knapsack.items.push_back({round.low, round.low});
  const Packing packing = pack(knapsack, {.time_limit = std::chrono::milliseconds(20)});
  EXPECT_EQ(packing.status, Status::time_limit);
  EXPECT_EQ(oracle::profit_of(knapsack, packing.taken), packing.profit);
  EXPECT_GT(packing.bound, packing.profit);
  EXPECT_EQ(pack(knapsack, {.memory_limit_mib = 1}).status, Status::memory_limit);
}

TEST(KnapsackFile, IsReadInEveryLayout) {
  for (const std::string text :
       {"2 9\n8 4\n10 5\n", "2 9 8 4 10 5", "2 0.9E+1\n800e-2 0.04e2\n1e1 5e0",
        "\r\n2\r\n9\r\n\r\n8\t4\r\n10;5;;\r\n1 1\r\n", "2\n8,4\n10,5\n9",
        "Trip\n2\n9\n8\n4\n10.0\n+5\n0\n1\n", "2\n1 8 4\n2 10 5\n9\n", "2 9\n0 8 4\n1 10 5",
        "x\nn 2\nc 9\nz 18\ntime 0.00\n1,8,4,1\n2,10,5,1\n-----\n"}) {
    EXPECT_EQ(knapsacks_in(text), "2 9\n8 4\n10 5\n") << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
  for (const std::string text :
       {"My trip;;\n\nVALUE;note;Weight (kg)\n8;\"a;\n\"\"b\";4,0\n;;\n\"10\";;5\n",
        "size\tprofits\n4\t8\n5\t10", "#,Cost, Value\n1, 4, 8\n2,5,10,,\n",
        "item  weight  value\n\"a b\" 4 8\nc 5 10"}) {
    EXPECT_EQ(knapsacks_in(text, {.capacity = Decimal{9}}), "2 9\n8 4\n10 5\n") << text;
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
  EXPECT_EQ(knapsacks_in("1 5\n4 8", {.capacity = Decimal{95, 1}, .weight_first = true}),
            "1 9\n8 4\n");
}

TEST(KnapsackFile, IsNeverGuessedAt) {
  const std::vector<std::pair<std::string, std::string>> refusals = {
      {"", "is empty"},
      {"rope,4,8\n", "a header that names the columns"},
      {"3 9\n8 4\n10 5\n", "line 4, column 1: the items end after 2"},
      {"1 9\n8 4\n10 5\n", "line 3, column 1: there is more after the last item"},
      {"4 9\n8 4\n8 4\n8 4\n8 4\n1 1\n0 1\n", "line 6, column 1: there is more"},
      {"3\n0 8 4\n1 10 5\n9\n", "the items end after 2"},
      {"2\n8 4\n10 5\n", "line 1: the file gives no capacity"},
      {"2 9\n8 4\n10 1,500\n", "this line differs"},
      {"2 9\n8 4 1\n10 5 1\n", "item 1 is numbered '8'"},
      {"4 9\n1 2 3 4\n3 4 5 6\n", "do not look like pairs"},
      {"2 9\n8 4\n10 -5\n", "the weight of item 2, '-5', is negative"},
      {"1 9\n1e99 4\n", "too many digits"},
      {"2 9\n1 0.1234567890123456789\n1 1\n", "too many digits to scale"},
      {"2 900\n1 0.123456789012345678\n1 800\n", "too many digits to scale"},
      {"weight,cost,value\n1,2,3\n", "line 1, column 1: the header has 2 columns called weight"},
      {"name,weight,price\na,2,3\n", "no columns called profit"},
      {"weight,value\n1,5,3\n", "the row has 3 cells"},
      {"weight,value\n\"1,5\",3\n", "has a comma"},
      {"weight;value\n1.500;3\n", "thousands separator"},
      {"weight,value\n1,\n", "the profit of item 1 is missing"},
      {"name,weight,value\na,1,2\nTotal,1,2\n", "looks like a total"},
      {"weight,value\n\"1,2\n", "never ends"},
      {"x\nn 1\nc 9\nz 8\ntime 0\n1,8,4,1\n2,8,4,1\n-----\n", "there is more after the last item"}};
  for (const auto& [text, message] : refusals) {
    EXPECT_THAT(knapsacks_in(text), HasSubstr(message));
    EXPECT_EQ(broken_promise(text), std::nullopt) << text;
  }
}

TEST(KnapsackFile, KeepsCountOfLinesInALongOne) {
  for (const std::string head : {"5000 9\r\n", "profit,weight\r\n"}) {
    std::string rows;
    for (int i = 0; i < 4999; ++i)
      rows += std::to_string(i * 7919) + ',' + std::to_string(i) + "\r\n";
    EXPECT_THAT(knapsacks_in(head + rows + "1,x"), HasSubstr("line 5001, column"));
    EXPECT_EQ(broken_promise(head + rows + "1,2"), std::nullopt);
  }
}

using PackCommand = InFolder;

TEST_F(PackCommand, IsExactWithDecimalsAndGivesTheNames) {
  EXPECT_EQ(command({"pack"}, "2 0.3\n0.05 0.1\n1 0.2\n").output, "1.05\n1 1\n");
  EXPECT_EQ(
      command({"pack", "--json", "--capacity", "0,3"},
              "Name;Weight;Value\n\"a \"\"b\"\"\";0,1;2\nc;0,25;1\n")
          .output,
      R"({"profit":2,"weight":0.10,"bound":2,"status":"optimal","taken":[1,0],"names":["a \"b\"","c"]})"
      "\n");
}

TEST_F(PackCommand, WarnsOfNamesInAnotherEncoding) {
  EXPECT_THAT(command({"pack", "--json", "--capacity", "1"}, "name,size,value\nt\xE4lt,1,1").errors,
              HasSubstr("not in UTF-8"));
}

TEST_F(PackCommand, PrintsNothingUnlessEveryInstanceIsRead) {
  const std::string first = "a\nn 1\nc 9\nz 8\ntime 0\n1,8,4,1\n-----\n";
  EXPECT_EQ(command({"pack"}, first + first).output, "8\n1\n8\n1\n");
  const magishow::Run run = command({"pack"}, first + "b\nn 1\n");
  EXPECT_EQ(std::pair(run.code, run.output), std::pair(2, std::string()));
}

TEST_F(PackCommand, AndSolvePointToEachOther) {
  EXPECT_THAT(command({"pack", sample}).errors, HasSubstr("try: magishow solve"));
  EXPECT_THAT(shell("$0 generate --group 2 | $0 pack").errors, HasSubstr("try: magishow solve"));
  EXPECT_THAT(command({root + "/examples/camping.csv"}).errors, HasSubstr("try: magishow pack"));
  EXPECT_THAT(command({"solve"}, "1 x").errors, Not(HasSubstr("try:")));
}

}  // namespace
}  // namespace magishow
