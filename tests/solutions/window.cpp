// A right solution for tests/mutants to spoil. Its table is by the exact magic spent. It mirrors
// each round to the positive side, and buys the units of one around zero with a sliding window.
#include <algorithm>

#include "magic.h"

namespace {

const int unreached = -1000000000;
int best[1001][1001];
short spent[1001][1001];

void add_units(int i, int K, int free_points, int units) {
  int queue[1001];
  int head = 0;
  int tail = 0;
  for (int m = 0; m <= K; ++m) {
    while (tail > head && best[i][queue[tail - 1]] - queue[tail - 1] <= best[i][m] - m) --tail;
    queue[tail++] = m;
    if (queue[head] < m - units) ++head;
    spent[i + 1][m] = static_cast<short>(m - queue[head]);
    best[i + 1][m] = best[i][queue[head]] + spent[i + 1][m] + free_points;
  }
}

void add_offer(int i, int K, int cost, int points) {
  for (int m = 0; m <= K; ++m) {
    best[i + 1][m] = best[i][m];
    if (cost > m || best[i][m - cost] + points < best[i][m]) continue;
    best[i + 1][m] = best[i][m - cost] + points;
    spent[i + 1][m] = static_cast<short>(cost);
  }
}

}  // namespace

// NOLINTNEXTLINE(readability-non-const-parameter): the contest fixes the signature.
int magic_score(int N, int K, int L[], int R[]) {
  int sign[1000];
  for (int m = 1; m <= K; ++m) best[0][m] = unreached;
  for (int i = 0; i < N; ++i) {
    const bool mirrored = L[i] + R[i] < 0;
    const int near = mirrored ? -R[i] : L[i];
    const int far = mirrored ? -L[i] : R[i];
    sign[i] = mirrored == (near > 0) ? -1 : 1;
    if (near > 0) {
      add_offer(i, K, near, (far - near) / 2);
    } else {
      add_units(i, K, (far + near) / 2, -near);
    }
  }
  int used = 0;
  for (int m = 1; m <= K; ++m) {
    if (best[N][m] > best[N][used]) used = m;
  }
  const int score = best[N][used];
  int tricks[1000];
  for (int i = N - 1; i >= 0; --i) {
    tricks[i] = sign[i] * spent[i + 1][used];
    used -= spent[i + 1][used];
  }
  for (int i = 0; i < N; ++i) trick(tricks[i]);
  return score;
}
