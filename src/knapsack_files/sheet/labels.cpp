#include "knapsack_files/sheet/labels.hpp"

#include <algorithm>
#include <array>

#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow {
namespace {

// In lower case. A space stands for the edge of a word.
constexpr auto words_for_total = std::to_array<std::string_view>(
    {"total",   "totals ",  "totalt ", "totale ", "totales ", "итого ",  " sum ",  " sums ",
     "summa ",  "summe ",   " suma ",  " soma ",  " somme ",  " somma ", "gesamt", "totaal",
     " i alt ", "yhteensä", " razem ", "celkem",  "összesen", "toplam",  "jumlah", "tổng",
     "итог",    " всего ",  " сумма ", " разом ", " всього ", "σύνολο",  "مجموع",  "إجمالي",
     "कुल",      "মোট",      "รวม",     "合计",    "合計",     "总计",    "總計",   "小计",
     "小計",    "総計",     "합계",    "소계",    "총계"});

// A sheet may have a million names, so the words are looked up by their first two bytes.
class WordsForTotal {
 public:
  WordsForTotal() {
    std::ranges::sort(sorted_);
    for (std::size_t i = sorted_.size(); i-- > 0;)
      first_[start_of(sorted_[i])] = static_cast<std::uint8_t>(i + 1);
  }

  [[nodiscard]] Label label_of(std::string_view text) const {
    Label label = Label::name;
    for (; text.size() >= 2; text.remove_prefix(1)) {
      const std::size_t start = start_of(text);
      if (first_[start] == 0) continue;
      for (std::size_t i = first_[start] - 1U; i < sorted_.size() && start_of(sorted_[i]) == start;
           ++i) {
        if (!text.starts_with(sorted_[i])) continue;
        if (sorted_[i].ends_with(' ') || starts_with_edge(text.substr(sorted_[i].size())))
          return Label::mentions_total;
        label = Label::begins_like_total;
      }
    }
    return label;
  }

 private:
  // Characters of three bytes or more are punctuation, or mostly of scripts that leave no spaces.
  static bool starts_with_edge(std::string_view text) {
    return text.starts_with(' ') || utf8_length(text) >= 3;
  }

  static std::size_t start_of(std::string_view text) {
    return static_cast<unsigned char>(text[0]) * 256U + static_cast<unsigned char>(text[1]);
  }

  std::array<std::string_view, words_for_total.size()> sorted_ = words_for_total;
  std::array<std::uint8_t, 1 << 16> first_{};  // The place in `sorted_`, from 1.
};

// In lower case, and with a space around them and for all of ASCII that is no letter.
std::string words_in(std::string_view name) {
  std::string words(name.size() + 2, ' ');
  std::ranges::transform(name, words.begin() + 1, [](char c) {
    return is_letter(c) ? static_cast<char>(c | 0x20) : (c & 0x80) != 0 ? c : ' ';
  });
  if (!is_ascii(name)) words = lower_case(words);
  return words;
}

}  // namespace

Label label_of(std::string_view name) {
  if (name.empty()) return Label::empty;
  static const WordsForTotal totals;
  std::string words = words_in(name);
  const Label label = totals.label_of(words);
  if (label == Label::name) return label;
  std::erase(words, ' ');
  const bool alone = !has_digit(name) &&
                     is_among(words, "total totals sum sums subtotal grandtotal totalsum sumtotal");
  return alone ? Label::only_total : label;
}

}  // namespace magishow
