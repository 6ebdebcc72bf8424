#include "knapsack_files/sheet/labels.hpp"

#include <unordered_map>

#include "text/words.hpp"

namespace magishow {
namespace {

// These also form longer words, or are of scripts that leave no spaces.
constexpr std::string_view stems_for_total =
    "total totaal gesamt summa summe yhteensä celkem összesen toplam jumlah tổng итог σύνολο مجموع "
    "إجمالي कुल মোট รวม 合计 合計 总计 總計 小计 小計 総計 합계 소계 총계";
constexpr std::string_view words_for_total =
    "totals totalt totale totales subtotal subtotals grandtotal sum sums suma soma somme somma "
    "ialt "
    "delsumma zwischensumme gesamtsumme gesamtbetrag razem итого всего сумма разом всього";
constexpr std::string_view statistics =
    "average avg mean median min minimum max maximum count stdev std deviation variance balance "
    "saldo solde kontostand durchschnitt mittelwert medelvärde genomsnitt moyenne promedio średnia "
    "среднее остаток 平均 最大 最小 残高 余额";

// They leave a name whole, as in "Balance brought forward" and "Average cost".
constexpr std::string_view fillers =
    "grand sub net overall standard dev opening closing beginning starting ending previous final "
    "running current available brought carried forward b c f as at of on all cost weight value "
    "amount items";

// In lower case, and with a space for all of ASCII that is no letter.
std::string words_in(std::string_view name) {
  std::string words = lower_case(name);
  std::ranges::replace_if(
      words, [](char c) { return !is_letter(c) && (c & 0x80) == 0; }, ' ');
  return words == "i alt" ? "ialt" : words;
}

}  // namespace

Label label_of(std::string_view name) {
  static const auto known = [] {
    std::unordered_map<std::string_view, Label> labels;
    for (const std::string_view list : {stems_for_total, words_for_total, statistics, fillers})
      for_each_word(
          list, [&](auto word) { labels[word] = list == fillers ? Label::name : Label::summary; });
    return labels;
  }();
  if (name.empty()) return Label::empty;
  const std::string words = words_in(name.substr(0, name.find('(', 1)));
  Label label = Label::name;
  for (std::size_t start = 0, end = 0;
       (start = words.find_first_not_of(' ', end)) != std::string::npos;) {
    end = words.find(' ', start);
    const auto found = known.find(std::string_view(words).substr(start, end - start));
    if (found == known.end()) return Label::name;
    label = std::max(label, found->second);
  }
  return label;
}

Mention mention_of_total(std::string_view name) {
  const std::string words = words_in(name);
  Mention mention = Mention::none;
  for (const std::string_view word : words_of(words)) {
    if (is_among(word, stems_for_total) || is_among(word, words_for_total))
      return Mention::as_a_word;
    for_each_word(stems_for_total, [&](std::string_view stem) {
      if (word.find(stem) == std::string_view::npos) return;
      mention =
          std::max(mention, utf8_length(stem) > 2 ? Mention::as_a_word : Mention::within_a_word);
    });
  }
  return mention;
}

}  // namespace magishow
