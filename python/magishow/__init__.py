"""An exact solver for the 0/1 knapsack, and for the olympiad task Magishow.

Both functions take sequences, and the columns of NumPy, pandas, polars and pyarrow. They release
the GIL while they solve, and Ctrl-C stops them.
"""

from __future__ import annotations

import array
import importlib.util
import numbers
import threading
import typing
import warnings
from collections.abc import Iterator, ValuesView
from typing import SupportsFloat, SupportsIndex, Union

from . import _core
from ._results import Packing, Solution

__all__ = ["Packing", "Solution", "__version__", "pack", "solve"]
__version__: str = _core.__version__

_Number = Union[SupportsIndex, SupportsFloat]

# As pyarrow and polars name them.
_PLAIN_KINDS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)} | {
    "halffloat", "float", "double", "float16", "float32", "float64"}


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
    lows, highs = _columns(L=L, R=R)
    return Solution(*_core.solve(K, lows, highs, options))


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
    They may then be negative. It takes as few of them as about 0.2 s of work can find.

    >>> pack(11, weights=[4, 5, 8, 3], profits=[8, 10, 15, 5])
    Packing(profit=20, taken=[False, False, True, True], bound=20, status='optimal')
    """
    options = _options(time_limit, memory_limit_mib, gap)
    weights, profits, copies = _columns(weights=weights, profits=profits, copies=copies)
    fields, note = _core.pack(capacity, weights, profits, copies, options)
    if note:
        warnings.warn(note, stacklevel=2)
    return Packing(*fields)


def _columns(**arguments: typing.Any) -> list[typing.Any]:
    """Refuses what would be read by its keys, and gives each Series as an array.

    It looks at types alone, as a Series shows its labels as attributes, and imports no pandas.
    """
    indexes = {}
    for name, values in arguments.items():
        kind = type(values)
        if hasattr(kind, "to_numpy") and (hasattr(kind, "dtype") or hasattr(kind, "to_pylist")):
            if hasattr(kind, "iloc"):
                indexes[name] = values.index
            arguments[name] = _as_array(values)
        elif isinstance(values, ValuesView):
            arguments[name] = list(values)
        elif any(hasattr(kind, sign) for sign in ("keys", "columns", "column_names")):
            raise TypeError(f"{name} has the type {kind.__name__}; expected a sequence of numbers, "
                            "such as one column of a table or mapping.values()")
    if indexes:
        (first, index), *others = indexes.items()
        for name, other in others:
            if len(other) == len(index) and not other.equals(index):
                warnings.warn(f"the indexes of {first} and {name} differ, and their values were "
                              "paired by position; reindex one to pair them by label", stacklevel=3)
                break
    return list(arguments.values())


def _as_array(column: typing.Any) -> object:
    """Iterating over a column would widen a float32, which then prints as another decimal.

    Only a plain column of numbers is safe as an array. Any other goes as Python's own values, where
    a null is None and no integer is too wide.
    """
    if hasattr(type(column), "iloc"):
        if not hasattr(column.dtype, "pyarrow_dtype"):
            return _pandas_array(column)
        column = column.array.__arrow_array__()
    is_arrow = hasattr(type(column), "to_pylist")
    if is_arrow and hasattr(column.type, "index_type"):
        column = column.cast(column.type.value_type)
    kind = str(column.type if is_arrow else column.dtype).lower()
    nulls = column.null_count if is_arrow else column.null_count()
    if nulls == 0 and kind in _PLAIN_KINDS and importlib.util.find_spec("numpy") is not None:
        return column.__array__() if is_arrow else column.to_numpy()
    values = column.to_pylist() if is_arrow else column.to_list()
    return array.array("f", values) if nulls == 0 and kind in ("float", "float32") else values


def _pandas_array(column: typing.Any) -> object:
    """Older pandas gives a nullable column as Python's own numbers, unless it is told the type."""
    if not hasattr(column.dtype, "numpy_dtype"):
        return column.to_numpy()
    if column.isna().any():
        return column.to_numpy(float, na_value=float("nan"))
    return column.to_numpy(column.dtype.numpy_dtype)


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
