#include "command.hpp"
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
    const Points best = oracle::best_by_subsets(knapsack);
    const KnownBest known(best);
    const Packing packing = pack(knapsack);
    ASSERT_EQ(packing.profit, best) << "seed " << seed;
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
  EXPECT_THAT(
      [] {
        return pack({5, {{1, 1}, {-1, 1}}});
      },
      testing::Throws<InvalidShow>(
          AllOf(testing::Property(&InvalidShow::index, 1U),
                testing::Property(&InvalidShow::cause, StartsWith("is negative")))));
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

// The solver goes on after a std::bad_alloc of its own.
TEST(Pack, AndSolveLetOutWhatTheProgressCallbackThrows) {
  const Options options = {.time_limit = std::chrono::seconds(5),
                           .on_progress = [](const Progress&) { throw std::bad_alloc(); }};
  const Show show = hard_show();
  Knapsack knapsack = {show.magic};
  for (const Round& round : show.rounds) knapsack.items.push_back({round.low, round.low});
  EXPECT_THROW(std::ignore = solve(show, options), std::bad_alloc);
  EXPECT_THROW(std::ignore = pack(knapsack, options), std::bad_alloc);
}

using PackCommand = InFolder;

TEST_F(PackCommand, IsExactWithDecimalsAndGivesTheNames) {
  EXPECT_EQ(command({"pack", "--profit-first"}, "2 0.3\n0.05 0.1\n1 0.2\n").output, "1.05\n1 1\n");
  EXPECT_EQ(
      command({"pack", "--json", "--capacity", "0,3"},
              "Name;Weight;Value\n\"a \"\"b\"\"\";0,1;2\nc;0,25;1\n")
          .output,
      R"({"profit":2,"weight":0.10,"bound":2,"status":"optimal","taken":[1,0],"names":["a \"b\"","c"]})"
      "\n");
}

TEST_F(PackCommand, CountsCopiesAndListsWhatToTake) {
  const std::string sheet =
      "item,what,weight,value,qty\n7,t\u00E4lt,4,8,3\n8,b,5,10.5,1\n9,c,1,-1,5\n";
  const auto run = [&](Arguments flags) {
    flags.insert(flags.begin(), {"pack", "--capacity", "14.25"});
    return command(flags, sheet).output;
  };
  EXPECT_EQ(run({"--copies", "qty"}), "26.5\n2 1 0\n");
  EXPECT_EQ(run({"--unlimited"}), "29.0\n1 2 0\n");
  EXPECT_THAT(
      run({"--copies", "5", "--json"}),
      HasSubstr(R"("weight":13,"bound":26.5,"status":"optimal","taken":[2,1,0],"names":["7")"));
  EXPECT_EQ(run({"--copies", "qty", "--list"}),
            "item   copies  weight  profit\n"
            "t\u00E4lt        2       8    16.0\n"
            "b           1       5    10.5\n"
            "total       3      13    26.5\n"
            "capacity left: 1.25\n");
}

TEST_F(PackCommand, WritesTheItemsToTakeForASpreadsheet) {
  const std::string sheet =
      "item,what,size,value\na,=1+1,4,8\n\nb,\"x,\n\"\"y\",5,9.5\nc,-z,1,1\nd,w,9,1\n";
  EXPECT_EQ(
      command({"pack", "--capacity", "10", "--csv", "--name", "what"}, sheet).output,
      "line,name,copies,weight,profit\n2,'=1+1,1,4,8.0\n4,\"x,\n\"\"y\",1,5,9.5\n6,'-z,1,1,1.0\n");
  EXPECT_EQ(command({"pack", "--csv", "--unlimited", "--profit-first"}, "2 20\n1 9\n3 2\n").output,
            "line,name,copies,weight,profit\n3,2,10,20,30\n");
  EXPECT_EQ(command({"pack", "--unlimited", "--profit-first"}, "3 251\n1 9\n3 2\n1 1\n").output,
            "376\n0 125 1\n");
}

TEST_F(PackCommand, LinesUpWideNamesFromUtf16) {
  const std::u16string sheet =
      u"\uFEFFitem,size,value\n\u7EF3\u5B50,1,1\n\U0001F526,1,1\ne\u0301,1,1\n";
  const std::string bytes(reinterpret_cast<const char*>(sheet.data()), 2 * sheet.size());
  EXPECT_THAT(command({"pack", "--list", "--capacity", "3"}, bytes).output,
              HasSubstr("\n\u7EF3\u5B50        1       1       1\n\U0001F526          1       1    "
                        "   1\ne\u0301           1"));
}

TEST_F(PackCommand, RefusesCopiesWithoutABestWithTheirLine) {
  const auto errors = [](const std::string& row) {
    const magishow::Run run =
        command({"pack", "--unlimited", "--capacity", "1e12"}, "size,value\n1,1\n" + row);
    EXPECT_EQ(std::pair(run.code, run.output), std::pair(2, std::string()));
    return run.errors;
  };
  EXPECT_THAT(errors("0,1"), HasSubstr("line 3: item 2: its weight is 0 though it pays"));
  EXPECT_THAT(errors("\n1,99999999"),
              HasSubstr("line 4: item 2: its profit is too large with its copies"));
}

TEST_F(PackCommand, TakesNoLossWhateverRoomIsLeft) {
  EXPECT_EQ(command({"pack", "--profit-first"}, "3 99\n-1 0\n-2 1\n3 1\n").output, "3\n0 0 1\n");
}

TEST_F(PackCommand, SaysWhenTheFilesOwnBestProfitDiffers) {
  const std::string text = "3 9\n4 8\n5 10\n9 9\n18.0\n";
  EXPECT_EQ(command({"pack", "--weight-first"}, text).errors, "");
  EXPECT_THAT(command({"pack", "--profit-first"}, text).errors, HasSubstr("best profit is 9"));
}

magishow::Run pack_nine(std::string_view sheet, const std::string& form = "--json") {
  return command({"pack", "--capacity", "9", form}, sheet);
}

TEST_F(PackCommand, TellsUnitsApartWhereTheirLetterCaseIsMeant) {
  const auto are_one = [](const std::string& one, const std::string& other) {
    return pack_nine("size,value\n5 " + one + ",1\n6 " + other + ",2\n").code == 0;
  };
  for (const auto& [one, other] : {std::pair("mW", "MW"),
                                   {"MWh", "mWh"},
                                   {"mg", "Mg"},
                                   {"ML", "mL"},
                                   {"pF", "PF"},
                                   {"Mbps", "MBps"}})
    EXPECT_FALSE(are_one(one, other)) << one;
  for (const auto& [one, other] : {std::pair("KG", "kg"),
                                   {"ML", "ml"},
                                   {"Miles", "mile"},
                                   {"GBP", "gbp"},
                                   {"kWh", "KWh"},
                                   {"Mb", "mb"}})
    EXPECT_TRUE(are_one(one, other)) << one;
}

TEST_F(PackCommand, DoubtsARowThatMayBeCommentedOut) {
  EXPECT_THAT(pack_nine("item,size,value\na,5,1\n#b,6,2\n").errors, HasSubstr("line 3: "));
  EXPECT_EQ(pack_nine("item,size,value\na,5,1\n#10 screw,6,2\n").errors, "");
  EXPECT_EQ(pack_nine("tag,size,value\n#a,5,1\n#b,6,2\n").errors, "");
}

TEST_F(PackCommand, GivesOnePieceOfAdviceAndBlamesNoOtherFormatForACell) {
  for (const char* const text : {"1 5 3\n7 6 2\n9 9 9\n", "5 3\n4 2\n3 3\n", "5.5\n4\n3\n"}) {
    const std::string errors = pack_nine(text).errors;
    EXPECT_THAT(errors, testing::ContainsRegex("; expected [^;]*; (choose|for one) [^;]*$"));
  }
  EXPECT_THAT(pack_nine("[1]\nsize,value\n4,x\n").errors, HasSubstr("line 3"));
  EXPECT_THAT(command({"pack", "--total", "9"}, "[id],amount\na,4\nb,4x5\nc,3\n").errors,
              HasSubstr("line 3"));
}

TEST_F(PackCommand, MarksASheetWithinAFewTimesItsSize) {
  const std::string commas(16'000, ',');
  std::string rows;
  for (int row = 0; row < 20'000; ++row) rows += "a,10,1\n";
  const std::string marked =
      pack_nine("item,size,value\nb,5,1" + commas + '\n' + rows, "--sheet").output;
  EXPECT_THAT(marked, StartsWith("item,size,value,take\nb,5,1,1,,"));
  EXPECT_LT(marked.size(), 2 * rows.size());
  const magishow::Run wide = pack_nine("item,size,value" + commas + "x\nb,5,1\n" + rows, "--sheet");
  EXPECT_EQ(std::pair(wide.code, wide.output), std::pair(2, std::string()));
}

TEST_F(PackCommand, RefusesTextThatIsNotUtf8WithItsLine) {
  std::string rows = "name,size,value\r\nMaß²,5,1\r\n";
  EXPECT_THAT(pack_nine(rows + "плит\xD0,6,1\n").errors,
              HasSubstr("line 3: the text is not UTF-8"));
  for (int row = 0; row < 200'000; ++row) rows += "плита,6,1\n";
  EXPECT_THAT(pack_nine(rows + "t\xE4lt,6,1\n").errors,
              AllOf(HasSubstr("line 200003:"), HasSubstr("--encoding")));
}

TEST_F(PackCommand, ReadsTheCodePageThatIsNamedUnlessAMarkSaysOtherwise) {
  const Arguments flags = {"pack", "--json", "--capacity", "1", "--encoding", "cp1252"};
  EXPECT_THAT(command(flags, "name,size,value\nt\xE4lt\x99,\x80 1,1").output, HasSubstr("tält™"));
  EXPECT_THAT(command(flags, "\xEF\xBB\xBFname,size,value\ntält™,1,1").output, HasSubstr("tält™"));
}

TEST_F(PackCommand, FindsAHeaderInAnyLetterCase) {
  for (const auto& [flag, header] :
       {std::pair("ciężar", "CIĘŻAR"), {"βάρος", "ΒΆΡΟΣ"}, {"ağırlık", "AĞIRLIK"}})
    EXPECT_EQ(command({"pack", "--total", "4", "--weight", flag}, header + std::string(",x\n4,1\n"))
                  .output,
              "4\n1\n");
}

TEST_F(PackCommand, LetsNoNameBecomeAFormulaUnderAnySeparator) {
  EXPECT_THAT(command({"pack", "--csv", "--capacity", "1"},
                      "name,size,value\n\"x;=1+2;y\t +3\n\"\"@z, a-b\",1,1")
                  .output,
              HasSubstr("2,\"x;'=1+2;y\t' +3\n'\"\"@z, a-b\",1,1,1\n"));
}

TEST_F(PackCommand, EndsAtAGapAndMentionsItAtALimit) {
  std::string sheet = "weight\n";
  for (const Round& round : hard_show().rounds) sheet += std::to_string(round.low) + '\n';
  const auto run = [&](const char* flag, const char* value) {
    return command({"pack", "--total", std::to_string(hard_show().magic), flag, value}, sheet);
  };
  const magishow::Run stopped = run("--time-limit", "0.05");
  EXPECT_EQ(stopped.code, 3);
  EXPECT_THAT(stopped.errors, AllOf(HasSubstr("--gap"), HasSubstr("found no set")));
  EXPECT_EQ(run("--gap", "1e-6").code, 3);
  EXPECT_EQ(run("--gap", "2").code, 2);
  EXPECT_THAT(command({"solve", "--json", "--gap", "1e-6"}, show_text(hard_show())).output,
              HasSubstr("optimal"));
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
