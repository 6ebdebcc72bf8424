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

enum class Word { unknown, filler, statistic, total };

// Names share many words, and lower case is slow to get, so the latest are remembered.
Word kind_of(std::string_view word) {
  static const auto known = [] {
    std::unordered_map<std::string_view, Word> kinds;
    for_each_word(fillers, [&](auto one) { kinds[one] = Word::filler; });
    for_each_word(statistics, [&](auto one) { kinds[one] = Word::statistic; });
    for_each_word(stems_for_total, [&](auto one) { kinds[one] = Word::total; });
    for_each_word(words_for_total, [&](auto one) { kinds[one] = Word::total; });
    return kinds;
  }();
  thread_local std::array<std::pair<std::string, Word>, 4096> latest{};
  auto& [remembered, kind] = latest[std::hash<std::string_view>()(word) % latest.size()];
  if (remembered == word) return kind;
  remembered = word;
  const auto found = known.find(lower_case(word));
  return kind = found == known.end() ? Word::unknown : found->second;
}

// Removes the next word from the text. It is empty at the end.
std::string_view take_word(std::string_view& text) {
  const auto is_in_word = [](char c) { return is_letter(c) || (c & 0x80) != 0; };
  const auto start = std::ranges::find_if(text, is_in_word);
  const auto end = std::find_if_not(start, text.end(), is_in_word);
  text = {end, text.end()};
  return {start, end};
}

}  // namespace

Label label_of(std::string_view name) {
  if (name.empty()) return Label::empty;
  name = name.substr(0, name.find('(', 1));
  Label label = Label::name;
  for (std::string_view word; !(word = take_word(name)).empty();) {
    const Word kind = kind_of(word);
    if (kind == Word::unknown) return Label::name;
    if (kind != Word::filler) label = Label::summary;
  }
  return label;
}

Mention mention_of_total(std::string_view name) {
  static const std::vector<std::string_view> stems = words_of(stems_for_total);
  if (name == "I alt") return Mention::as_a_word;  // In Danish, where each word alone is common.
  Mention mention = Mention::none;
  for (std::string word; !(word = lower_case(take_word(name))).empty();) {
    const auto stem = std::ranges::find_if(stems, [&](auto one) {
      return one.size() <= word.size() && word.find(one) != std::string::npos;
    });
    if (kind_of(word) == Word::total || (stem != stems.end() && utf8_length(*stem) > 2))
      return Mention::as_a_word;
    if (stem != stems.end()) mention = Mention::within_a_word;
  }
  return mention;
}

}  // namespace magishow
