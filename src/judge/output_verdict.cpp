#include "judge/output_verdict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "text/encoding.hpp"
#include "text/words.hpp"

namespace magishow::judge {
namespace {

std::string amount(std::int64_t value) {
  if (std::abs(value) < huge_number) return std::to_string(value);
  return value > 0 ? "more than 10^18" : "less than -10^18";
}

}  // namespace

std::string_view name_of(Verdict verdict) {
  constexpr std::array names = {
      "accepted",      "partially correct", "wrong answer", "not N tricks",
      "crash",         "time limit",        "memory limit", "output limit",
      "compile error", "unreadable",        "not judged"};
  return names.at(static_cast<std::size_t>(verdict));
}

int share_of(Verdict verdict) {
  if (verdict == Verdict::accepted) return 100;
  return verdict == Verdict::partially_correct ? 75 : 0;
}

std::optional<std::string> miscount_in(std::string_view output) {
  constexpr std::string_view speaker = "grader: ";
  const std::size_t start = output.find("grader: trick was called ");
  if (start == std::string_view::npos) return std::nullopt;
  output = output.substr(start + speaker.size(), 100);
  return printable(output.substr(0, output.find_first_of("\r\n")));
}

Ruling check(const Show& show, Points best, std::string_view output, Tricks allowed) {
  const Answer answer = read_answer(output);
  if (const std::optional<std::string> miscount = miscount_in(output);
      miscount && answer.unreadable)
    return {Verdict::wrong_answer, "the grader says that " + *miscount};
  if (answer.unreadable) return {Verdict::wrong_answer, *answer.unreadable};
  if (const std::size_t count = answer.tricks.size(); count != show.rounds.size()) {
    return {Verdict::not_n_tricks,
            fmt::format("the output has {} trick{} after the score, but N is {}", count,
                        count == 1 ? "" : "s", show.rounds.size())};
  }
  const auto large = std::ranges::find_if_not(
      answer.tricks, [](Trick trick) { return std::in_range<std::int32_t>(trick); });
  if (allowed == Tricks::of_32_bits && large != answer.tricks.end()) {
    return {Verdict::wrong_answer, fmt::format("the trick of round {} is no 32-bit integer",
                                               large - answer.tricks.begin() + 1)};
  }

  const auto [cost, earned] = tally(show, answer.tricks);
  std::string flaws;
  const auto add_flaw = [&](const std::string& flaw) {
    flaws += (flaws.empty() ? "" : "; ") + flaw;
  };
  if (answer.score != best) {
    add_flaw(fmt::format("the best score is {}, not {}", best, amount(answer.score)));
  }
  if (cost > show.magic) {
    add_flaw(fmt::format("the tricks cost {} magic, but there {} only {}", amount(cost),
                         show.magic == 1 ? "is" : "are", show.magic));
  }
  if (earned != answer.score) {
    add_flaw(fmt::format("the tricks earn {}, not the {} claimed", earned,
                         std::abs(answer.score) < huge_number ? amount(answer.score) : "score"));
  }
  if (!flaws.empty()) {
    return {answer.score == best ? Verdict::partially_correct : Verdict::wrong_answer, flaws};
  }
  return {Verdict::accepted,
          fmt::format("the tricks earn the best score, {}, for {} of the {} magic", best, cost,
                      show.magic)};
}

void require_best(std::string_view jury_answer, const std::string& name, Points best) {
  const Answer answer = read_answer(jury_answer);
  if (!answer.unreadable && answer.score == best) return;
  throw std::runtime_error(fmt::format(
      "judge error: {} {}, but the best score is {}; correct that file", name,
      answer.unreadable ? "is no list of whole numbers" : "gives the score " + amount(answer.score),
      best));
}

}  // namespace magishow::judge
