// The library as a peer for the benchmark; timing.hpp says what a peer does. It uses only what
// every release offers, so that bench/release-peer can link it with any of them.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <magishow/magishow.hpp>

// usage: PROGRAM [SECONDS]    Exits with 1 if a show is unproven after that long.
int main(int count, char** words) try {
  using Seconds = std::chrono::duration<double>;
  std::ios::sync_with_stdio(false);
  std::vector<magishow::Show> shows;
  for (std::size_t rounds = 0; std::cin >> rounds;) {
    magishow::Show& show = shows.emplace_back();
    std::cin >> show.magic;
    show.rounds.resize(rounds);
    for (magishow::Round& round : show.rounds) std::cin >> round.low;
    for (magishow::Round& round : show.rounds) std::cin >> round.high;
    if (!std::cin) return 2;
  }

  magishow::Options options;
  options.time_limit = Seconds(count > 1 ? std::strtod(words[1], nullptr) : 20);
  Seconds fastest = Seconds::max();
  Seconds total{};
  std::vector<magishow::Solution> solutions;
  for (int repeat = 0; repeat < 20 && total.count() < 0.2; ++repeat) {
    solutions.assign(shows.size(), {});
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < shows.size(); ++i) {
      solutions[i] = magishow::solve(shows[i], options);
      if (solutions[i].status != magishow::Status::optimal) return 1;
    }
    const Seconds taken = std::chrono::steady_clock::now() - start;
    fastest = std::min(fastest, taken);
    total += taken;
  }
  for (const magishow::Solution& solution : solutions) std::cout << solution.score << ' ';
  std::cout << fastest.count() << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
