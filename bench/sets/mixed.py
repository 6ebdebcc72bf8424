"""Shows of many shapes, to find where a solver is suddenly slow.

A show's number picks the size, the scale, how costs are spread, how points follow costs, the units
and the budget, and its name says what was picked. Some are beyond every known solver.
"""
import math
from collections.abc import Callable, Iterator

from shows import Dice, Show

SHOWS_PER_SEED = 600


def any_magnitude(d: Dice, top: int) -> int:
    return d.roll(1, max(1, top >> d.roll(0, top.bit_length() - 1)))


COSTS: dict[str, Callable[[Dice, int], int]] = {
    "uniform": lambda d, top: d.roll(1, top),
    "magnitudes": any_magnitude,
    "narrow": lambda d, top: d.roll(top - top // 50, top),
    "halving": lambda d, top: (top >> d.roll(0, 9)) + d.roll(1, 200),
    "twosizes": lambda d, top: d.roll(1, top if d.roll(0, 4) == 0 else math.isqrt(top)),
    "prices": lambda d, top: 100 * d.roll(1, top // 100) - d.pick((0, 1, 5)),
}

POINTS: dict[str, Callable[[Dice, int, int], int]] = {
    "unrelated": lambda d, cost, top: d.roll(1, top),
    "magnitudes": lambda d, cost, top: any_magnitude(d, top),
    "equal": lambda d, cost, top: cost,
    "double": lambda d, cost, top: 2 * cost,
    "plus": lambda d, cost, top: cost + top // 10,
    "minus": lambda d, cost, top: cost - top // 10,
    "percent": lambda d, cost, top: cost * d.roll(990, 1010) // 1000,
    "noise": lambda d, cost, top: cost + d.roll(-100, 100),
    "concave": lambda d, cost, top: math.isqrt(cost * top),
    "convex": lambda d, cost, top: cost * cost // top,
}


def show(number: int) -> Show:
    d = Dice(number)
    n = d.pick((24, 36, 60, 150, 400, 1000, 4000))
    top = d.pick((10**4, 10**6, 10**8, 10**10))
    spread, relation = d.pick(list(COSTS)), d.pick(list(POINTS))
    costs = (COSTS[spread](d, top) for _ in range(n))
    items = [(cost, max(1, POINTS[relation](d, cost, top))) for cost in costs]
    repeated = d.roll(0, 4) == 0
    if repeated:
        items = [d.pick(items[:12]) for _ in range(n)]
    rounds = [d.either_way(cost, cost + 2 * points) for cost, points in items]
    units = d.pick((0, 0, 3, 1000, top // 10))
    if units:
        rounds.append((-units, units))
    magic = sum(cost for cost, _ in items) * d.pick((3, 25, 50, 90)) // 100
    name = f"{number:04}-n{n}-1e{len(str(top)) - 1}-{spread}-{relation}"
    return Show(name + "-repeated" * repeated + "-units" * (units > 0), magic, rounds)


def shows(seed: int) -> Iterator[Show]:
    return map(show, range((seed - 1) * SHOWS_PER_SEED + 1, seed * SHOWS_PER_SEED + 1))
