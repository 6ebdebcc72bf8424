// A beam search and a cut-off search, for tests/mutants to narrow. As it stands, the beam has room
// for every amount of magic, so the solution is right.
#include <algorithm>
#include <bitset>
#include <cstdlib>
#include <vector>

#include "magic.h"

namespace {

const std::size_t beam_width = 1001;
const long most_steps = 0;  // Above 0, the cut-off search takes the place of the beam.

struct Offer {
  int round;
  int cost;
  int points;
};

struct Plan {
  int cost;
  int points;
  std::bitset<1000> rounds;
};

struct Knapsack {
  std::vector<Offer> offers;  // The best rate first.
  int magic;
  int units;

  int worth(const Plan& plan) const { return plan.points + std::min(units, magic - plan.cost); }

  // What `plan` could reach if all its magic earned the rate of offer `next`.
  double hope(const Plan& plan, std::size_t next) const {
    const double rate = next < offers.size() ? 1.0 * offers[next].points / offers[next].cost : 0;
    const int left = magic - plan.cost;
    return plan.points + left * rate + std::min(units, left) * std::max(1 - rate, 0.0);
  }
};

Plan with(Plan plan, const Offer& offer) {
  plan.cost += offer.cost;
  plan.points += offer.points;
  plan.rounds.set(offer.round);
  return plan;
}

void search(const Knapsack& sack, const Plan& plan, std::size_t next, long& steps, Plan& best) {
  if (sack.worth(plan) > sack.worth(best)) best = plan;
  for (; next < sack.offers.size() && ++steps < most_steps; ++next) {
    if (sack.hope(plan, next) < sack.worth(best) + 0.5) return;
    if (plan.cost + sack.offers[next].cost <= sack.magic)
      search(sack, with(plan, sack.offers[next]), next + 1, steps, best);
  }
}

void beam(const Knapsack& sack, Plan& best) {
  std::vector<Plan> plans(sack.magic + 1, best);  // The best one of each cost.
  std::vector<int> costs = {0};                   // Of those in the beam.
  for (std::size_t next = 0; next < sack.offers.size(); ++next) {
    const Offer offer = sack.offers[next];
    std::vector<bool> is_kept(plans.size());
    for (const int cost : costs) is_kept[cost] = true;
    for (int cost = sack.magic; cost >= offer.cost; --cost) {
      const Plan& before = plans[cost - offer.cost];
      if (!is_kept[cost - offer.cost]) continue;
      if (is_kept[cost] && plans[cost].points >= before.points + offer.points) continue;
      if (!is_kept[cost]) costs.push_back(cost);
      plans[cost] = with(before, offer);
      if (sack.worth(plans[cost]) > sack.worth(best)) best = plans[cost];
    }
    if (costs.size() <= beam_width) continue;
    std::nth_element(costs.begin(), costs.begin() + beam_width, costs.end(), [&](int a, int b) {
      return sack.hope(plans[a], next + 1) > sack.hope(plans[b], next + 1);
    });
    costs.resize(beam_width);
  }
}

}  // namespace

int magic_score(int N, int K, int L[], int R[]) {
  int free_points = 0;
  Knapsack sack = {{}, K, 0};
  for (int i = 0; i < N; ++i) {
    const int cost = std::max(L[i], -R[i]);
    if (cost > 0 && cost <= K) sack.offers.push_back({i, cost, (R[i] - L[i]) / 2});
    if (cost <= 0) free_points += std::abs(L[i] + R[i]) / 2;
    if (cost <= 0) sack.units -= cost;
  }
  std::stable_sort(sack.offers.begin(), sack.offers.end(), [](const Offer& a, const Offer& b) {
    return 1LL * a.points * b.cost > 1LL * b.points * a.cost;
  });

  Plan best = {};
  long steps = 0;
  most_steps > 0 ? search(sack, Plan(), 0, steps, best) : beam(sack, best);

  int left = K - best.cost;
  for (int i = 0; i < N; ++i) {
    const int bought = std::max(std::min({left, -L[i], R[i]}), 0);
    left -= bought;
    const int nearer_end = L[i] > 0 ? L[i] : R[i];
    const int away = L[i] + R[i] > 0 ? -bought : bought;
    trick(best.rounds[i] ? nearer_end : away);
  }
  return free_points + sack.worth(best);
}
