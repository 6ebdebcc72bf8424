#include "knapsack_files/sheet/labels.hpp"

#include <algorithm>
#include <array>

#include "text/words.hpp"

namespace magishow {
namespace {

// In lower case. A space stands for the edge of a word.
constexpr auto words_for_total = std::to_array<std::string_view>(
    {"total",   " sum ",  " sums ", "summa ",  "summe ",   " suma ",  " soma ",  " somme ",
     " somma ", "gesamt", "totaal", " i alt ", "yhteensä", " razem ", "celkem",  "összesen",
     "toplam",  "jumlah", "tổng",   "итог",    " всего ",  " сумма ", " разом ", " всього ",
     "σύνολο",  "مجموع",  "إجمالي", "कुल",      "মোট",      "รวม",     "合计",    "合計",
     "总计",    "總計",   "小计",   "小計",    "総計",     "합계",    "소계",    "총계"});

// A byte, with all that ends a word as a space, and without the bits that tell the case of a
// letter.
constexpr auto blurred = [] {
  std::array<std::uint8_t, 256> bytes{};
  for (unsigned byte = 0; byte < bytes.size(); ++byte) {
    const bool is_ascii_letter = (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
    const unsigned ascii = is_ascii_letter ? byte | 0x20 : ' ';
    bytes[byte] = static_cast<std::uint8_t>(byte < 0x80   ? ascii
                                            : byte < 0xC0 ? byte & 0x8F
                                                          : byte | 1);
  }
  return bytes;
}();

// The hashes of four blurred bytes of each word, from its first byte and from its second.
constexpr std::size_t hash_of(std::uint32_t four) { return four * 0x9E3779B1U >> 18; }
constexpr std::uint32_t pushed(std::uint32_t four, char c) {
  return four << 8 | blurred[static_cast<unsigned char>(c)];
}
constexpr auto in_a_word = [] {
  std::array<bool, 1 << 14> table{};
  for (const std::string_view word : words_for_total) {
    std::uint32_t four = 0;
    for (const char c : word.substr(0, 4)) four = pushed(four, c);
    table[hash_of(four)] = table[hash_of(pushed(four, word.at(4)))] = true;
  }
  return table;
}();

// A quick test, which rules out nearly all of a million names.
bool may_mention_total(std::string_view name) {
  std::uint32_t four = ' ';
  bool found = false;
  std::size_t i = 0;
  for (; i + 1 < name.size(); i += 2) {
    four = pushed(pushed(four, name[i]), name[i + 1]);
    found |= in_a_word[hash_of(four)];
  }
  return found || (i < name.size() && in_a_word[hash_of(pushed(pushed(four, name[i]), ' '))]);
}

}  // namespace

Label label_of(std::string_view name) {
  if (name.empty()) return Label::empty;
  if (!may_mention_total(name)) return Label::name;
  std::string words = ' ' + lower_case(name) + ' ';
  std::ranges::replace_if(
      words, [](char c) { return !is_letter(c) && (c & 0x80) == 0; }, ' ');
  const auto is_there = [&](std::string_view word) {
    return words.find(word) != std::string::npos;
  };
  if (std::ranges::none_of(words_for_total, is_there)) return Label::name;
  std::erase(words, ' ');
  const bool alone = !has_digit(name) &&
                     is_among(words, "total totals sum sums subtotal grandtotal totalsum sumtotal");
  return alone ? Label::only_total : Label::mentions_total;
}

}  // namespace magishow
