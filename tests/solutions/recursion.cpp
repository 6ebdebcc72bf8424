// A right solution for tests/mutants to spoil: a recursion with a memo, which tries both ends of a
// round, and tells the rounds apart by the signs of their ends.
#include <algorithm>
#include <cstdlib>

#include "magic.h"

namespace {

int count;
int units;
int low[1000];
int high[1000];
int memo[1000][1001];
bool known[1000][1001];

bool holds_zero(int i) { return low[i] <= 0 && high[i] >= 0; }

int pays(int i, int rabbits) {
  if (rabbits < low[i] || rabbits > high[i]) return 0;
  return std::abs(rabbits - (low[i] + high[i]) / 2);
}

int best(int i, int magic);

// What the rounds from i on pay after that trick, or -1 if it costs too much.
int after(int i, int magic, int rabbits) {
  if (std::abs(rabbits) > magic) return -1;
  return pays(i, rabbits) + best(i + 1, magic - std::abs(rabbits));
}

int best(int i, int magic) {
  if (i == count) return std::min(magic, units);
  if (known[i][magic]) return memo[i][magic];
  int score = after(i, magic, 0);
  if (low[i] > 0) score = std::max(score, after(i, magic, low[i]));
  if (high[i] < 0) score = std::max(score, after(i, magic, high[i]));
  known[i][magic] = true;
  memo[i][magic] = score;
  return score;
}

}  // namespace

int magic_score(int N, int K, int L[], int R[]) {
  count = N;
  for (int i = 0; i < N; ++i) {
    low[i] = L[i];
    high[i] = R[i];
    if (holds_zero(i)) units += std::min(-L[i], R[i]);
  }
  int tricks[1000] = {};
  int left = K;
  for (int i = 0; i < N; ++i) {
    if (best(i, left) == after(i, left, 0)) continue;
    tricks[i] = R[i] < 0 ? R[i] : L[i];
    left -= std::abs(tricks[i]);
  }
  for (int i = 0; i < N; ++i) {
    if (holds_zero(i)) {
      tricks[i] = -L[i] < R[i] ? std::max(L[i], -left) : std::min(R[i], left);
      left -= std::abs(tricks[i]);
    }
    trick(tricks[i]);
  }
  return best(0, K);
}
