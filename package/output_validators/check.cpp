// usage: check INPUT ANSWER FEEDBACK_DIR [points=P] < output
// Exits with 43 if the output is wrong. Otherwise it exits with 42, and score.txt has P times the
// output's share: the judge takes that as the test's score, and multiplies it by nothing.
// It stands alone, for a judge that has no magishow, and agrees with `magishow check --kattis`.
#include <climits>
#include <cstdlib>
#include <fstream>
#include <iostream>
#include <string>
#include <vector>

namespace {

enum ExitCode { judge_error = 2, accepted = 42, wrong = 43 };

struct Ruling {
  ExitCode code;
  double share;
  std::string reason;
};

struct Round {
  long long low;
  long long high;
};

// Reads whole numbers of 32 bits, and stops after `most`. Returns false at any other word.
bool read_output(std::vector<long long>& numbers, std::size_t most) {
  for (std::string word; numbers.size() < most && std::cin >> word;) {
    const std::size_t start = word[0] == '-' || word[0] == '+' ? 1 : 0;
    if (start == word.size() || word.find_first_not_of("0123456789", start) != std::string::npos)
      return false;
    numbers.push_back(std::strtoll(word.c_str(), nullptr, 10));
    if (numbers.back() < INT_MIN || numbers.back() > INT_MAX) return false;
  }
  return true;
}

Ruling rule(const std::vector<Round>& rounds, long long magic, long long best) {
  std::vector<long long> numbers;
  if (!read_output(numbers, rounds.size() + 2))
    return {wrong, 0, "the output has a word that is no 32-bit integer"};
  if (numbers.size() != rounds.size() + 1)
    return {wrong, 0, "expected a score and " + std::to_string(rounds.size()) + " tricks"};
  long long cost = 0;
  long long earned = 0;
  for (std::size_t i = 0; i < rounds.size(); ++i) {
    const long long trick = numbers[i + 1];
    cost += std::abs(trick);
    if (rounds[i].low <= trick && trick <= rounds[i].high)
      earned += std::abs(trick - (rounds[i].low + rounds[i].high) / 2);
  }
  if (cost <= magic && earned > best) return {judge_error, 0, "the tricks beat the answer file"};
  if (numbers[0] != best) return {wrong, 0, "the best score is " + std::to_string(best)};
  if (cost > magic) return {accepted, 0.75, "the tricks cost " + std::to_string(cost) + " magic"};
  if (earned != best) return {accepted, 0.75, "the tricks earn " + std::to_string(earned)};
  return {accepted, 1, "the tricks earn the best score"};
}

}  // namespace

int main(int count, char** words) {
  const std::vector<std::string> arguments(words, words + count);
  if (count < 4) {
    std::cerr << "usage: check INPUT ANSWER FEEDBACK_DIR [points=P] < output\n";
    return judge_error;
  }
  double points = 1;
  for (std::size_t i = 4; i < arguments.size(); ++i) {
    if (arguments[i].compare(0, 7, "points=") == 0) points = std::atof(&arguments[i][7]);
  }

  std::ifstream input(arguments[1]);
  std::size_t size = 0;
  long long magic = 0;
  input >> size >> magic;
  std::vector<Round> rounds(size);
  for (Round& round : rounds) input >> round.low;
  for (Round& round : rounds) input >> round.high;
  long long best = 0;
  std::ifstream answer(arguments[2]);
  const Ruling ruling = input && answer >> best ? rule(rounds, magic, best)
                                                : Ruling{judge_error, 0, "cannot read the test"};

  std::ofstream(arguments[3] + "/judgemessage.txt") << ruling.reason << '\n';
  if (ruling.code != accepted) return ruling.code;
  std::ofstream score(arguments[3] + "/score.txt");
  return score << points * ruling.share << '\n' << std::flush ? accepted : judge_error;
}
