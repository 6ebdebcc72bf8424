from collections.abc import Callable

from ._results import Plan

# Takes the time limit, the memory limit, and whether this thread gets signals.
options: Callable[[float | None, int | None, bool], object]

# Each takes a number, two sequences and the options, and returns the fields of its result.
solve: Callable[[object, object, object, object], tuple[int, Plan[int], int, str]]
pack: Callable[[object, object, object, object], tuple[int, Plan[bool], int, str]]
