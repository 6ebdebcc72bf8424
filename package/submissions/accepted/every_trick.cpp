// Tries every trick that pays in every round, in O(N * K^2) time. A Kattis judge derives its time
// limit from the slowest accepted submission, so this one is here to let such solutions pass.
#include <algorithm>
#include <cstdlib>

#include "magic.h"

namespace {

int best[1001][1001];  // From round i on, with m magic.
int made[1001][1001];  // The trick of round i that reaches it.

}  // namespace

int magic_score(int N, int K, int L[], int R[]) {
  for (int i = N - 1; i >= 0; --i) {
    for (int m = 0; m <= K; ++m) {
      best[i][m] = best[i + 1][m];
      for (int s = std::max(L[i], -m); s <= std::min(R[i], m); ++s) {
        const int total = std::abs(s - (L[i] + R[i]) / 2) + best[i + 1][m - std::abs(s)];
        if (total <= best[i][m]) continue;
        best[i][m] = total;
        made[i][m] = s;
      }
    }
  }
  for (int i = 0, m = K; i < N; m -= std::abs(made[i][m]), ++i) trick(made[i][m]);
  return best[0][K];
}
