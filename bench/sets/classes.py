"""The classes of Pisinger's "Where are the hard knapsack problems?" (2005), with large values.

They follow the paper's definitions, but the random numbers are not its own. They come from randint,
whose sequence Python has kept since 3.2, and does not promise to keep.
"""
import math
from collections.abc import Callable, Iterator
from itertools import product

from shows import Dice, Item, Show, knapsack

Draw = Callable[[Dice, int], Item]


def priced(profit: Callable[[Dice, int, int], int]) -> Draw:
    def draw(dice: Dice, top: int) -> Item:
        weight = dice.randint(1, top)
        return weight, max(1, profit(dice, top, weight))
    return draw


PLAIN: dict[str, Draw] = {
    "uncorrelated": priced(lambda d, r, w: d.randint(1, r)),
    "weak": priced(lambda d, r, w: w + d.randint(-r // 10, r // 10)),
    "strong": priced(lambda d, r, w: w + r // 10),
    "inverse": lambda d, r: PLAIN["strong"](d, r)[::-1],
    "almost": priced(lambda d, r, w: w + r // 10 + d.randint(-r // 1000, r // 1000)),
    "subset": priced(lambda d, r, w: w),
    "similar": lambda d, r: (100 * r + d.randrange(r // 10), d.randint(1, r)),
    "multiple": priced(lambda d, r, w: w + (3 if w % 6 == 0 else 2) * r // 10),
    "ceiling": priced(lambda d, r, w: 3 * -(-w // 3)),
    "circle": priced(lambda d, r, w: 2 * math.isqrt(4 * r * r - (w - 2 * r) ** 2) // 3),
}
CLASSES = [*PLAIN, "span_uncorrelated", "span_weak", "span_strong"]


def items_of(name: str, dice: Dice, count: int, top: int) -> list[Item]:
    if name in PLAIN:
        return [PLAIN[name](dice, top) for _ in range(count)]
    draw = PLAIN[name.removeprefix("span_")]
    spanners = [[-(-value // 5) for value in draw(dice, top)] for _ in range(2)]
    picks = ((dice.randint(1, 10), dice.choice(spanners)) for _ in range(count))
    return [(times * weight, times * profit) for times, (weight, profit) in picks]


def show_of(kind: str, count: int, top: int, copy: int, seed: int) -> Show:
    name = f"{kind}-n{count}-r{top}-{copy}"
    dice = Dice(f"{name}-{seed}")
    items = items_of(kind, dice, count, top)
    weights = [weight for weight, _ in items]
    return knapsack(name, max(dice.randint(1, 100) * sum(weights) // 101, *weights), items)


def shows(seed: int) -> Iterator[Show]:
    sizes = (50, 200, 1000, 10_000)
    for kind, count, top, copy in product(CLASSES, sizes, (10**5, 10**6, 10**7), range(2)):
        yield show_of(kind, count, top, copy, seed)


def small_shows(seed: int) -> Iterator[Show]:
    """So many of each class that no branch predictor can learn them."""
    for kind, top, copy in product(CLASSES, (1000, 10_000), range(150)):
        yield show_of(kind, 50, top, copy, seed)
