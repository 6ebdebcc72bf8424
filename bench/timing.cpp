#include "timing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <sstream>

#include "magic.h"
#include "show/groups.hpp"
#include "show_files/answer.hpp"
#include "show_files/writer.hpp"
#include "solve/solve.hpp"
#include "textbook.hpp"

namespace {
std::vector<std::int64_t> contest_tricks;
}

void trick(int rabbits) { contest_tricks.push_back(rabbits); }

namespace magishow::bench {
namespace {

using Seconds = std::chrono::duration<double>;

constexpr double unsolved = std::numeric_limits<double>::infinity();

template <class Solver>
double time_repeats(const Show& show, std::optional<Points>& best, Solver solver) {
  double fastest = unsolved;
  double total = 0;
  for (int repeat = 0; repeat < 20 && total < 0.2; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    const Solution solution = solver();
    const double seconds = Seconds(std::chrono::steady_clock::now() - start).count();
    if (solution.status != Status::optimal) return unsolved;
    if (!best) best = solution.score;
    if (repeat == 0) {
      const auto [cost, score] = tally(show, solution.tricks);
      if (solution.tricks.size() != show.rounds.size() || cost > show.magic ||
          score != solution.score || score != best) {
        throw std::runtime_error(fmt::format(
            "wrong answer: {} points, claimed as {}, for {} magic; the best score is {}", score,
            solution.score, cost, *best));
      }
    }
    fastest = std::min(fastest, seconds);
    total += seconds;
  }
  return fastest;
}

}  // namespace

double time_solver(const Show& show, std::optional<Points>& best,
                   const knapsack::Techniques& techniques, double cutoff) {
  const Options options = {.time_limit = Seconds(cutoff)};
  if (!best) {
    const Solution reversed =
        solve({show.magic, {show.rounds.rbegin(), show.rounds.rend()}}, options);
    if (reversed.status == Status::optimal) best = reversed.score;
  }
  const auto solver = [&] { return solve_with(show, options, techniques); };
  return std::min(time_repeats(show, best, solver), cutoff);
}

std::optional<double> time_textbook(const Show& show, std::optional<Points> best) {
  const Method method = textbook_method(show);
  if (method == nullptr) return std::nullopt;
  return time_repeats(show, best, [&] { return method(show); });
}

std::optional<double> table_over_contest_file(const Show& show, std::optional<Points> best) {
  if (!belongs_to(show)) return std::nullopt;
  std::vector<int> lows;
  std::vector<int> highs;
  for (const Round& round : show.rounds) {
    lows.push_back(static_cast<int>(round.low));
    highs.push_back(static_cast<int>(round.high));
  }
  const double table = time_repeats(show, best, [&] { return plain_table(show); });
  return table / time_repeats(show, best, [&] {
           contest_tricks.reserve(lows.size());
           const int score = magic_score(static_cast<int>(lows.size()),
                                         static_cast<int>(show.magic), lows.data(), highs.data());
           return Solution{score, std::exchange(contest_tricks, {}), score};
         });
}

double time_stream(const ShowStream& stream) {
  double fastest = unsolved;
  double total = 0;
  std::vector<Points> scores(stream.shows.size());
  for (int repeat = 0; repeat < 20 && total < 0.2; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < scores.size(); ++i) scores[i] = solve(stream.shows[i]).score;
    const double seconds = Seconds(std::chrono::steady_clock::now() - start).count();
    if (!std::ranges::equal(scores, stream.best, std::equal_to()))
      throw std::runtime_error("wrong answer in a stream of shows");
    fastest = std::min(fastest, seconds);
    total += seconds;
  }
  return fastest;
}

double time_peer(const ShowStream& stream, const Arguments& peer, double cutoff) {
  static Runner runner;
  std::string input;
  double reading = 1;
  for (const Show& show : stream.shows) {
    input += show_text(show);
    reading += static_cast<double>(show.rounds.size()) / 1e6;
  }
  const Run run = runner.run({peer, {cutoff + reading, 16'384}}, input);
  std::istringstream output(run.output);
  for (const std::optional<Points>& best : stream.best) {
    Points score = 0;
    if (run.ending != Ending::exited || !(output >> score)) return cutoff;
    if (score == best.value_or(score)) continue;
    std::fputs(fmt::format("{} says {}, not {}\n", peer[0], score, best.value_or(0)).c_str(),
               stderr);
    return cutoff;
  }
  double seconds = 0;
  return output >> seconds ? std::min(seconds, cutoff) : cutoff;
}

}  // namespace magishow::bench
