"""An exact solver for the 0/1 knapsack, and for the olympiad task Magishow.

Both functions take sequences, and the columns of NumPy, pandas, polars and pyarrow. They release
the GIL while they solve, and Ctrl-C stops them.
"""

from __future__ import annotations

import numbers
import threading
import typing
import warnings
from collections.abc import Iterator
from typing import SupportsFloat, SupportsIndex, Union

from . import _core
from ._columns import readable
from ._results import Packing, Solution, Total

__all__ = ["Packing", "Solution", "__version__", "pack", "solve"]
__version__: str = _core.__version__

_Number = Union[SupportsIndex, SupportsFloat]


class _Numbers(typing.Protocol):
    def __len__(self) -> int: ...
    def __iter__(self) -> Iterator[_Number]: ...


def solve(
    K: _Number,
    L: _Numbers,
    R: _Numbers,
    *,
    time_limit: float | None = None,
    memory_limit_mib: int | None = None,
    gap: float = 0,
) -> Solution:
    """Spends at most K magic for the highest score, where round i is the interval L[i] to R[i].

    Every number must be whole, though it may be a float.

    At time_limit seconds, or at memory_limit_mib for the search (4096 unless given), it returns the
    best plan so far, and its status says so. With a gap, such as 0.0001, a score within that
    fraction of the bound counts as optimal. Bad input raises TypeError, ValueError or
    OverflowError.

    >>> solve(5, [3, -2, -2, 2], [5, 2, 0, 6])
    Solution(score=5, tricks=[0, 2, 0, 2], bound=5, status='optimal')
    """
    options = _options(time_limit, memory_limit_mib, gap)
    magic, lows, highs = readable(K=K, L=L, R=R)
    return Solution(*_core.solve(magic, lows, highs, options))


def pack(
    capacity: _Number,
    *,
    weights: _Numbers,
    profits: _Numbers | None = None,
    copies: _Number | _Numbers | None = None,
    time_limit: float | None = None,
    memory_limit_mib: int | None = None,
    gap: float = 0,
) -> Packing:
    """Takes the items with the highest profit that weigh at most the capacity together.

    A number may be an int, a Decimal or a float, which means the decimal that it prints as. It
    warns where computed floats need a tolerance, or it has to round. An item with a negative profit
    is never taken. copies says how many there are of each item, or of all. The limits, the gap and
    the errors are those of solve.

    Without profits, it finds the weights that add up to the capacity, or else the nearest below.
    They may then be negative, and it takes as few of them as it can find. It warns of a miss, of
    another set that adds up too, and of what it could not rule out.

    >>> pack(11, weights=[4, 5, 8, 3], profits=[8, 10, 15, 5])
    Packing(profit=20, taken=[False, False, True, True], bound=20, status='optimal')
    """
    options = _options(time_limit, memory_limit_mib, gap)
    capacity, weights, profits, copies = readable(capacity=capacity, weights=weights,
                                                  profits=profits, copies=copies)
    fields, more, notes = _core.pack(capacity, weights, profits, copies, options)
    if notes:
        warnings.warn("; ".join(notes), stacklevel=2)
    return Total(fields, *more) if profits is None else Packing(*fields)


def _options(time_limit: object, memory_limit_mib: object, gap: object) -> object:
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
    if not isinstance(gap, numbers.Real):
        raise TypeError(f"gap is {gap!r}; expected a fraction, such as 0.0001")
    if not 0 <= float(gap) <= 1:
        raise ValueError(f"gap is {gap!r}; expected a fraction from 0 to 1")
    gets_signals = threading.current_thread() is threading.main_thread()
    return _core.options(seconds, mib, float(gap), gets_signals)
