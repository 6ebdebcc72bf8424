// The library as a peer for the benchmark: it reads a show, and prints SCORE SECONDS. It uses only
// what every release offers, so that bench/release-peer can link it with any of them.
#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <magishow/magishow.hpp>

// usage: PROGRAM [SECONDS]    Exits with 1 if the show is unproven after that long.
int main(int count, char** words) try {
  using Seconds = std::chrono::duration<double>;
  std::ios::sync_with_stdio(false);
  std::size_t rounds = 0;
  magishow::Show show;
  std::cin >> rounds >> show.magic;
  show.rounds.resize(rounds);
  for (magishow::Round& round : show.rounds) std::cin >> round.low;
  for (magishow::Round& round : show.rounds) std::cin >> round.high;
  if (!std::cin) return 2;

  magishow::Options options;
  options.time_limit = Seconds(count > 1 ? std::strtod(words[1], nullptr) : 20);
  Seconds fastest = Seconds::max();
  Seconds total{};
  magishow::Solution solution;
  for (int repeat = 0; repeat < 20 && total.count() < 0.2; ++repeat) {
    const auto start = std::chrono::steady_clock::now();
    magishow::Solution found = magishow::solve(show, options);
    const Seconds taken = std::chrono::steady_clock::now() - start;
    if (found.status != magishow::Status::optimal) return 1;
    solution = std::move(found);
    fastest = std::min(fastest, taken);
    total += taken;
  }
  std::cout << solution.score << ' ' << fastest.count() << '\n';
  return 0;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
