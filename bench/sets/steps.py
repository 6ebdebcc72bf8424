"""Weights near the multiples of a step. Each item pays what it weighs."""
from collections.abc import Callable, Iterator
from itertools import product

from shows import Dice, Show, knapsack

FAMILIES: dict[str, Callable[[Dice], int]] = {
    # Whole seconds of sound, and a file's header.
    "header": lambda d: 192_000 * d.roll(60, 540) + 46,
    "less-one": lambda d: 1000 * d.roll(150, 2500) - 1,
    # Hundreds of one currency, in cents of another.
    "currency": lambda d: round(10_000 * d.roll(5, 900) * 1.17326),
    # In milligrams.
    "ounces": lambda d: round(d.roll(8, 3000) * 28_349.523125),
    # The fees add up to many steps.
    "fee": lambda d: 100_000 * d.roll(10, 4000) + 1845,
    # Cuts of whole decimetres in millimetres, and the saw's kerf. Only the table is quick here.
    "kerf": lambda d: 100 * d.roll(5, 200) + 7,
}


def shows(seed: int) -> Iterator[Show]:
    for family, count, draw in product(FAMILIES, (60, 400, 1000), range(3)):
        name = f"{family}-n{count}-{draw}"
        dice = Dice(f"{name} {seed}")
        weights = [FAMILIES[family](dice) for _ in range(count)]
        capacity = dice.roll(sum(weights) // 5, sum(weights) // 2)
        yield knapsack(name, capacity, zip(weights, weights))
