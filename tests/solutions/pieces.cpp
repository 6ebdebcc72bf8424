// A right solution for tests/mutants to spoil. It cuts the units into pieces of 1, 2, 4, ..., and
// of the offers of each cost it keeps only as many of the richest as can be bought.
#include <algorithm>
#include <cstdlib>

#include "magic.h"

namespace {

struct Item {
  int round;
  int cost;
  int points;
};

Item items[1010];
bool taken[1010][1001];
int best[1001];
int alike[1001];

bool is_richer(const Item& a, const Item& b) { return a.points > b.points; }

}  // namespace

int magic_score(int N, int K, int L[], int R[]) {
  int count = 0;
  int units = 0;
  long long doubled = 0;
  for (int i = 0; i < N; ++i) {
    const int cost = std::min(std::abs(L[i]), std::abs(R[i]));
    if (1LL * L[i] * R[i] <= 0) {
      doubled += std::abs(L[i] + R[i]);
      units = std::min(units + cost, K);
    } else if (cost <= K && L[i] != R[i]) {
      items[count++] = {i, cost, (R[i] - L[i]) / 2};
    }
  }
  std::stable_sort(items, items + count, is_richer);
  int kept = 0;
  for (int j = 0; j < count; ++j) {
    if (++alike[items[j].cost] * items[j].cost <= K) items[kept++] = items[j];
  }
  for (int piece = 1; units > 0; piece *= 2) {
    const int size = std::min(piece, units);
    items[kept++] = {-1, size, size};
    units -= size;
  }

  for (int j = 0; j < kept; ++j) {
    for (int m = K; m >= items[j].cost; --m) {
      const int with = best[m - items[j].cost] + items[j].points;
      taken[j][m] = with >= best[m];
      best[m] = std::max(best[m], with);
    }
  }
  int tricks[1000] = {};
  for (int j = kept - 1, m = K; j >= 0; --j) {
    if (!taken[j][m]) continue;
    const int i = items[j].round;
    m -= items[j].cost;
    if (i < 0) units += items[j].cost;
    if (i >= 0) tricks[i] = L[i] < 0 ? R[i] : L[i];
  }
  for (int i = 0; i < N; ++i) {
    const int here = std::max(0, std::min(units, std::min(-L[i], R[i])));
    units -= here;
    trick(tricks[i] + (L[i] + R[i] >= 0 ? -here : here));
  }
  return static_cast<int>(doubled / 2) + best[K];
}
