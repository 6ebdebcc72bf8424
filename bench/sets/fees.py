"""Whole amounts at a rate, each with the same fee. Both differ from show to show."""
from collections.abc import Callable, Iterator
from itertools import product

from shows import Dice, Item, Show, knapsack


def amounts(dice: Dice, count: int) -> list[int]:
    most = dice.pick([300, 4000, 30_000])
    return [dice.roll(10, most) for _ in range(count)]


def with_fee(dice: Dice, count: int, sign: int = 1, has_fraction: bool = False) -> list[Item]:
    """Each item pays what it weighs. With a fraction in the rate, the weights are rounded."""
    rate = dice.roll(1, 9) * 10 ** dice.roll(3, 5) + dice.roll(0, 999) * dice.roll(0, 1)
    fee = sign * dice.roll(1, rate // dice.pick([1, 10, 100]))
    fraction = dice.random() if has_fraction else 0
    weights = [round(amount * (rate + fraction)) + fee for amount in amounts(dice, count)]
    return list(zip(weights, weights))


def net_of_fee(dice: Dice, count: int) -> list[Item]:
    """Only the amount pays."""
    rate = 10 ** dice.roll(3, 5)
    fee = dice.roll(1, rate // dice.pick([1, 10, 100]))
    return [(amount * rate + fee, amount * rate) for amount in amounts(dice, count)]


def with_bonus(dice: Dice, count: int) -> list[Item]:
    """The profit has another rate and another fee."""
    rate = 10 ** dice.roll(3, 5)
    fee, bonus = dice.roll(1, rate), dice.roll(1, rate)
    return [(amount * rate + fee, amount * 2 * rate + bonus) for amount in amounts(dice, count)]


FAMILIES: dict[str, Callable[[Dice, int], list[Item]]] = {
    "charge": with_fee,
    "rebate": lambda d, count: with_fee(d, count, sign=-1),
    "rounded": lambda d, count: with_fee(d, count, has_fraction=True),
    "net": net_of_fee,
    "bonus": with_bonus,
}


def shows(seed: int) -> Iterator[Show]:
    for family, count, draw in product(FAMILIES, (60, 400, 1000, 5000), range(5)):
        name = f"{family}-n{count}-{draw}"
        dice = Dice(f"{name} {seed}")
        items = FAMILIES[family](dice, count)
        total = sum(weight for weight, _ in items)
        yield knapsack(name, dice.roll(total // 20, total * 4 // 5), items)
