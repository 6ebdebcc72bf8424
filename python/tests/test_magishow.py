import array
import contextlib
import dataclasses
import doctest
import importlib.metadata
import io
import json
import os
import pickle
import random
import re
import signal
import subprocess
import sys
import threading
import time
import warnings
from collections import ChainMap, UserDict
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import magishow

ROOT = Path(__file__).resolve().parents[2]
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


def points(low, high, trick):
    return abs(trick - (low + high) // 2) if low <= trick <= high else 0


def best_by_table(budget, choices):
    """Each entry of choices lists the pairs of cost and gain of which one is picked."""
    best = [0] * (budget + 1)
    for pairs in choices:
        best = [max(best[room - cost] + gain for cost, gain in pairs if cost <= room)
                for room in range(budget + 1)]
    return best[budget]


def assert_best(K, L, R, score):
    found = magishow.solve(K, L, R)
    assert (found.score, found.bound, found.status) == (score, score, "optimal")
    assert len(found.tricks) == len(L) and sum(map(abs, found.tricks)) <= K
    assert sum(map(points, L, R, found.tricks)) == score


def pack_hard(**limits):
    dice = random.Random(1)
    weights = [dice.randrange(10**15, 10**16) for _ in range(100)]
    return magishow.pack(sum(weights) // 2, weights=weights, profits=weights, **limits)


def test_shows_agree_with_a_table():
    for seed in range(300):
        dice = random.Random(seed)
        K = dice.randint(0, 25)
        L = [dice.randint(-12, 12) for _ in range(dice.randint(0, 6))]
        R = [low + 2 * dice.randint(0, 6) for low in L]
        choices = [[(abs(trick), points(low, high, trick)) for trick in range(-K, K + 1)]
                   for low, high in zip(L, R)]
        assert_best(K, L, R, best_by_table(K, choices))


def test_knapsacks_agree_with_a_table():
    for seed in range(300):
        dice = random.Random(seed)
        capacity, count = dice.randint(0, 100), dice.choice([0, 1, 5, 20, 300])
        weights, profits = ([dice.randint(0, 40) for _ in range(count)] for _ in range(2))
        found = magishow.pack(capacity, weights=weights, profits=tuple(profits))
        choices = [[(0, 0), item] for item in zip(weights, profits)]
        assert found.profit == best_by_table(capacity, choices), seed
        assert np.dot(found.taken, weights) <= capacity
        assert np.dot(found.taken, profits) == found.profit


def test_official_shows():
    shows = sorted(Path(os.environ.get("MAGISHOW_DATA") or ROOT / "../shared/data")
                   .glob("official/*.in"))
    if not shows:
        assert not os.environ.get("MAGISHOW_NO_SKIPS"), "other people's data is missing"
        pytest.skip("other people's data is missing; see docs/contributing.md")
    for show in shows:
        N, K, *ends = map(int, show.read_text().split())
        assert_best(K, ends[:N], ends[N:], int(show.with_suffix(".ans").read_text().split()[0]))


@pytest.mark.parametrize("kind", ["i1", "u1", "i2", "u2", "i4", "u4", "i8", "u8", ">i4", "O"])
def test_arrays_of_any_integer_type_and_stride(kind):
    top = 10**9 if kind == "O" else min(np.iinfo(kind).max, 10**12)
    table = np.random.default_rng(1).integers(top // 2, top, (1200, 2)).astype(kind)
    table[:, 1] = table[:, 1] % 100
    unaligned = np.zeros(1200, [("pad", "i1"), ("value", kind)])["value"]
    unaligned[:] = table[:, 0]
    for weights, profits in [(table[:, 0], table[:, 1]), (table[::-3, 0], table[::3, 1].copy()),
                             (unaligned, table[:, 1])]:
        found = magishow.pack(np.int64(9 * top), weights=weights, profits=profits)
        plain = magishow.pack(9 * top, weights=weights.tolist(), profits=profits.tolist())
        assert (found.profit, found.taken) == (plain.profit, plain.taken)


def test_other_sequences():
    assert_best(5, array.array("b", [3, -2, -2, 2]), (5, 2, 0, 6), 5)
    assert magishow.pack(3, weights=range(4), profits=memoryview(bytes([1, 1, 1, 1]))).profit == 3


@pytest.mark.parametrize("arguments, error, message", [
    ({"profits": [1, Fraction(1, 3)]}, TypeError, r"profits\[1\] has the type .*Fraction"),
    ({"weights": [1, float("nan")]}, ValueError, r"weights\[1\] is nan"),
    ({"weights": np.array([1, np.inf], "f4")}, ValueError, r"weights\[1\] is inf"),
    ({"profits": [Decimal("-Infinity"), 1]}, ValueError, r"profits\[0\] is -Infinity"),
    ({"profits": pd.Series([1, None])}, ValueError, r"profits\[1\] is nan"),
    ({"profits": pd.Series([1, None], dtype="Int64")}, ValueError, r"profits\[1\] is nan"),
    ({"profits": [1, 1e30]}, OverflowError, r"profits\[1\] is too large"),
    ({"weights": [1, -1e-30]}, ValueError, r"weights\[1\] is negative"),
    ({"weights": UserDict({0: 1, 1: 2})}, TypeError, "weights has the type UserDict"),
    ({"weights": ChainMap({0: 1, 1: 2})}, TypeError, "weights has the type ChainMap"),
    ({"weights": pd.DataFrame([[1, 2], [3, 4]])}, TypeError, "weights has the type DataFrame"),
    ({"copies": {0: 1, 1: 2}}, TypeError, "copies has the type dict"),
    ({"copies": [1]}, ValueError, "weights has 2 values, and copies has 1"),
    ({"copies": [1, -1]}, ValueError, r"copies\[1\] is negative"),
    ({"copies": [1, 1.5]}, TypeError, r"copies\[1\] is 1.5; expected a whole"),
    ({"copies": -1}, ValueError, "copies is negative"),
    ({"copies": "2"}, TypeError, "copies has the type str"),
    ({"weights": np.ma.array([1, 2], mask=[0, 1])}, TypeError, r"weights\[1\]"),
    ({"weights": [1, "2"]}, TypeError, r"weights\[1\] has the type str"),
    ({"weights": "12"}, TypeError, "weights has the type str"),
    ({"weights": {1: 1, 2: 2}}, TypeError, "weights has the type dict"),
    ({"weights": None}, TypeError, "weights has the type NoneType"),
    ({"profits": [3.7e-6, 0], "copies": 10**18, "capacity": 10**18, "weights": [0, 1]}, ValueError,
     r"profits\[0\] would be rounded to 0"),
    ({"gap": -0.1}, ValueError, "gap is -0.1"),
    ({"gap": "1%"}, TypeError, "gap is '1%'"),
    ({"weights": np.ones((2, 1), int)}, ValueError, "weights has 2 dimensions"),
    ({"weights": [1]}, ValueError, "weights has 1 values, and profits has 2"),
    ({"weights": range(10**9), "profits": range(10**9)}, ValueError, "at most 20000000"),
    ({"weights": [1, -1]}, ValueError, r"weights\[1\] is negative"),
    ({"profits": [2**62, 1]}, ValueError, r"profits\[0\] is too large"),
    ({"profits": [1, 2**63]}, OverflowError, r"profits\[1\] is too large"),
    ({"weights": np.array([1, 2**63], "u8")}, OverflowError, r"weights\[1\] is too large"),
    ({"capacity": float("inf")}, ValueError, "capacity is inf"),
    ({"capacity": -1}, ValueError, "capacity is negative"),
    ({"time_limit": "1"}, TypeError, "time_limit"),
    ({"time_limit": float("nan")}, ValueError, "time_limit"),
    ({"memory_limit_mib": 1.5}, TypeError, "memory_limit_mib"),
    ({"memory_limit_mib": -1}, ValueError, "memory_limit_mib"),
])
def test_pack_refuses(arguments, error, message):
    with pytest.raises(error, match=message):
        magishow.pack(**{"capacity": 5, "weights": [1, 2], "profits": [1, 2], **arguments})


@pytest.mark.parametrize("K, L, R, message", [
    (5, [0, 3], [0, 1], r"L\[1\] and R\[1\]: L is above R"),
    (5, [0], [1], r"L\[0\] and R\[0\]: L \+ R is odd"),
    (5, [0], [10**12], r"R\[0\]: an end is too large"),
    (-1, [], [], "K is -1"),
    (5, [0, float("nan")], [0, 2], r"L\[1\] is nan"),
])
def test_solve_refuses(K, L, R, message):
    with pytest.raises(ValueError, match=message):
        magishow.solve(K, L, R)


def test_solve_takes_whole_floats():
    highs = [5.0, Decimal("2.0"), np.float32(0), 6]
    found = magishow.solve(5.0, pd.Series([3.0, -2, -2, 2]), highs)
    assert (found.score, found.tricks, type(found.score)) == (5, [0, 2, 0, 2], int)
    with pytest.raises(TypeError, match=r"R\[300\] is -2.5; expected a whole number"):
        magishow.solve(5, [-4] * 301, np.array([0] * 300 + [-2.5]))


@pytest.mark.parametrize("column, kind", [
    (list, float), (np.array, float), (pd.Series, float),
    (lambda values: np.array(values, "f4"), float),
    (lambda values: np.array(values, "f2"), float),
    (lambda values: np.array(values, ">f8"), float),
    (lambda values: list(np.array(values, "f4")), float),
    (lambda values: pd.Series(values, dtype="f4"), float),
    (lambda values: pd.Series(values, dtype="Float64"), float),
    (lambda values: pd.Series(values, dtype="Float32"), float),
    (lambda values: dict(enumerate(values)).values(), float),
    (lambda values: [Decimal(str(value)) for value in values], Decimal),
    (lambda values: pd.Series([Decimal(str(value)) for value in values]), Decimal),
])
def test_a_float_means_the_decimal_that_it_prints_as(column, kind):
    capacity = kind("0.3")
    found = magishow.pack(capacity, weights=column([0.1, 0.2, 0.25, 0]),
                          profits=column([0.1, 0.7, 0.75, -1]))
    assert found.taken == [True, True, False, False]
    assert (found.profit, found.bound, found.weight) == (kind("0.8"), kind("0.8"), kind("0.3"))
    assert {type(found.profit), type(found.bound), type(found.weight)} == {kind}


def test_floats_of_any_length_are_read_as_they_print():
    dice = random.Random(1)
    for _ in range(2000):
        values = [float(f"{dice.randrange(10 ** dice.randint(1, 9))}e-{dice.randint(0, 7)}")
                  for _ in range(5)]
        found = magishow.pack(1e300, weights=np.array(values), profits=[Decimal(1)] * 5)
        assert found.weight == float(sum(Decimal(repr(value)) for value in values)), values


def test_each_quantity_keeps_its_kind():
    found = magishow.pack(2.5, weights=[1, 1], profits=[2.0, 1])
    assert (type(found.weight), type(found.profit)) == (int, float)
    found = magishow.pack(3, weights=[Decimal("1.5"), 1.0], profits=np.array([2, -1]))
    assert (found.weight, type(found.profit), found.taken) == (Decimal("1.5"), int, [True, False])


def test_computed_floats_give_the_answer_of_their_whole_numbers():
    warnings.filterwarnings("ignore", ".*look computed")
    assert magishow.pack(2, weights=[40 / 60] * 3, profits=[1] * 3).profit == 3
    for seed in range(300):
        dice = random.Random(seed)
        minutes, profits = ([dice.randint(1, 120) for _ in range(20)] for _ in range(2))
        best = best_by_table(480, [[(0, 0), item] for item in zip(minutes, profits)])
        assert magishow.pack(8, weights=np.array(minutes) / 60, profits=profits).profit == best


def test_a_long_decimal_gets_no_tolerance():
    third = Decimal("0.666666666666667")
    assert magishow.pack(2, weights=[third] * 3, profits=[1] * 3).profit == 2


@pytest.mark.parametrize("column", [np.array, list])
def test_a_whole_float32_is_exact(column):
    ends = column(np.array([2**28], "f4"))
    assert magishow.solve(0, [0], ends).score == 2**27
    assert magishow.pack(2**28, weights=ends, profits=[1]).weight == 2**28


@pytest.mark.parametrize("first", ["pass", "sys.modules['numpy'] = None"])
@pytest.mark.parametrize("module, column", [
    ("polars", "Series(values, dtype=polars.Float32)"),
    ("polars", "Series(values)"),
    ("pyarrow", "array(values, pyarrow.float32())"),
    ("pyarrow", "chunked_array([values])"),
])
def test_columns_of_other_libraries_with_and_without_numpy(first, module, column):
    pytest.importorskip(module)
    code = (f"import sys; {first}; import magishow, {module}; values = [0.1, 0.2, 0.25]; "
            f"assert magishow.pack(0.3, weights={module}.{column}).counts == [1, 1, 0]")
    subprocess.run([sys.executable, "-W", "error::UserWarning", "-c", code], check=True)


@pytest.mark.parametrize("column", [
    "pa.array(values)",
    "pa.chunked_array([values[:1], values[1:]], pa.int8())",
    "pa.array(values).dictionary_encode()",
    "pa.array(values).dictionary_encode(null_encoding='encode')",
    "pa.chunked_array([pa.array(values, pa.float32()).dictionary_encode()])",
    "pc.run_end_encode(pa.array(values))",
    "pa.array(values, pa.decimal128(5))",
    "pd.Series(pd.arrays.ArrowExtensionArray(pa.array(values).dictionary_encode()))",
    "pd.Series(values, dtype='int64[pyarrow]')",
    "pd.Series(values, dtype='category')",
    "pd.Index(values)",
    "pd.array(values)",
    "pd.Series(values).array",
    "pd.Categorical(values)",
    "pd.arrays.SparseArray(values, dtype=float)",
    "pl.Series(values)",
    "pl.Series(values, dtype=pl.Int128)",
    "pl.Series(values, dtype=pl.UInt8)",
])
def test_a_column_of_any_type_is_read_and_a_null_is_named(column):
    names = {"pd": pd, "pa": pytest.importorskip("pyarrow"), "pl": pytest.importorskip("polars"),
             "pc": pytest.importorskip("pyarrow.compute")}
    weights = eval(column, {**names, "values": [5, 7, 4]})
    assert magishow.pack(9, weights=weights).counts == [1, 0, 1]
    with pytest.raises((TypeError, ValueError), match=r"weights\[1\]"):
        magishow.pack(9, weights=eval(column, {**names, "values": [5, None, 4]}))


WHOLE_TYPES = [f"{sign}int{bits}" for sign in ("", "u") for bits in (8, 16, 32, 64)]


def assert_first_two_fit(column, whole):
    """The column holds 1, 2 and 3, or a tenth of that. Widened, the first two would not fit."""
    assert magishow.pack(3 if whole else 0.3, weights=column, profits=[2, 2, 1]).profit == 4, column


@pytest.mark.parametrize("kind", WHOLE_TYPES + ["float32", "float64", "object"])
def test_every_column_of_pandas(kind):
    whole = kind in WHOLE_TYPES
    plain = np.array([1, 2, 3] if whole else [0.1, 0.2, 0.3], kind)
    arrays = [plain, pd.array(plain), pd.Categorical(plain), pd.Categorical(pd.array(plain)),
              pd.arrays.SparseArray(plain)]
    for values in arrays:
        for column in values, pd.Series(values), pd.Series(values).array, pd.Index(values):
            assert_first_two_fit(column, whole)
    assert_first_two_fit(pd.RangeIndex(1, 4), True)


@pytest.mark.parametrize("kind", WHOLE_TYPES + ["float16", "float32", "float64"])
def test_every_column_of_pyarrow_and_polars(kind):
    pa, pl = pytest.importorskip("pyarrow"), pytest.importorskip("polars")
    whole = kind in WHOLE_TYPES
    plain = pa.array(np.array([1, 2, 3] if whole else [0.1, 0.2, 0.3], kind))
    extension = pa.ExtensionArray.from_storage(pa.opaque(plain.type, "kilos", "test"), plain)
    for values in (plain, extension, pa.DictionaryArray.from_arrays([0, 1, 2], plain),
                   pa.RunEndEncodedArray.from_arrays([1, 2, 3], plain),
                   pa.RunEndEncodedArray.from_arrays([1, 2, 3], extension)):
        in_pandas = pd.arrays.ArrowExtensionArray(values)
        for column in values, pa.chunked_array([values[:1], values[1:]]), in_pandas:
            assert_first_two_fit(column, whole)
        assert magishow.pack(values[2], weights=values, profits=[2, 2, 1]).profit == 4
    assert_first_two_fit(pl.from_arrow(plain), whole)


def test_a_pyarrow_scalar_is_a_number():
    pa, pc = pytest.importorskip("pyarrow"), pytest.importorskip("pyarrow.compute")
    weights = pa.array([4, 5])
    found = magishow.pack(pc.sum(weights), weights=weights, profits=[9, 1], copies=pa.scalar(2))
    assert found.counts == [2, 0]
    assert magishow.solve(pc.min(weights), [1], [3]).score == 1


def test_an_integer_past_the_range_is_named():
    polars = pytest.importorskip("polars")
    with pytest.raises(OverflowError, match=r"weights\[1\] is too large"):
        magishow.pack(9, weights=polars.Series([1, 2**100], dtype=polars.Int128))


def test_without_profits_it_warns_once_of_another_set_or_a_miss():
    with pytest.warns(UserWarning, match="another set") as caught:
        found = magishow.pack(200, weights=[120, 80, 150, 50])
    assert len(caught) == 1 and caught[0].filename == __file__
    assert sorted([found.taken, found.other]) == [[0, 0, 1, 1], [1, 1, 0, 0]]
    assert isinstance(found, magishow.Packing) and {type(each) for each in found.other} == {bool}
    assert repr(found).endswith(f"fewest=True, other={found.other}, above=None)")
    assert pickle.loads(pickle.dumps(found)) in {found}
    with pytest.warns(UserWarning, match="no set adds up.* 1 too little.*look computed") as caught:
        found = magishow.pack(3, weights=[1, 11 / 3], copies=2)
    assert len(caught) == 1 and (found.counts, found.other, found.above) == ([2, 0], None, [0, 1])
    with pytest.warns(UserWarning, match="5 too much"):
        assert magishow.pack(-9, weights=[-4, 3]).profit == -4
    assert magishow.pack(1, weights=[1], profits=[1]).other is None


def test_without_profits_it_takes_the_fewest_weights():
    warnings.filterwarnings("ignore", "another set|no set")
    assert magishow.pack(50, weights=[30, 9, 11, 50, 20]).counts == [0, 0, 0, 1, 0]
    assert magishow.pack(51.5, weights=[30, 9, 11, 50, 20]).counts == [0, 0, 0, 1, 0]
    assert magishow.pack(63, weights=[1, 5, 10, 25], copies=10**18).counts == [3, 0, 1, 2]
    with pytest.raises(ValueError, match=r"10\*\*18 for unlimited copies"):
        magishow.pack(63, weights=[1, 5], copies=float("inf"))


def test_without_profits_the_weights_add_up_to_the_capacity():
    found = magishow.pack(358.4, weights=[310.4, 125.15, 88, -40])
    assert (found.profit, found.weight, found.counts) == (358.4, 358.4, [1, 0, 1, 1])
    with pytest.warns(UserWarning, match="no set adds up"):
        found = magishow.pack(-6, weights=np.array([-4, 9]), copies=[3, 1])
    assert (found.profit, found.taken, found.counts) == (-8, [True, False], [2, 0])


def test_a_gap_ends_a_hard_search():
    found = pack_hard(gap=1e-6)
    assert found.status == "optimal" and found.profit < found.bound <= found.profit * (1 + 1e-6)


def test_rounding_warns_once():
    with pytest.warns(UserWarning, match="look computed") as caught:
        found = magishow.pack(1, weights=[0.1 + 0.2, 0.7, 1 / 3], profits=[1 / 3, 1e5, 1e-9])
    assert len(caught) == 1 and caught[0].filename == __file__
    assert found.taken == [True, True, False]


def test_series_with_other_indexes_are_paired_by_position_with_a_warning():
    weights = pd.Series([1, 2], index=["keys", "columns"])
    assert magishow.pack(1, weights=weights, profits=weights * 3).profit == 3
    with pytest.warns(UserWarning, match="indexes of weights and profits differ") as caught:
        assert magishow.pack(1, weights=weights, profits=weights[::-1]).profit == 2
    assert len(caught) == 1 and caught[0].filename == __file__


def test_copies():
    items = {"weights": [4, 5, 3], "profits": [8, 10, 5]}
    for copies, counts in [(2, [2, 1, 1]), (np.array([3.0, 0, 9]), [3, 0, 1]), (0, [0, 0, 0]),
                           (10**18, [4, 0, 0]), (None, [1, 1, 1])]:
        found = magishow.pack(16, **items, copies=copies)
        assert found.counts == counts and found.weight == np.dot(counts, items["weights"])
        assert found.taken == [count > 0 for count in counts]
        assert {type(each) for each in found.taken} == {bool}
        assert {type(each) for each in found.counts} == {int}


@pytest.fixture
def command():
    path = ROOT / "build/magishow"
    if not path.exists() and not os.environ.get("MAGISHOW_NO_SKIPS"):
        pytest.skip("build/magishow is missing; run make")
    return path


def test_the_command_gets_the_same_sets_for_a_total(command):
    for seed in range(500 * int(os.environ.get("MAGISHOW_EFFORT", 1))):
        dice = random.Random(seed)
        parts, most = dice.choice([60, 12, 7]), dice.choice([20, 500])
        wholes = [dice.randint(-most * (seed % 2), most) for _ in range(dice.randint(1, 9))]
        total = (sum(each for each in wholes if dice.random() < 0.4) + dice.randint(0, 1)) / parts
        amounts = [each / parts for each in wholes]
        answer = subprocess.run([command, "pack", "--json", "--rows", "1-", f"--total={total!r}"],
                                input="\n".join(map(repr, amounts)), text=True, capture_output=True)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = magishow.pack(total, weights=amounts)
        expected = json.loads(answer.stdout)
        for field in "profit", "taken", "fewest", "other", "above":
            assert getattr(found, field) == expected[field], seed
        assert len(caught) == bool(answer.stderr), seed


def test_the_command_gets_the_same_profits(command):
    for seed in range(200):
        dice = random.Random(seed)

        def amount(low):
            return round(dice.uniform(low, 50), dice.choice([0, 1, 2] + [17] * (seed % 2)))

        rows = [(amount(0), amount(-10), dice.randint(0, 4)) for _ in range(dice.randint(1, 12))]
        capacity = 3 * amount(0)
        sheet = "".join(f"{weight!r},{profit!r},{count}\n" for weight, profit, count in rows)
        answer = subprocess.run([command, "pack", "--json", "--copies", "n", "--capacity",
                                 repr(capacity)], input="weight,profit,n\n" + sheet, text=True,
                                capture_output=True, check=True)
        weights, profits, copies = zip(*rows)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            found = magishow.pack(capacity, weights=np.array(weights), copies=copies,
                                  profits=profits)
        assert found.profit == json.loads(answer.stdout)["profit"], seed
        assert bool(caught) == ("computed" in answer.stderr), seed


def test_results_are_values():
    def packing(profit):
        return magishow.pack(9, weights=[4, 5], profits=[profit, 1], copies=2)

    def solution(magic):
        return magishow.solve(magic, [1, 1], [3, 3])

    for make in packing, solution:
        assert make(1) == make(1) != make(2) == pickle.loads(pickle.dumps(make(2)))
        assert len({make(1), make(1), make(2)}) == 2
    assert magishow.solve(1, [1, 2], [3, 4]) != magishow.solve(1, [2, 1], [4, 3])
    plain = dataclasses.asdict(packing(2))
    assert plain == {"profit": 4, "taken": [True, False], "bound": 4, "status": "optimal",
                     "weight": 8, "counts": [2, 0]}
    assert {type(plain["taken"]), type(dataclasses.asdict(solution(1))["tricks"])} == {list}


def test_results_that_version_1_2_pickled_still_load():
    solution, packing = pickle.loads((ROOT / "python/tests/results-1.2.pickle").read_bytes())
    assert solution == magishow.solve(5, [3, -2, -2, 2], [5, 2, 0, 6])
    assert dataclasses.astuple(packing) == (20, [False, False, True, True], 20, "optimal", None,
                                            [0, 0, 1, 1])
    with pytest.raises(TypeError):
        packing.taken.append(True)


def test_weights_and_profits_cannot_be_swapped():
    with pytest.raises(TypeError):
        magishow.pack(5, [1], [1])


def test_limits_leave_a_packing_and_a_bound():
    for limits, status in [({"time_limit": 0.05}, "time_limit"),
                           ({"memory_limit_mib": 1}, "memory_limit")]:
        found = pack_hard(**limits)
        assert found.status == status and 0 < found.profit < found.bound


def test_results_are_read_only_short_and_can_be_pickled():
    found = magishow.solve(10**6, [1] * 10**5, [3] * 10**5)
    assert len(repr(found)) < 120 and "100000 in all" in repr(found)
    for name in ("score", "tricks", "other"):
        with pytest.raises(AttributeError):
            setattr(found, name, 0)
    with pytest.raises(TypeError):
        found.tricks[0] = 0
    again = pickle.loads(pickle.dumps(found))
    assert (repr(again), again.tricks) == (repr(found), [1] * 10**5)


def test_other_threads_solve_while_one_does():
    with ThreadPoolExecutor() as pool:
        started = time.monotonic()
        hard = pool.submit(pack_hard, time_limit=2)
        time.sleep(0.2)
        assert magishow.solve(5, [3, -2, -2, 2], [5, 2, 0, 6]).score == 5
        assert time.monotonic() - started < 2 and not hard.done()
        assert hard.result().status == "time_limit"


def test_ctrl_c_stops_a_solve():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job starts without it.
    threading.Timer(0.3, signal.raise_signal, [signal.SIGINT]).start()
    started = time.monotonic()
    with pytest.raises(KeyboardInterrupt):
        pack_hard(time_limit=20)
    assert time.monotonic() - started < 10
    assert magishow.pack(1, weights=[1], profits=[7]).profit == 7


def test_the_typed_uses_run():
    subprocess.run([sys.executable, ROOT / "python/tests/typed_use.py"], check=True)


def test_numpy_is_not_needed():
    code = "import sys; sys.modules['numpy'] = None; import magishow; magishow.solve(1, [1], [3])"
    subprocess.run([sys.executable, "-c", code], check=True)


def test_the_examples_in_the_docs():
    assert doctest.testmod(magishow) == (0, 2)
    for page in ("README.md", "docs/library.md"):
        text = "".join(re.findall(r"```pycon\n(.*?)```", (ROOT / page).read_text("utf-8"), re.S))
        example = doctest.DocTestParser().get_doctest(text, {}, page, page, 0)
        with contextlib.redirect_stdout(io.StringIO()) as report:
            failed, tried = doctest.DocTestRunner().run(example)
        assert tried > 0 and failed == 0, report.getvalue()


def test_the_version_is_the_projects():
    version = importlib.metadata.version("magishow")
    assert version == magishow.__version__
    assert f"project(magishow VERSION {version} " in (ROOT / "CMakeLists.txt").read_text()
