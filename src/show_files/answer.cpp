#include "show_files/answer.hpp"

#include <algorithm>

#include "text/refusal.hpp"
#include "text/words.hpp"

namespace magishow {

std::string answer_text_in(const Input& input, const Show& show) {
  std::string text = read_up_to(decoded(input).source, longest_answer(show));
  if (text.size() <= longest_answer(show)) return text;
  throw Refusal({input.name},
                "the output goes on past " + std::to_string(longest_answer(show) >> 20) +
                    " MiB; expected a score and " + std::to_string(show.rounds.size()) + " tricks");
}

Answer read_answer(std::string_view text) {
  const auto is_space = [](char c) { return c == ' ' || (c >= '\t' && c <= '\r'); };
  Answer answer;
  bool scored = false;
  for (const auto* next = text.begin();
       (next = std::find_if_not(next, text.end(), is_space)) != text.end();) {
    const std::string_view word(next, std::find_if(next, text.end(), is_space));
    const std::optional<std::int64_t> value = parse_integer(word);
    if (!value)
      return {.unreadable = "the output has " + in_quotes(word) + ", which is no whole number"};
    (std::exchange(scored, true) ? answer.tricks.emplace_back() : answer.score) = *value;
    next += word.size();
  }
  if (!scored) answer.unreadable = "the output is empty";
  return answer;
}

Tally tally(const Show& show, const std::vector<Trick>& tricks) {
  Tally sums;
  for (std::size_t i = 0; i < tricks.size(); ++i) {
    sums.cost = std::min(sums.cost + std::abs(tricks[i]), huge_number);
    sums.score += points_for(show.rounds[i], tricks[i]);
  }
  return sums;
}

}  // namespace magishow
