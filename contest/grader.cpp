// Runs a solution on the show on standard input, and prints its score and its tricks:
//   g++ -O2 magic.cpp grader.cpp -o magic && ./magic < ../examples/sample.in
#include <cstdio>
#include <vector>

#include "magic.h"

namespace {

std::vector<int> tricks;

bool read_numbers(std::vector<int>& numbers) {
  for (int& number : numbers) {
    if (std::scanf("%d", &number) != 1) return false;
  }
  return true;
}

int refuse() {
  std::fputs("grader: expected N and K from 1 to 1000, N values of L, and N values of R\n", stderr);
  return 2;
}

}  // namespace

void trick(int rabbits) { tricks.push_back(rabbits); }

int main() {
  int rounds = 0;
  int magic = 0;
  if (std::scanf("%d %d", &rounds, &magic) != 2) return refuse();
  if (rounds < 1 || rounds > 1000 || magic < 1 || magic > 1000) return refuse();
  std::vector<int> lows(rounds);
  std::vector<int> highs(rounds);
  if (!read_numbers(lows) || !read_numbers(highs)) return refuse();

  tricks.reserve(rounds);
  const int score = magic_score(rounds, magic, lows.data(), highs.data());
  const int calls = static_cast<int>(tricks.size());
  if (calls != rounds) {
    std::printf("grader: trick was called %d times, but N is %d\n", calls, rounds);
    return 0;
  }
  std::printf("%d\n", score);
  const char* separator = "";
  for (const int made : tricks) {
    std::printf("%s%d", separator, made);
    separator = " ";
  }
  std::printf("\n");
  return std::fflush(stdout) == 0 ? 0 : 2;
}
