// usage: validate [--group G] < test    Exits with 42 if the test is valid, and with 43 if not.
// It stands alone, for a judge that has no magishow, and agrees with `magishow validate`.
#include <cstdio>
#include <cstdlib>
#include <string>
#include <vector>

namespace {

void require(bool holds, const char* expected) {
  if (holds) return;
  std::fprintf(stderr, "invalid: expected %s\n", expected);
  std::exit(43);
}

// Reads a number in its one plain spelling, and the character after it.
long read_number(long least, long most, char end) {
  std::string word;
  int next = 0;
  while ((next = std::getchar()) != end && next != EOF && word.size() < 9)
    word += static_cast<char>(next);
  const long number = std::atol(word.c_str());
  require(next == end && word == std::to_string(number),
          "plain numbers, one space apart, on three lines");
  require(least <= number && number <= most, "a number within the task's bounds");
  return number;
}

std::vector<long> read_ends(long count) {
  std::vector<long> ends;
  for (; count > 0; --count) ends.push_back(read_number(-1000000, 1000000, count > 1 ? ' ' : '\n'));
  return ends;
}

}  // namespace

int main(int count, char** words) {
  const int group = count == 3 && std::string(words[1]) == "--group" ? std::atoi(words[2]) : 0;
  if (count > 1 && (group < 1 || group > 4)) {
    std::fputs("usage: validate [--group G], with G from 1 to 4\n", stderr);
    return 2;
  }
  const long most = group == 1 ? 100 : 1000;
  const long rounds = read_number(1, most, ' ');
  read_number(1, most, '\n');
  const std::vector<long> lows = read_ends(rounds);
  const std::vector<long> highs = read_ends(rounds);
  require(std::getchar() == EOF, "the end of the file");
  for (std::size_t i = 0; i < lows.size(); ++i) {
    require(lows[i] <= highs[i] && (lows[i] + highs[i]) % 2 == 0, "L <= R, with an even sum");
    require(group != 2 || lows[i] >= 0, "every L >= 0");
    require(group != 3 || highs[i] == lows[i] + 2, "every R = L + 2");
  }
  return 42;
}
