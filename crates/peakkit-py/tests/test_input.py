"""What the functions take, and how they refuse the rest."""

import datetime
import io
import tracemalloc
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pytest
from support import X, ignore_hints, spectra

import peakkit as pk

Y = np.round(spectra(1)[0] * 10 + 10)
METHODS: list[Callable[..., Any]] = [pk.find, pk.fit, pk.isotonic, pk.extrema, pk.smooth]
METHODS += [pk.baseline, pk.decompose, pk.forecast, lambda *data: pk.segment(*data, segments=2)]


def containers() -> list[Any]:
    read_only = Y.copy()
    read_only.flags.writeable = False
    unaligned = np.frombuffer(b"\0" + Y.tobytes(), offset=1)
    types = ["u1", "i2", "i8", "f2", "f4", ">f8", "g", "O"]
    arrays = [np.repeat(Y, 2)[::2], read_only, unaligned, np.ma.array(Y), *map(Y.astype, types)]
    return [*arrays, Y.tolist(), tuple(Y), pd.Series(Y), pd.Series(Y, dtype="Int32"), pl.Series(Y)]


@pytest.mark.parametrize("y", containers())
def test_every_container_gives_the_same_peaks(y: Any) -> None:
    assert pk.find(y).area.tolist() == pk.find(Y).area.tolist() != []


def test_each_way_to_be_missing_is_skipped_with_a_warning() -> None:
    gap = np.arange(len(Y)) == 17
    holed = [None if missing else value for value, missing in zip(Y, gap, strict=True)]
    masked = np.ma.array(np.where(gap, 1e6, Y), mask=gap)
    expected = pk.find(Y[~gap], np.flatnonzero(~gap))
    ways: list[Any] = [holed, masked, pd.Series(holed, dtype="Float64"), pl.Series(holed)]
    for y in [*ways, np.where(gap, np.nan, Y)]:
        with pytest.warns(pk.PeakkitWarning, match="values: 1, the first at index 17") as caught:
            peaks = pk.find(y)
        assert caught[0].filename == __file__
        assert peaks.index.tolist() == expected.x.tolist()
        assert peaks.area.tolist() == expected.area.tolist()


@ignore_hints
def test_contiguous_float64_is_not_copied() -> None:
    y = np.zeros(1_000_000)
    tracemalloc.start()
    pk.extrema(y)
    pk.signal.find_peaks(y)
    pk.find_many(y.reshape(10, -1), all=True)
    _, most = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert most < y.nbytes / 4


def test_a_pandas_index_serves_as_x_if_it_can() -> None:
    assert pk.find(pd.Series(Y, X)).position.tolist() == pk.find(Y, X).position.tolist()
    named = pd.Series(Y, [f"row {i}" for i in range(len(Y))])
    assert pk.find(named).position.tolist() == pk.find(Y).position.tolist()


@pytest.mark.parametrize(
    ("index", "unit", "step"),
    [
        (pd.date_range("2020-01-01", periods=300, freq="D"), "days", 1),
        (pd.date_range("2020-03-28", periods=300, freq="h", tz="Europe/Paris"), "seconds", 3600),
        (pd.date_range("2020-01-01", periods=300, freq="7ns"), "seconds", 7e-9),
        (pd.timedelta_range("0s", periods=300, freq="250ms"), "seconds", 0.25),
    ],
)
def test_times_come_back_as_times(index: pd.Index, unit: str, step: float) -> None:
    plain, peaks = pk.find(Y), pk.find(pd.Series(Y, index))
    assert peaks.x_unit == unit
    assert peaks.to_pandas()["x"].tolist() == index[plain.index].tolist()
    assert pl.DataFrame(peaks)["x"].to_pandas().tolist() == index[plain.index].tolist()
    np.testing.assert_allclose(peaks.width, plain.width * step)
    apart = pk.find(pd.Series(Y, index), distance=index[30] - index[0])
    assert apart.index.tolist() == pk.find(Y, distance=30).index.tolist()
    peaks.plot().figure.canvas.draw()


def test_dates_of_any_kind_serve_as_x_and_as_keywords() -> None:
    days = [datetime.date(2020, 3, 1) + datetime.timedelta(day) for day in range(15)]
    y = 15000 * np.exp(-((np.arange(15) - 21) ** 2) / 100)
    kinds: list[Any] = [days, pl.Series(days), pd.PeriodIndex(days, freq="D"), pd.Series(days)]
    horizons = ["2020-05-01", datetime.date(2020, 5, 1), pd.Timestamp("2020-05-01")]
    for x in kinds:
        for horizon in horizons:
            wave = pk.forecast(y, x, horizon=horizon)
            assert (wave.location, wave.horizon) == tuple(
                np.array(["2020-03-22", "2020-05-01"], "M8")
            )
    assert wave.predict("2020-03-22") == pytest.approx(15000)
    with pytest.raises(TypeError, match="horizon is 30, but must be a date"):
        pk.forecast(y, days, horizon=30)


@ignore_hints
@pytest.mark.parametrize("method", METHODS)
def test_bad_data_name_the_cause_and_the_index(method: Callable[..., Any]) -> None:
    cases: list[tuple[Any, type[Exception], str]] = [
        (([1, np.nan, 2, np.inf, 1],), ValueError, r"y\[3\] is inf"),
        (([1, 2, 1], [0, -np.inf, 2]), ValueError, r"x\[1\] is -inf"),
        (([1, 2, 1], [0, 1]), ValueError, "x has 2 values, but y has 3"),
        (([1, 2, "3"],), TypeError, r"y\[2\] is '3'"),
        (([1, 10**400],), ValueError, r"y\[1\] is too large"),
        (([1j, 2],), TypeError, "complex128"),
        ((np.ones((2, 3)),), ValueError, r"shape \(2, 3\)"),
        ((3.0,), ValueError, r"shape \(\)"),
        (([np.nan] * 3,), ValueError, "every value is missing"),
    ]
    for data, kind, message in cases:
        with pytest.raises(kind, match=message):
            method(*data)


@ignore_hints
@pytest.mark.parametrize("method", METHODS)
def test_tiny_and_extreme_data_give_a_result_or_a_value_error(method: Callable[..., Any]) -> None:
    random, results = np.random.default_rng(0), 0
    for count in [0, 1, 2, 3, 4, 9] * 8:
        y, x = random.choice([0, 1, 2, 1, 0, 3, 1e308, -1e308, 5e-324, np.nan], (2, count))
        try:
            results += len(repr(method(y, x if random.random() < 0.5 else None))) > 0
        except ValueError as error:
            assert str(error)
    assert results > 0


def test_an_error_names_the_callers_index_after_sorting() -> None:
    with pytest.raises(ValueError, match=r"y\[0\] is 1e308"):
        pk.find([1e308, 1, 2, 1], [3, 2, 1, 0])


@pytest.mark.parametrize(
    ("method", "keywords", "kind", "message"),
    [
        (pk.find, {"top": -1}, ValueError, "top is -1"),
        (pk.find, {"top": 2.5}, TypeError, "top is 2.5, but must be a whole number"),
        (pk.find, {"prominence": "high"}, TypeError, "prominence is 'high'"),
        (pk.find, {"prominence": (3, 1)}, ValueError, "at least 3 and at most 1"),
        (pk.find, {"beats": True, "height": 0}, ValueError, "beats cannot go with height"),
        (pk.fit, {"sections": 2, "penalty": 1}, ValueError, "sections cannot go with penalty"),
        (pk.fit, {"weights": -Y}, ValueError, r"weights\[0\]"),
        (pk.segment, {}, TypeError, "needs one of"),
        (pk.extrema, {"window": 4}, ValueError, "window"),
        (pk.smooth, {"robust": True}, ValueError, "robust needs keep_peaks"),
        (pk.decompose, {"shape": "box"}, ValueError, "'box', but must be one of 'auto', 'gauss'"),
    ],
)
def test_bad_keywords_are_named(method: Any, keywords: Any, kind: Any, message: str) -> None:
    with pytest.raises(kind, match=message):
        method(Y, **keywords)


def test_read_takes_the_commands_flags_and_names_faults(tmp_path: Path) -> None:
    text = b"day,a,b\n2020-03-01,1,-1\n2020-03-02,2,5\n"
    data = pk.read(io.BytesIO(text), y=["b", 2], missing=-1)
    np.testing.assert_equal(data.ys, [[np.nan, 5], [1, 2]])
    assert data.x[1] == np.datetime64("2020-03-02")
    assert list(data.to_pandas()) == ["x", "y", "y_2"]
    with pytest.raises(FileNotFoundError, match="absent.csv"):
        pk.read(tmp_path / "absent.csv")
    with pytest.raises(ValueError, match="nothing"):
        pk.read(io.BytesIO(text), y="nothing")


def test_the_readers_advice_names_keywords_that_work() -> None:
    ambiguous = "1;1.234\n2;2.345\n"
    with pytest.raises(ValueError, match='decimal="point" or decimal="comma"'):
        pk.read(io.StringIO(ambiguous))
    assert pk.read(io.StringIO(ambiguous), decimal="point").y.tolist() == [1.234, 2.345]
    with pytest.raises(ValueError, match="max_memory="):
        pk.read(io.StringIO("1\n" * 999), max_memory=9000)
    assert pk.read(io.StringIO("1\n" * 999), max_memory=2**20).rows == 999
    with pytest.warns(pk.PeakkitWarning, match="no_dates=True"):
        pk.read(io.StringIO("20150228,1\n20150301,2\n"))


@ignore_hints
def test_read_takes_series_by_column_by_row_or_as_one() -> None:
    text = "1 5 7\n2 8 3\n3 4 9\n"
    assert pk.read(io.StringIO(text), each_column=True).ys.tolist() == [[5, 8, 4], [7, 3, 9]]
    assert pk.read(io.StringIO(text), flatten=True).y.tolist() == [1, 5, 7, 2, 8, 3, 3, 4, 9]
    rows = pk.read(io.StringIO("id,10,20,30\na,5,8,4\nb,7,3,9\n"), each_row=True)
    assert (rows.x.tolist(), rows.ys.tolist()) == ([10, 20, 30], [[5, 8, 4], [7, 3, 9]])
