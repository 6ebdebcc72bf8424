// Finds the best score, but does no tricks: 75 points.
#include <algorithm>
#include <cstdlib>
#include <vector>

#include "magic.h"

int magic_score(int N, int K, int L[], int R[]) {
  int free_points = 0;
  int units = 0;
  std::vector<int> best(K + 1);
  for (int i = 0; i < N; ++i) {
    trick(0);
    const int cost = std::max(L[i], -R[i]);
    if (cost <= 0) {
      free_points += std::abs(L[i] + R[i]) / 2;
      units -= cost;
      continue;
    }
    for (int m = K; m >= cost; --m) best[m] = std::max(best[m], best[m - cost] + (R[i] - L[i]) / 2);
  }
  int bought = 0;
  for (int u = 0; u <= std::min(units, K); ++u) bought = std::max(bought, u + best[K - u]);
  return free_points + bought;
}
