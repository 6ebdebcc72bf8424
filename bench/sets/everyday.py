"""Knapsacks as people have them: payments, prices, discs, bars and budgets.

Most amounts are round and a few are not, and most items pay just what they weigh.
"""
from collections.abc import Callable, Iterator
from itertools import product

from shows import Dice, Item, Show, knapsack

Knapsack = tuple[int, list[Item]]
Family = Callable[[Dice, int], Knapsack]
DISC = 4_700_000_000


def round_amounts(d: Dice, count: int, top: int, step: int, odd: int) -> list[int]:
    """Multiples of `step`, but for `odd` of them."""
    amounts = [(d.roll(1, top >> d.roll(0, 5)) // step + 1) * step for _ in range(count)]
    for _ in range(odd):
        amounts[d.roll(0, count - 1)] += d.roll(1, step - 1)
    return amounts


def part_of(d: Dice, amounts: list[int]) -> int:
    return d.roll(sum(amounts) // 5, sum(amounts) // 2)


def fill(capacity: int, amounts: list[int]) -> Knapsack:
    return capacity, [(amount, amount) for amount in amounts]


def payments(step: int, odd: int, matched: bool) -> Family:
    def make(d: Dice, n: int) -> Knapsack:
        amounts = round_amounts(d, n, 300_000, step, odd)
        if matched:
            return fill(sum(amount for amount in amounts if d.roll(0, 2) == 0), amounts)
        return fill(part_of(d, amounts), amounts)
    return make


def disc(step: int, odd: int) -> Family:
    return lambda d, n: fill(DISC - d.roll(0, 999), round_amounts(d, n, 12 * DISC // n, step, odd))


def basket(d: Dice, n: int) -> Knapsack:
    """Prices end in 99, and too few fit to reach every ending."""
    return fill(800_000 + d.roll(1, 30), [100 * d.roll(250, 1200) + 99 for _ in range(n)])


def episodes(d: Dice, n: int) -> Knapsack:
    return fill(DISC, [d.roll(330_000_000, 370_000_000) for _ in range(n)])


def bars(d: Dice, n: int) -> Knapsack:
    """Many copies of lengths in tens, and two odd pieces."""
    lengths = [10 * d.roll(150, 2500) for _ in range(max(n // 20, 5))]
    pieces = [d.pick(lengths) for _ in range(n)] + [3001, 7002]
    return fill(part_of(d, pieces) // 10 * 10 + 7, pieces)


def budget(d: Dice, n: int) -> Knapsack:
    """Costs in thousands, a few of them not, at three rates of return."""
    costs = round_amounts(d, n, 900_000, 1000, n // 50 + 1)
    return part_of(d, costs), [(cost, cost * d.pick((105, 125, 140)) // 100) for cost in costs]


FAMILIES: dict[str, Family] = {
    "cents": payments(1, 0, False),
    "tens-2-odd": payments(10, 2, False),
    "dollars-4-odd": payments(100, 4, False),
    "dollars-7-odd-matched": payments(100, 7, True),
    "disc": disc(1, 0),
    "disc-2-odd": disc(2048, 2),
    "disc-9-odd": disc(32768, 9),
    "episodes": episodes,
    "basket": basket,
    "bars": bars,
    "budget": budget,
}


def shows(seed: int) -> Iterator[Show]:
    for family, count, draw in product(FAMILIES, (40, 200, 1000, 5000), range(2)):
        name = f"{family}-n{count}-{draw}"
        yield knapsack(name, *FAMILIES[family](Dice(f"{name} {seed}"), count))
