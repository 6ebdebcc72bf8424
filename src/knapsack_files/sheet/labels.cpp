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

// A sheet may have a million names, so each byte is tried only against the words that start with
// it.
bool has_word_for_total(std::string_view words) {
  static const auto by_first_byte = [] {
    std::array<std::vector<std::string_view>, 256> lists;
    for (const std::string_view word : words_for_total)
      lists[static_cast<unsigned char>(word[0])].push_back(word);
    return lists;
  }();
  for (; words.size() > 1; words.remove_prefix(1)) {
    for (const std::string_view word : by_first_byte[static_cast<unsigned char>(words[0])]) {
      if (word[1] == words[1] && words.starts_with(word)) return true;
    }
  }
  return false;
}

}  // namespace

Label label_of(std::string_view name) {
  if (name.empty()) return Label::empty;
  std::string words = ' ' + lower_case(name) + ' ';
  for (char& c : words) c = is_letter(c) || (c & 0x80) != 0 ? c : ' ';
  if (!has_word_for_total(words)) return Label::name;
  std::erase(words, ' ');
  const bool alone = !has_digit(name) &&
                     is_among(words, "total totals sum sums subtotal grandtotal totalsum sumtotal");
  return alone ? Label::only_total : Label::mentions_total;
}

}  // namespace magishow
