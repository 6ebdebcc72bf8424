// Magishow (KATT 2016), for 100 points, in O(N * K) time.
//
// Within [L, R] a round's score is a V: 0 in the middle, and (R - L) / 2 at both ends.
//
// 1. If zero is inside the round, doing nothing pays |L + R| / 2. Each unit of magic spent away
//    from the middle pays one more point, up to the nearer end; the far end costs more and pays
//    the same. These units are all alike, so only their total matters.
// 2. If zero is outside, the nearer end is both the cheapest trick that pays and the one that pays
//    most. The round is an offer, to take whole or to leave.
// 3. So this is a 0/1 knapsack over the offers, in which leftover magic buys units.
#include "magic.h"

#include <algorithm>
#include <cstdlib>
#include <vector>

// The distance from zero to the round's nearer end; negative if zero is between the ends.
static int nearer_end(int low, int high) { return std::max(low, -high); }

int magic_score(int N, int K, int L[], int R[]) {
  int free_points = 0;  // No score exceeds 1000 * 10^6, so int is enough.
  int units = 0;
  std::vector<int> offers;  // The rounds that can be bought whole.
  for (int i = 0; i < N; ++i) {
    const int cost = nearer_end(L[i], R[i]);
    if (cost <= 0) {
      free_points += std::abs(L[i] + R[i]) / 2;
      units -= cost;
    } else if (cost <= K) {
      offers.push_back(i);
    }
  }
  const int count = static_cast<int>(offers.size());

  // best[m] is the most that m magic buys from the units and the offers so far. Going down through
  // the budgets keeps an offer from being bought twice.
  std::vector<int> best(K + 1);
  for (int m = 0; m <= K; ++m) best[m] = std::min(m, units);
  std::vector<char> taken(count * (K + 1));  // For each offer and budget.
  for (int j = 0; j < count; ++j) {
    const int cost = nearer_end(L[offers[j]], R[offers[j]]);
    const int points = (R[offers[j]] - L[offers[j]]) / 2;
    for (int m = K; m >= cost; --m) {
      if (best[m - cost] + points <= best[m]) continue;
      best[m] = best[m - cost] + points;
      taken[j * (K + 1) + m] = 1;
    }
  }

  // Walk back through the offers, with the magic that the later ones have left.
  std::vector<int> tricks(N);
  int left = K;
  for (int j = count - 1; j >= 0; --j) {
    if (taken[j * (K + 1) + left] == 0) continue;
    const int i = offers[j];
    tricks[i] = L[i] > 0 ? L[i] : R[i];
    left -= std::abs(tricks[i]);
  }

  // What is left buys units, away from each round's middle.
  for (int i = 0; i < N; ++i) {
    const int bought = std::min(left, -nearer_end(L[i], R[i]));
    if (bought > 0) {
      tricks[i] = L[i] + R[i] > 0 ? -bought : bought;
      left -= bought;
    }
    trick(tricks[i]);
  }
  return free_points + best[K];
}
