from collections.abc import Callable
from typing import Any

from ._results import Plan

__version__: str

# Takes the time limit, the memory limit, the gap, and whether this thread gets signals.
options: Callable[[float | None, int | None, float, bool], object]

# Takes K, L, R and the options, and returns the fields of a Solution.
solve: Callable[[object, object, object, object], tuple[int, Plan[int], int, str]]

# Takes the capacity, the weights, the profits, the copies and the options. Returns the fields of a
# Packing, those that a Total adds, and the notes for a warning.
pack: Callable[
    [object, object, object, object, object],
    tuple[
        tuple[Any, Plan[bool], Any, str, Any, Plan[int] | None],
        tuple[bool, list[int] | None, list[int] | None],
        list[str],
    ],
]
