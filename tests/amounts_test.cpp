// `pack --total`, and the answer in the user's own sheet.
#include "command.hpp"

namespace magishow {
namespace {

struct PackCall {
  Arguments flags;
  std::string input;
  std::string expected;
};

Run pack_with(Arguments flags, const std::string& input) {
  flags.insert(flags.begin(), "pack");
  return command(flags, input);
}

TEST(Amounts, AreFoundInSilenceWhereTheColumnIsClear) {
  const std::vector<PackCall> cases = {
      {{"--total", "5"}, "2\n9\n3\n", "5\n1 0 1\n"},
      {{"--total", "1,5"}, "Betrag\n0,5\n7,25\n1,0\n", "1.50\n1 0 1\n"},
      {{"--total", "1.300"}, "Text;Betrag\na;1.200,00\nb;100,00\nc;1,30\n", "1300.0\n1 1 0\n"},
      {{"--total", "3 800", "--decimal", ","}, "1 500\n2 300\n7 100\n", "3800\n1 1 0\n"},
      {{"--total", "$5"},
       "March\n\nDate,Due\n2026-03-02,$2\n2026-03-04,$9\n2026-03-05,$3",
       "5\n1 0 1\n"},
      {{"--total", "-7"}, "rent (9)\nfee 2\ngas 40\n", "-7\n1 1 0\n"},
      {{"--total", "5", "--weight", "2"}, "1,2\n2,9\n3,3\n", "5\n1 0 1\n"},
      {{"--total", "7", "--weight", "a", "--copies", "n"}, "a\tn\n-2\t3\n11\t1\n", "7\n2 1\n"},
      {{"--total", "5"}, "\"Ref\",\"Sum\r\ndue\"\r\n\"a, b\",2\r\nc,9\r\nd,3\r\n", "5\n1 0 1\n"}};
  for (const auto& [flags, input, expected] : cases) {
    const magishow::Run run = pack_with(flags, input);
    EXPECT_EQ(std::tuple(run.code, run.output, run.errors), std::tuple(0, expected, "")) << input;
  }
}

TEST(Amounts, AreRefusedWhereItIsNot) {
  const std::vector<PackCall> cases = {
      {{"--total", "5"}, "No,Amount\n7,2\n8,3\n", "'No' and 'Amount'"},
      {{"--total", "5", "--weight", "1"}, "310,40\n125,15\n", "--decimal"},
      {{"--total", "5", "--weight", "sum"}, "a,b\nx,1\n", "no column called 'sum'"},
      {{"--total", "5"}, "rope 4,5\nstove 5,25\n", "--decimal ,"},
      {{"--total", "1e30"}, "1\n", "too large"},
      {{"--total", "5", "--encoding", "cp99999"}, "1\n", "needs a code page"},
      {{"--total", "5"}, "a\nb\n", "no column of numbers"},
      {{"--total", "5"}, "1\n2O\n3\n", "another unit"},
      {{"--total", "5", "--unlimited"}, "1\n-2\n", "line 2: item 2: its weight is negative and"},
      {{"--total", "5", "--capacity", "5"}, "1\n", "no capacity or profits"},
      {{"--capacity", "1,300", "--weight-first"}, "1 9\n1 1\n", "--capacity 1300"}};
  for (const auto& [flags, input, expected] : cases) {
    const magishow::Run run = pack_with(flags, input);
    EXPECT_EQ(std::pair(run.code, run.output), std::pair(2, std::string())) << input;
    EXPECT_THAT(run.errors, HasSubstr(expected));
  }
}

TEST(Amounts, DoubtTextInPlaceOfOneOnlyOnAMiss) {
  EXPECT_THAT(pack_with({"--total", "5"}, "12.5.0\n2\n3\n").errors, HasSubstr("line 1: "));
  EXPECT_THAT(pack_with({"--total", "6"}, "sum\n2\n#N/A\n# due\n3\n").errors,
              HasSubstr("line 3: "));
  for (const char* const start : {"ref,sum\na,n/a\n", "ref,sum\nz,9\na,n/a\n"}) {
    const std::string sheet = start + std::string("b,2\nc,3\n");
    EXPECT_EQ(pack_with({"--total", "5"}, sheet).errors, "");
    EXPECT_THAT(pack_with({"--total", "6"}, sheet).errors, HasSubstr("'n/a' stands in place"));
  }
  EXPECT_EQ(pack_with({"--total", "6"}, "ref,sum\na,\nb,2\nref,sum\nc,3\nd,-\n").code, 1);
}

TEST(Amounts, AreThoseOfTheGivenRowsAsTheyStand) {
  const std::string sheet = "ref,sum\na,2\nb,3\nTotal,5\n\nHall,\nx,y,z\nc,4\n";
  EXPECT_EQ(pack_with({"--total", "9", "--rows", "8,2-6", "--weight", "sum"}, sheet).output,
            "9\n0 0 1 1\n");
  EXPECT_EQ(pack_with({"--total", "3", "--rows", "3"}, sheet).output, "3\n1\n");
  for (const char* const rows : {"2-", "99", "0-3", "3-2", "x", "-3", "2-3-"})
    EXPECT_EQ(pack_with({"--total", "3", "--weight", "sum", "--rows", rows}, sheet).code, 2)
        << rows;
}

TEST(Amounts, GetANoteIfASmallSumIsTakenWithItsPart) {
  EXPECT_THAT(pack_with({"--total", "14"}, "ref,sum\na,4\nb,6\nc,10\nd,1\n").errors,
              HasSubstr("line 4 holds the sum of lines 2 to 3, and is taken with line 2"));
}

TEST(Amounts, SayByHowMuchTheNearestMisses) {
  const magishow::Run below = pack_with({"--total", "0.5", "--list"}, "ref,sum\na,-4\nb,3\nc,9\n");
  EXPECT_EQ(below.code, 1);
  EXPECT_THAT(below.errors,
              HasSubstr("no set adds up to 0.5; this one has 0, which is 0.5 too little"));
  const magishow::Run above = pack_with({"--total", "-5", "--list"}, "ref,sum\na,-4\nb,3\n");
  EXPECT_EQ(above.code, 1);
  EXPECT_THAT(above.errors, HasSubstr("has -4, which is 1 too much"));
  EXPECT_THAT(above.output, HasSubstr("2      a        -4\n"));
}

std::string as_utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const int shift : {is_big_endian ? 8 : 0, is_big_endian ? 0 : 8})
      bytes += static_cast<char>(unit >> shift);
  }
  return bytes;
}

TEST(MarkedSheet, KeepsEveryByteAndAddsOneColumn) {
  const Arguments five = {"--capacity", "5"};
  std::vector<PackCall> cases = {
      {five,
       "\xEF\xBB\xBFTrip\r\nitem,size,value,note\r\n\"a\r\nb\",4,8\r\nc,5,1,x\r\nTotal,9,9\r\n",
       "\xEF\xBB\xBFTrip\r\nitem,size,value,note,take\r\n\"a\r\nb\",4,8,,1\r\nc,5,1,x,0\r\nTotal,9,"
       "9\r\n"},
      {{"--capacity", "5", "--encoding", "cp1252"},
       "St\xFC"
       "ck;size;value;;30\rt\xE4lt;2,500;8;\r\rb;9,5;1",
       "St\xFC"
       "ck;size;value;;30;take\rt\xE4lt;2,500;8;;;1\r\rb;9,5;1;;;0"},
      {five, "| size | value |\n|---|--:|\n| 4 | 8 |\n",
       "| size | value | take |\n|---|--:| --- |\n| 4 | 8 | 1 |\n"},
      {{"--weight", "1", "--profit", "2", "--unlimited"}, "2 9\n4 8\n5 1\n", "2 9\n4 8 2\n5 1 0\n"},
      {{"--weight", "1", "--profit", "2"}, "0 9\n", "0 9\n"},
      {{"--total", "2.5"}, "Sum\n2.5\n4\n", "Sum,take\n2.5,1\n4,0\n"},
      {{"--total", "2,5", "--decimal", ","}, "2,5\n4\n", "2,5;1\n4;0\n"}};
  // The name's code unit holds the byte of a line feed.
  for (const bool is_big_endian : {false, true}) {
    cases.push_back(
        {five, as_utf16(u"\uFEFFa\tsize\tvalue\r\n\u4E0A\t4\t8\r\n", is_big_endian),
         as_utf16(u"\uFEFFa\tsize\tvalue\ttake\r\n\u4E0A\t4\t8\t1\r\n", is_big_endian)});
  }
  for (auto [flags, input, expected] : cases) {
    flags.emplace_back("--sheet");
    EXPECT_EQ(pack_with(flags, input).output, expected);
  }
  EXPECT_EQ(pack_with({"--sheet", "--profit-first"}, "1 9\n8 4\n").code, 2);
}

}  // namespace
}  // namespace magishow
