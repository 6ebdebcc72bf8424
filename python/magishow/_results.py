"""What the two functions return. Nothing in a result can be changed."""

from __future__ import annotations

import functools
import typing
from dataclasses import dataclass
from typing import NoReturn, TypeVar

T = TypeVar("T")
SHOWN = 8


class Plan(typing.Protocol[T]):
    def first(self, count: int, /) -> list[T]: ...
    def __len__(self) -> int: ...


class FrozenList(list[T]):
    """A list, so that it equals one. A copy at each use would make a loop over it quadratic."""

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("a result is read-only; list(...) makes a copy that can be changed")

    append = clear = extend = insert = pop = remove = reverse = sort = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def first(self, count: int, /) -> list[T]:
        return self[:count]

    def __reduce__(self) -> tuple[object, ...]:
        return FrozenList, (list(self),)


def whole(plan: Plan[T]) -> FrozenList[T]:
    return FrozenList(plan.first(len(plan)))


def short(plan: Plan[T]) -> str:
    start = str(plan.first(SHOWN))
    return start if len(plan) <= SHOWN else f"{start[:-1]}, ... {len(plan)} in all]"


@dataclass(frozen=True, eq=False, repr=False)
class Solution:
    """A plan for a show.

    score:  what the tricks earn.
    tricks: one for each round, always within the budget.
    bound:  no plan scores more.
    status: "optimal" exactly when bound equals score; else "time_limit" or "memory_limit".
    """

    score: int
    _plan: Plan[int]
    bound: int
    status: str

    @functools.cached_property
    def tricks(self) -> list[int]:
        """One for each round, always within the budget."""
        return whole(self._plan)

    def __repr__(self) -> str:
        return (f"Solution(score={self.score}, tricks={short(self._plan)}, bound={self.bound}, "
                f"status={self.status!r})")

    def __reduce__(self) -> tuple[object, ...]:
        return Solution, (self.score, self.tricks, self.bound, self.status)


@dataclass(frozen=True, eq=False, repr=False)
class Packing:
    """A choice of items.

    profit: of the items taken.
    taken:  whether each item is, always within the capacity.
    bound:  no packing pays more.
    status: "optimal" exactly when bound equals profit; else "time_limit" or "memory_limit".
    """

    profit: int
    _plan: Plan[bool]
    bound: int
    status: str

    @functools.cached_property
    def taken(self) -> list[bool]:
        """Whether each item is taken."""
        return whole(self._plan)

    def __repr__(self) -> str:
        return (f"Packing(profit={self.profit}, taken={short(self._plan)}, bound={self.bound}, "
                f"status={self.status!r})")

    def __reduce__(self) -> tuple[object, ...]:
        return Packing, (self.profit, self.taken, self.bound, self.status)
