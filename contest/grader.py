"""Runs magic.py on the show on standard input, and prints its score and its tricks.

usage: python3 grader.py < ../examples/sample.in

A solution must work with this exactly when it does with the contest's grader. So this program
imports itself, and that copy does the work: it loads the solution while `trick` does not exist yet,
and calls it from as deep a stack.
"""
import grader  # noqa: F401
import magic

import sys

_tricks: "list[int]" = []


def trick(ans: int) -> None:
    """Conjure that many rabbits or, if it is negative, make them vanish."""
    _tricks.append(ans)


def _grade() -> None:
    numbers = [int(word) for word in sys.stdin.read().split()]
    rounds, budget = (numbers + [0, 0])[:2]
    ends = numbers[2:]
    if not (1 <= rounds <= 1000 and 1 <= budget <= 1000 and len(ends) == 2 * rounds):
        sys.exit("grader: expected N and K from 1 to 1000, N values of L, and N values of R")
    score = magic.magic_score(rounds, budget, ends[:rounds], ends[rounds:])
    if len(_tricks) == rounds:
        print(score)
        print(*_tricks)
    else:
        print(f"grader: trick was called {len(_tricks)} times, but N is {rounds}")


if __name__ == "grader":
    _grade()
