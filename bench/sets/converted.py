"""Whole amounts times a rate, so far apart that neighbours differ by hundreds of whole units.

Each is written with a fixed number of places, and pays what it weighs.
"""
from collections.abc import Callable, Iterator
from itertools import product

from shows import Dice, Show, knapsack


def invoice(dice: Dice) -> int:
    """In cents. Small ones are the most common."""
    return dice.roll(500, dice.pick([20_000, 100_000, 500_000]))


# The whole amount, and the units of the last place that one of it comes to.
FAMILIES: dict[str, tuple[Callable[[Dice], int], float]] = {
    "net-of-tax": (lambda d: d.roll(1000, 500_000), 10**4 / 1.19),
    "exchanged": (invoice, 10**3 * 10.8734),
    "inches": (lambda d: d.roll(100, 60_000), 10**5 / 25.4),
    "hours": (lambda d: d.roll(60, 200_000), 10**8 / 3600),
    "pounds": (lambda d: d.roll(50, 900_000), 10**7 / 453.59237),
}


def shows(seed: int) -> Iterator[Show]:
    for family, count, draw in product(FAMILIES, (40, 100, 300, 1000), range(3)):
        name = f"{family}-n{count}-{draw}"
        dice = Dice(f"{name} {seed}")
        whole, rate = FAMILIES[family]
        weights = [round(whole(dice) * rate) for _ in range(count)]
        capacity = dice.roll(sum(weights) // 20, sum(weights) // 2)
        yield knapsack(name, capacity, zip(weights, weights))
