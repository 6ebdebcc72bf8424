"""What the sets share: the dice, and how a show is written."""
import random
from collections.abc import Iterable, Sequence
from typing import NamedTuple, TypeVar

T = TypeVar("T")
Item = tuple[int, int]  # The weight and the profit.
Round = tuple[int, int]  # The two ends.


class Dice(random.Random):
    """These three draw from random(), whose sequence is the same in every Python."""

    def roll(self, low: int, high: int) -> int:
        return low + int(self.random() * (high - low + 1))

    def pick(self, choices: Sequence[T]) -> T:
        return choices[self.roll(0, len(choices) - 1)]

    def either_way(self, near: int, far: int) -> Round:
        """A round, or its mirror image."""
        return (near, far) if self.roll(0, 1) else (-far, -near)


class Show(NamedTuple):
    name: str
    magic: int
    rounds: list[Round]

    def text(self) -> str:
        lines = [(len(self.rounds), self.magic), *zip(*self.rounds)]
        return "".join(" ".join(map(str, line)) + "\n" for line in lines)


def knapsack(name: str, capacity: int, items: Iterable[Item]) -> Show:
    return Show(name, capacity, [(weight, weight + 2 * profit) for weight, profit in items])
