// Tries every trick in every round, in a table that has room for group 1 alone: 20 points.
#include <cstdlib>

#include "magic.h"

namespace {

const int most = 100;
int best[most + 1][most + 1];  // From round i on, with m magic.
int made[most + 1][most + 1];  // The trick of round i that reaches it.

}  // namespace

// NOLINTNEXTLINE(readability-non-const-parameter): the contest fixes the signature.
int magic_score(int N, int K, int L[], int R[]) {
  if (N > most || K > most) return 0;
  for (int i = N - 1; i >= 0; --i) {
    for (int m = 0; m <= K; ++m) {
      for (int s = -m; s <= m; ++s) {
        const int points = L[i] <= s && s <= R[i] ? std::abs(s - (L[i] + R[i]) / 2) : 0;
        if (points + best[i + 1][m - std::abs(s)] < best[i][m]) continue;
        best[i][m] = points + best[i + 1][m - std::abs(s)];
        made[i][m] = s;
      }
    }
  }
  for (int i = 0, m = K; i < N; m -= std::abs(made[i][m]), ++i) trick(made[i][m]);
  return best[0][K];
}
