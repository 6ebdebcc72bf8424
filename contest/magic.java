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
public class magic {
  public static int magic_score(int N, int K, int[] L, int[] R) {
    int freePoints = 0; // No score exceeds 1000 * 10^6, so int is enough.
    int units = 0;
    int[] costs = new int[N]; // From zero to the nearer end; negative if zero is between the ends.
    for (int i = 0; i < N; i++) {
      costs[i] = Math.max(L[i], -R[i]);
      if (costs[i] <= 0) {
        freePoints += Math.abs(L[i] + R[i]) / 2;
        units -= costs[i];
      }
    }

    // best[i][m] is the most that m magic buys from the units and the first i rounds.
    int[][] best = new int[N + 1][];
    best[0] = new int[K + 1];
    for (int m = 0; m <= K; m++) best[0][m] = Math.min(m, units);
    for (int i = 0; i < N; i++) {
      best[i + 1] = best[i].clone();
      if (costs[i] <= 0) continue;
      int points = (R[i] - L[i]) / 2;
      for (int m = costs[i]; m <= K; m++) {
        best[i + 1][m] = Math.max(best[i][m], best[i][m - costs[i]] + points);
      }
    }

    // Walk back through the table: an offer was taken if it changed the value.
    int[] tricks = new int[N];
    int left = K;
    for (int i = N - 1; i >= 0; i--) {
      if (best[i + 1][left] == best[i][left]) continue;
      tricks[i] = L[i] > 0 ? L[i] : R[i];
      left -= costs[i];
    }

    // What is left buys units, away from each round's middle.
    for (int i = 0; i < N; i++) {
      int bought = Math.min(left, -costs[i]);
      if (bought > 0) {
        tricks[i] = L[i] + R[i] > 0 ? -bought : bought;
        left -= bought;
      }
      grader.lib.trick(tricks[i]);
    }
    return freePoints + best[N][K];
  }
}
