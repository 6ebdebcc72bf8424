"""Runs magic.py on the show on standard input, and prints its score and its tricks.

usage: python3 grader.py < ../examples/sample.in
"""
from __future__ import annotations

import sys

_tricks: list[int] = []


def trick(x: int) -> None:
    """Conjure x rabbits, or make -x vanish."""
    _tricks.append(x)


def _main() -> None:
    rounds, budget, *ends = map(int, sys.stdin.read().split())
    if not (1 <= rounds <= 1000 and 1 <= budget <= 1000 and len(ends) == 2 * rounds):
        sys.exit("grader: expected N and K from 1 to 1000, N values of L, and N values of R")
    # Otherwise the solution's `import grader` would load this file again, with a list of its own.
    sys.modules["grader"] = sys.modules[__name__]
    import magic

    print(magic.magic_score(rounds, budget, ends[:rounds], ends[rounds:]))
    print(*_tricks)


if __name__ == "__main__":
    _main()
