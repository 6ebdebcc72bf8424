"""An exact solver for the 0/1 knapsack, and for the olympiad task Magishow.

Both functions take sequences of whole numbers, or NumPy arrays of any integer type. They release
the GIL while they solve, and Ctrl-C stops them.
"""

from __future__ import annotations

import numbers
import re
import threading
import typing
from collections.abc import Iterator
from typing import SupportsIndex

from . import _core
from ._results import Packing, Solution

__all__ = ["Packing", "Solution", "pack", "solve"]


class _Numbers(typing.Protocol):
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[SupportsIndex]: ...


def solve(
    K: SupportsIndex,
    L: _Numbers,
    R: _Numbers,
    *,
    time_limit: float | None = None,
    memory_limit_mib: int | None = None,
) -> Solution:
    """Spends at most K magic for the highest score, where round i is the interval L[i] to R[i].

    At time_limit seconds, or at memory_limit_mib for the search (4096 unless given), it returns the
    best plan so far, and its status says so. Bad input raises TypeError, ValueError or
    OverflowError.

    >>> solve(5, [3, -2, -2, 2], [5, 2, 0, 6])
    Solution(score=5, tricks=[0, 2, 0, 2], bound=5, status='optimal')
    """
    try:
        return Solution(*_core.solve(K, L, R, _options(time_limit, memory_limit_mib)))
    except ValueError as error:
        raise _with_index(error) from None


def pack(
    capacity: SupportsIndex,
    *,
    weights: _Numbers,
    profits: _Numbers,
    time_limit: float | None = None,
    memory_limit_mib: int | None = None,
) -> Packing:
    """Takes the items with the highest profit that weigh at most the capacity together.

    The limits and the errors are those of solve. No value may be negative.

    >>> pack(11, weights=[4, 5, 8, 3], profits=[8, 10, 15, 5])
    Packing(profit=20, taken=[False, False, True, True], bound=20, status='optimal')
    """
    try:
        options = _options(time_limit, memory_limit_mib)
        return Packing(*_core.pack(capacity, weights, profits, options))
    except ValueError as error:
        raise _with_index(error) from None


def _options(time_limit: object, memory_limit_mib: object) -> object:
    seconds = mib = None
    if time_limit is not None:
        if not isinstance(time_limit, numbers.Real):
            raise TypeError(f"time_limit is {time_limit!r}; expected a number of seconds")
        seconds = float(time_limit)
        if not seconds >= 0:
            raise ValueError(f"time_limit is {time_limit!r}; expected 0 or more")
    if memory_limit_mib is not None:
        if not isinstance(memory_limit_mib, numbers.Integral):
            raise TypeError(f"memory_limit_mib is {memory_limit_mib!r}; expected an int")
        mib = int(memory_limit_mib)
        if not 0 <= mib < 2**64:
            raise ValueError(f"memory_limit_mib is {mib}; expected 0 to 2**64 - 1")
    return _core.options(seconds, mib, threading.current_thread() is threading.main_thread())


def _with_index(error: ValueError) -> ValueError:
    """The library counts rounds and items from 1; a caller needs the argument and its index."""
    message = str(error)
    if found := re.match(r"round (\d+)", message):
        index = int(found[1]) - 1
        return ValueError(f"L[{index}] and R[{index}]{message[found.end():]}")
    if found := re.match(r"item (\d+): its (\w+)", message):
        return ValueError(f"{found[2]}s[{int(found[1]) - 1}]{message[found.end():]}")
    return error
