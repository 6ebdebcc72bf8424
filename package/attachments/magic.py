"""Fill this in, and hand in this file alone. To try it: python3 grader.py < 1.in"""
from __future__ import annotations

import grader


def magic_score(N: int, K: int, L: list[int], R: list[int]) -> int:
    for _ in range(N):
        grader.trick(0)
    return 0
