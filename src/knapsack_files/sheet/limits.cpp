#include "knapsack_files/sheet/limits.hpp"

#include "knapsack_files/sheet/header.hpp"

namespace magishow {
namespace {

constexpr std::string_view punctuation = ":=,;|\t\"#";  // Between a label and its number.

std::string_view without_punctuation(std::string_view text) {
  const auto is_edge = [](char c) {
    return c == ' ' || punctuation.find(c) != std::string_view::npos;
  };
  while (!text.empty() && is_edge(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_edge(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

bool is_word_for_capacity(std::string_view label) {
  return is_among(squeezed(label),
                  "capacity knapsackcapacity maxcapacity totalcapacity weightcapacity maxweight "
                  "maximumweight weightlimit budget totalbudget maxbudget");
}

bool is_word_for_a_limit(std::string_view label) {
  std::string words = lower_case(label);
  std::ranges::replace_if(
      words, [](char c) { return !is_letter(c); }, ' ');
  const auto limits = [](std::string_view word) {
    return is_among(word, "max maximum limit capacity budget");
  };
  return is_word_for_capacity(label) || std::ranges::any_of(words_of(words), limits);
}

std::optional<Limit> limit_in(std::string_view text, std::size_t line) {
  text = without_punctuation(text);
  // A unit in brackets may have digits, as ($000) has.
  const std::size_t bracket = text.find_first_of("([");
  const std::size_t closing = text.find_first_of(")]", bracket);
  const std::size_t stop =
      std::min(text.find_first_of(punctuation), text.find_first_of("0123456789"));
  const std::size_t start = bracket < stop && closing < text.size() ? closing : 0;
  const std::size_t digit = text.find_first_of("0123456789", start);
  std::size_t end = text.find_first_of(punctuation, start);
  if (end > digit) {
    // Without punctuation, "Budget 2025" is more likely a title.
    if (!is_among(lower_case(first_word(text)), "capacity max maximum")) return std::nullopt;
    end = text.rfind(' ', digit);
  }
  if (digit == std::string_view::npos || end >= text.size()) return std::nullopt;
  const std::string_view label = trimmed(text.substr(0, end));
  const std::string_view number = without_punctuation(text.substr(end));
  if (!is_word_for_capacity(label) && !(is_word_for_a_limit(label) && is_number(number)))
    return std::nullopt;
  return Limit{std::string(label), std::string(number), line};
}

}  // namespace magishow
