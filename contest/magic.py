"""Magishow (KATT 2016), for 100 points, in O(N * K) time.

Within [L, R] a round's score is a V: 0 in the middle, and (R - L) / 2 at both ends.

1. If zero is inside the round, doing nothing pays |L + R| / 2. Each unit of magic spent away
   from the middle pays one more point, up to the nearer end; the far end costs more and pays
   the same. These units are all alike, so only their total matters.
2. If zero is outside, the nearer end is both the cheapest trick that pays and the one that pays
   most. The round is an offer, to take whole or to leave.
3. So this is a 0/1 knapsack over the offers, in which leftover magic buys units.
"""
from __future__ import annotations

import grader


def magic_score(N: int, K: int, L: list[int], R: list[int]) -> int:
    # The distance from zero to each round's nearer end; negative if zero is between the ends.
    costs = [max(low, -high) for low, high in zip(L, R)]
    free_points = sum(abs(L[i] + R[i]) // 2 for i in range(N) if costs[i] <= 0)
    units = sum(-cost for cost in costs if cost <= 0)

    # best[i][m] is the most that m magic buys from the units and the first i rounds.
    best = [[min(m, units) for m in range(K + 1)]]
    for i, cost in enumerate(costs):
        row = best[i]
        if 0 < cost <= K:
            points = (R[i] - L[i]) // 2
            row = row[:cost] + [
                rest + points if rest + points > without else without
                for without, rest in zip(row[cost:], row)
            ]
        best.append(row)

    # Walk back through the table: an offer was taken if it changed the value.
    tricks = [0] * N
    left = K
    for i in reversed(range(N)):
        if best[i + 1][left] != best[i][left]:
            tricks[i] = L[i] if L[i] > 0 else R[i]
            left -= costs[i]

    # What is left buys units, away from each round's middle.
    for i in range(N):
        bought = min(left, -costs[i])
        if bought > 0:
            tricks[i] = -bought if L[i] + R[i] > 0 else bought
            left -= bought
        grader.trick(tricks[i])
    return free_points + best[N][K]
