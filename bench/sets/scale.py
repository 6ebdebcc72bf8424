"""A million rounds, whose ends keep to the task's range. Only N and K outgrow it."""
from collections.abc import Iterator

from shows import Dice, Round, Show

N = 1_000_000
Made = tuple[int, list[Round]]  # The magic and the rounds.


def offer(d: Dice, cost: int, points: int) -> Round:
    return d.either_way(cost, cost + 2 * points)


def around_zero(d: Dice, units: int) -> Round:
    return d.either_way(-units, units + 2 * d.roll(0, 100_000))


def half_of_all_costs(rounds: list[Round]) -> int:
    return sum(min(abs(low), abs(high)) for low, high in rounds) // 2


def uniform(d: Dice) -> Made:
    rounds = []
    for _ in range(N):
        low, high = sorted((d.roll(-10**6, 10**6), d.roll(-10**6, 10**6)))
        rounds.append((low, high - (high - low) % 2))
    return half_of_all_costs(rounds) // 20, rounds


def contest(d: Dice) -> Made:
    """Points within a fifth of the cost, a third of the rounds around zero, K = N."""
    rounds = []
    for _ in range(N):
        points = d.roll(1, 300_000)
        cost = max(1, points * d.roll(800, 1200) // 1000)
        rounds.append(offer(d, cost, points) if d.roll(0, 2) else around_zero(d, d.roll(0, 2)))
    return N, rounds


def width_two(d: Dice) -> Made:
    rounds = [offer(d, d.roll(0, 999_998), 1) for _ in range(N)]
    return half_of_all_costs(rounds), rounds


def break_even(d: Dice) -> Made:
    """Points nearly equal cost, so whole rounds compete with the points bought one per unit."""
    rounds = [around_zero(d, d.roll(0, 20)) for _ in range(20)]
    for _ in range(N - 20):
        cost = d.roll(1000, 300_000)
        rounds.append(offer(d, cost, cost + d.roll(-3, 3)))
    return half_of_all_costs(rounds), rounds


def strong(d: Dice) -> Made:
    costs = (d.roll(1, 100_000) for _ in range(N))
    rounds = [offer(d, cost, cost + 10_000) for cost in costs]
    return half_of_all_costs(rounds), rounds


def parity(d: Dice) -> Made:
    """Even costs and an odd budget: the fractional bound is never reached."""
    costs = (2 * d.roll(1, 50_000) for _ in range(N))
    rounds = [offer(d, cost, 2 * cost) for cost in costs]
    return half_of_all_costs(rounds) | 1, rounds


def few_kinds(d: Dice) -> Made:
    costs = [d.roll(1000, 100_000) for _ in range(12)]
    kinds = [(cost, cost + d.roll(0, 1000)) for cost in costs]
    rounds = [offer(d, *d.pick(kinds)) for _ in range(N)]
    return half_of_all_costs(rounds), rounds


def shows(seed: int) -> Iterator[Show]:
    for family in (uniform, contest, width_two, break_even, strong, parity, few_kinds):
        name = family.__name__.replace("_", "-")
        yield Show(name, *family(Dice(f"{name}/{seed}")))
