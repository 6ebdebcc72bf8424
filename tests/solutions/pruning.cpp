// A right solution of another kind than the contest file, for tests/mistakes.hpp to spoil.
//
// For speed, hopeless offers stay out of the table. Put any price on magic, and call what an offer
// pays beyond the price of its cost its surplus. No plan earns more than the price of all the magic
// plus all the positive surpluses, and a plan with an offer of negative surplus stays that much
// below this ceiling. If that is less than a greedy plan earns, the offer is in no best plan.
#include <algorithm>
#include <cstdlib>
#include <vector>

#include "magic.h"

namespace {

struct Offer {
  int round;
  int cost;
  int points;
};

// The distance from zero to the round's nearer end; negative if zero is between the ends.
int nearer_end(int low, int high) { return std::max(low, -high); }

// What `offer` pays beyond the rate of `price`, times price.cost to keep it a whole number.
long long surplus(const Offer& offer, const Offer& price) {
  return 1LL * offer.points * price.cost - 1LL * price.points * offer.cost;
}

std::vector<Offer> without_hopeless(std::vector<Offer> offers, int units, int magic) {
  const int no_round = -1;
  if (units > 0) offers.push_back({no_round, units, units});
  std::sort(offers.begin(), offers.end(),
            [](const Offer& a, const Offer& b) { return surplus(a, b) > 0; });

  // The greedy plan takes the best rates first. The first offer that does not fit sets the price.
  Offer price = {no_round, 1, 0};
  int greedy = 0;
  int left = magic;
  for (const Offer& offer : offers) {
    if (offer.cost > left && price.points == 0) price = offer;
    if (offer.cost > left && offer.round != no_round) continue;
    greedy += offer.cost <= left ? offer.points : left;
    left -= std::min(offer.cost, left);
  }

  long long ceiling = 1LL * magic * price.points;
  for (const Offer& offer : offers) ceiling += std::max(surplus(offer, price), 0LL);
  std::vector<Offer> kept;
  for (const Offer& offer : offers) {
    const bool hopeless = ceiling + surplus(offer, price) < 1LL * greedy * price.cost;
    if (offer.round != no_round && !hopeless) kept.push_back(offer);
  }
  return kept;
}

}  // namespace

int magic_score(int N, int K, int L[], int R[]) {
  int free_points = 0;  // No score exceeds 1000 * 10^6, so int is enough.
  int units = 0;
  std::vector<Offer> offers;
  for (int i = 0; i < N; ++i) {
    const int cost = nearer_end(L[i], R[i]);
    if (cost <= 0) {
      free_points += std::abs(L[i] + R[i]) / 2;
      units -= cost;
    } else if (cost <= K) {
      offers.push_back({i, cost, (R[i] - L[i]) / 2});
    }
  }
  offers = without_hopeless(offers, units, K);
  const int count = static_cast<int>(offers.size());

  // best[i][m] is the most that m magic buys from the units and the first i offers.
  std::vector<std::vector<int>> best(count + 1);
  for (int m = 0; m <= K; ++m) best[0].push_back(std::min(m, units));
  for (int i = 0; i < count; ++i) {
    const Offer offer = offers[i];
    best[i + 1] = best[i];
    for (int m = offer.cost; m <= K; ++m) {
      best[i + 1][m] = std::max(best[i][m], best[i][m - offer.cost] + offer.points);
    }
  }

  // Walk back through the table: an offer was taken if it changed the value.
  std::vector<int> tricks(N, 0);
  int left = K;
  for (int i = count - 1; i >= 0; --i) {
    if (best[i + 1][left] == best[i][left]) continue;
    const Offer offer = offers[i];
    tricks[offer.round] = L[offer.round] > 0 ? offer.cost : -offer.cost;
    left -= offer.cost;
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
  return free_points + best[count][K];
}
