"""The columns and scalars of pandas, polars and pyarrow, in a form that the compiled half reads.

Each library is known by a method that its types have, so none is imported. A narrow float must
never be widened: 0.1 as a float32 would then print as another decimal.
"""

from __future__ import annotations

import array
import importlib.util
import struct
import typing
import warnings
from collections.abc import ValuesView

# As pyarrow and polars name them. The narrow floats have their codes for struct.
NARROW_FLOATS = {"halffloat": "e", "float16": "e", "float": "f", "float32": "f"}
PLAIN_KINDS = {f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)} | {
    "double", "float64", *NARROW_FLOATS}


def readable(**arguments: typing.Any) -> list[typing.Any]:
    """Refuses what would be read by its keys.

    It looks at types alone, as a Series shows its labels as attributes.
    """
    indexes = {}
    for name, values in arguments.items():
        kind = type(values)
        if any(hasattr(kind, sign) for sign in ("columns", "column_names")):
            raise refusal(name, kind)
        if hasattr(kind, "as_py"):
            arguments[name] = from_arrow_scalar(values)
        elif hasattr(kind, "to_pylist"):
            arguments[name] = from_arrow(values)
        elif hasattr(kind, "isna"):
            if hasattr(kind, "iloc"):
                indexes[name] = values.index
            arguments[name] = from_pandas(values.array if hasattr(kind, "array") else values)
        elif hasattr(kind, "null_count"):
            arguments[name] = from_polars(values)
        elif hasattr(kind, "to_numpy"):
            arguments[name] = values.to_numpy()
        elif isinstance(values, ValuesView):
            arguments[name] = list(values)
        elif hasattr(kind, "keys"):
            raise refusal(name, kind)
    if indexes:
        (first, index), *others = indexes.items()
        for name, other in others:
            if len(other) == len(index) and not other.equals(index):
                warnings.warn(f"the indexes of {first} and {name} differ, and their values were "
                              "paired by position; reindex one to pair them by label", stacklevel=3)
                break
    return list(arguments.values())


def refusal(name: str, kind: type) -> TypeError:
    return TypeError(f"{name} has the type {kind.__name__}; expected a sequence of numbers, "
                     "such as one column of a table or mapping.values()")


def as_printed(value: float, code: str) -> float:
    """The shortest decimal that gives this narrow float. A whole one means itself."""
    if value.is_integer():
        return value
    bits = struct.pack(code, value)
    rounded = (float(f"{value:.{digits}g}") for digits in range(1, 10))
    return next((each for each in rounded if struct.pack(code, each) == bits), value)


def from_values(values: list[typing.Any], kind: str) -> object:
    """Python's own values, among which a null is None and no integer is too wide."""
    code = NARROW_FLOATS.get(kind)
    if code is None or None in values:
        return values
    if code == "f":
        return array.array(code, values)
    return [as_printed(float(value), code) for value in values]


def is_plain(kind: str, nulls: int) -> bool:
    return nulls == 0 and kind in PLAIN_KINDS and importlib.util.find_spec("numpy") is not None


def stored_kind(arrow_type: typing.Any) -> str:
    """Below any extension, dictionary or encoding of runs."""
    if hasattr(arrow_type, "storage_type"):
        return stored_kind(arrow_type.storage_type)
    if hasattr(arrow_type, "index_type") or hasattr(arrow_type, "run_end_type"):
        return stored_kind(arrow_type.value_type)
    return str(arrow_type)


def from_arrow_scalar(scalar: typing.Any) -> object:
    value, code = scalar.as_py(), NARROW_FLOATS.get(stored_kind(scalar.type))
    return value if code is None or value is None else as_printed(float(value), code)


def from_arrow(column: typing.Any) -> object:
    if hasattr(column.type, "index_type") and str(column.type.value_type) in PLAIN_KINDS:
        column = column.cast(column.type.value_type)
    if is_plain(str(column.type), column.null_count):
        return column.__array__()
    return from_values(column.to_pylist(), stored_kind(column.type))


def from_polars(column: typing.Any) -> object:
    kind = str(column.dtype).lower()
    if is_plain(kind, column.null_count()):
        return column.to_numpy()
    return from_values(column.to_list(), kind)


def from_pandas(values: typing.Any) -> object:
    """Takes the array behind a Series or an Index. It widens some types unless it is told them."""
    dtype = values.dtype
    if hasattr(dtype, "pyarrow_dtype"):
        return from_arrow(values.__arrow_array__())
    if dtype.kind in "iufO" and values.isna().any():
        return values.to_numpy(object, na_value=float("nan"))
    if hasattr(dtype, "categories"):
        return from_pandas(values.categories.array.take(values.codes))
    return values.to_numpy(getattr(dtype, "numpy_dtype", getattr(dtype, "subtype", None)))
