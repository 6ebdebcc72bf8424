"""What the two functions return. Nothing in a result can be changed.

Pickles name the classes of this module, and give their constructors' arguments in order.
"""

from __future__ import annotations

import dataclasses
import typing
from collections import abc
from typing import NoReturn, TypeVar

T = TypeVar("T")
SHOWN = 8


class Plan(typing.Protocol[T]):
    def first(self, count: int, /) -> list[T]: ...
    def __len__(self) -> int: ...


class FrozenList(list[T]):
    """A list, so that it equals one. A copy at each use would make a loop over it quadratic."""

    def __new__(cls, values: abc.Iterable[T] = ()) -> typing.Any:
        """Copies, such as those of dataclasses.asdict, are plain lists."""
        return list(values)

    def _refuse(self, *arguments: object, **keywords: object) -> NoReturn:
        raise TypeError("a result is read-only; list(...) makes a copy that can be changed")

    append = clear = extend = insert = pop = remove = reverse = sort = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[object, ...]:
        return list, (list(self),)


def frozen(values: abc.Iterable[T]) -> list[T]:
    result: list[T] = list.__new__(FrozenList)
    list.extend(result, values)
    return result


def first(plan: Plan[T] | list[T], count: int) -> list[T]:
    return plan[:count] if isinstance(plan, list) else plan.first(count)


def short(plan: Plan[T] | list[T]) -> str:
    start = str(first(plan, SHOWN))
    return start if len(plan) <= SHOWN else f"{start[:-1]}, ... {len(plan)} in all]"


class Lazy:
    """Makes each list only when it is first used, as it may have millions of values."""

    # Hidden from type checkers, which would otherwise allow any attribute.
    if not typing.TYPE_CHECKING:
        def __getattr__(self, name):
            if name not in self.__dataclass_fields__:
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            values = self.__dict__[name] = frozen(self._make(name))
            return values


@dataclasses.dataclass(frozen=True, init=False, repr=False)
class Solution(Lazy):
    """A plan for a show.

    score:  what the tricks earn.
    tricks: one for each round, always within the budget.
    bound:  no plan scores more.
    status: "optimal" if score is within the gap of bound; else "time_limit" or "memory_limit".
    """

    score: int
    tricks: list[int]
    bound: int
    status: str

    def __init__(self, score: int, tricks: Plan[int] | list[int], bound: int, status: str) -> None:
        self._plan: Plan[int] | list[int]
        self.__dict__.update(score=score, _plan=tricks, bound=bound, status=status)

    def _make(self, name: str) -> list[int]:
        return first(self._plan, len(self._plan))

    def __hash__(self) -> int:
        return hash((self.score, self.bound, self.status, len(self._plan)))

    def __repr__(self) -> str:
        return (f"Solution(score={self.score}, tricks={short(self._plan)}, bound={self.bound}, "
                f"status={self.status!r})")

    def __reduce__(self) -> tuple[object, ...]:
        return Solution, (self.score, self.tricks, self.bound, self.status)


@dataclasses.dataclass(frozen=True, init=False, repr=False)
class Packing(Lazy):
    """A choice of items. Its numbers are ints, floats or Decimals, as those that went in.

    profit: of the items taken.
    taken:  whether any of each item is, always within the capacity.
    bound:  no packing pays more.
    status: "optimal" if profit is within the gap of bound; else "time_limit" or "memory_limit".
    weight: of the items taken. It is None in a result that version 1.2 has pickled.
    counts: how many of each item are taken.

    The rest are None unless pack got no profits. The two sets are like taken, or with copies like
    counts.

    fewest: whether it is proven that no shorter set has this sum.
    other:  the shortest other set that adds up to the capacity too, or None.
    above:  if none does, the set with the nearest sum above it, or None.
    """

    profit: typing.Any
    taken: list[bool]
    bound: typing.Any
    status: str
    weight: typing.Any
    counts: list[int]

    # They are fields only of a Total.
    if typing.TYPE_CHECKING:
        fewest: bool | None
        other: list[int] | None
        above: list[int] | None
    else:
        fewest = other = above = None

    def __init__(self, profit: object, taken: Plan[bool] | list[bool], bound: object, status: str,
                 weight: object = None, counts: Plan[int] | list[int] | None = None) -> None:
        self._plan: Plan[bool] | list[bool]
        self._copies: Plan[int] | list[int] | None
        self.__dict__.update(profit=profit, _plan=taken, bound=bound, status=status, weight=weight,
                             _copies=counts)

    def _make(self, name: str) -> abc.Iterable[int]:
        if name == "taken":
            taken: list[bool] = first(self._plan, len(self._plan))
            return taken
        if self._copies is None:
            return map(int, self.taken)
        return first(self._copies, len(self._copies))

    def __hash__(self) -> int:
        return hash((self.profit, self.bound, self.status, self.weight, len(self._plan)))

    def __repr__(self) -> str:
        counts = "" if self._copies is None else f", counts={short(self._copies)}"
        return (f"Packing(profit={self.profit!r}, taken={short(self._plan)}, bound={self.bound!r}, "
                f"status={self.status!r}{counts})")

    def __reduce__(self) -> tuple[object, ...]:
        counts = None if self._copies is None else self.counts
        return Packing, (self.profit, self.taken, self.bound, self.status, self.weight, counts)


@dataclasses.dataclass(frozen=True, init=False, repr=False)
class Total(Packing):
    """The Packing of a call without profits."""

    fewest: bool | None
    other: list[int] | None
    above: list[int] | None

    def __init__(self, fields: tuple[typing.Any, ...], fewest: bool, other: list[int] | None,
                 above: list[int] | None) -> None:
        super().__init__(*fields)
        self.__dict__.update(fewest=fewest, other=None if other is None else frozen(other),
                             above=None if above is None else frozen(above))

    def __hash__(self) -> int:
        return super().__hash__()

    def __repr__(self) -> str:
        other, above = (each if each is None else short(each) for each in (self.other, self.above))
        return f"{super().__repr__()[:-1]}, fewest={self.fewest}, other={other}, above={above})"

    def __reduce__(self) -> tuple[object, ...]:
        return Total, (super().__reduce__()[1], self.fewest, self.other, self.above)
