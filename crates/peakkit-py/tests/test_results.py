"""The ways out of a result: tables, text, pictures, pickles and warnings."""

import pickle
from collections.abc import Callable
from pathlib import Path
from typing import Any

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import polars as pl
import pytest
from support import SUNSPOTS, X, ignore_hints, python, spectra

import peakkit as pk

Y = spectra(1)[0]
CALLS: dict[str, Callable[[], Any]] = {
    "find": lambda: pk.find(Y, X),
    "nothing": lambda: pk.find([]),
    "fit": lambda: pk.fit(Y, X),
    "isotonic": lambda: pk.isotonic(Y, X),
    "segment": lambda: pk.segment(Y, X, segments=4),
    "extrema": lambda: pk.extrema(Y, X, window=21),
    "smooth": lambda: pk.smooth(Y, X, keep_peaks=2),
    "baseline": lambda: pk.baseline(Y, X),
    "decompose": lambda: pk.decompose(Y, X),
    "forecast": lambda: pk.forecast(Y[:100:4], X[:100:4], track=True),
    "read": lambda: pk.read(SUNSPOTS),
    "find_many": lambda: pk.find_many(spectra(3), X),
}


@ignore_hints
@pytest.mark.parametrize("name", CALLS)
def test_every_result_converts_prints_draws_and_pickles(name: str) -> None:
    result = CALLS[name]()
    frame = result.to_pandas()
    pd.testing.assert_frame_equal(
        pl.DataFrame(result).to_pandas(), frame, check_dtype=len(frame) > 0
    )
    assert repr(result).startswith(type(result).__name__ + "(")
    assert max(map(len, repr(result).splitlines()[1:]), default=0) < 160
    assert ("<th>" in result._repr_html_()) == (name != "forecast")

    _, ax = plt.subplots()
    assert result.plot(ax) is ax
    assert ax.has_data()
    ax.figure.canvas.draw()

    copy = pickle.loads(pickle.dumps(result))
    assert repr(copy) == repr(result)
    pd.testing.assert_frame_equal(copy.to_pandas(), frame)
    if name != "find_many":
        pd.testing.assert_frame_equal(copy.curve.to_pandas(), result.curve.to_pandas())


def test_the_picture_marks_the_peaks() -> None:
    peaks = pk.find(Y, X)
    (marks,) = (line for line in peaks.plot().lines if line.get_label() == "peaks")
    np.testing.assert_equal(marks.get_xydata(), np.column_stack([peaks.x, peaks.y]))


def test_a_column_of_lists_reaches_polars() -> None:
    comparison = pk.fit([1, 4, 3, 9, 5, 6, 2], sections=2, compare=2).comparison
    assert pl.DataFrame(comparison)["turning_points"].to_list() == [[], [3]]


def test_the_first_pickles_still_open() -> None:
    stored = pickle.loads((Path(__file__).parent / "fixtures/v1/results.pickle").read_bytes())
    assert stored["find"].x.astype("M8[D]").astype(str).tolist() == ["2020-01-02", "2020-01-04"]
    assert stored["find_many"].series.tolist() == [0, 1]
    assert stored["fit"].sse == 1.0
    assert stored["smooth"].predict(2.0) == pytest.approx(stored["smooth"].fit[2])
    assert stored["forecast"].predict(22) == pytest.approx(15000)
    assert stored["decompose"].curve["component_1"].max() == pytest.approx(1, abs=0.05)
    assert all(len(result.to_pandas()) > 0 for result in stored.values())


@pytest.mark.parametrize(
    ("method", "y", "keywords", "hint"),
    [
        (pk.find, np.random.default_rng(0).normal(size=500), {}, "for white noise.*sensitivity"),
        (pk.find, np.arange(50), {}, "no local maximum; `edges=True`"),
        (pk.find, Y, {"prominence": 100}, r"within the limits; the best .* is y\[\d+\]"),
        (pk.find, -Y, {}, "valleys=True"),
        (pk.smooth, np.arange(50), {}, "df sets the smoothness"),
        (pk.forecast, np.exp(np.arange(10)), {}, "no peak in sight"),
        (pk.decompose, Y, {"components": 1, "baseline": "none"}, "a component is missing"),
    ],
)
@ignore_hints
def test_hints_become_warnings(method: Any, y: Any, keywords: Any, hint: str) -> None:
    with pytest.warns(pk.PeakkitWarning, match=hint):
        method(y, **keywords)


def test_numpy_is_the_only_import() -> None:
    extras = "{'pandas', 'matplotlib', 'scipy', 'dask', 'polars', 'pyarrow'}"
    script = (
        f"import sys, peakkit; repr(peakkit.find([0, 1, 0])); print({extras} & set(sys.modules))"
    )
    assert python("-c", script).stdout == "set()\n"


def test_the_package_shows_no_name_by_accident() -> None:
    # `dask` appears once it has been imported.
    assert {name for name in dir(pk) if not name.startswith("_")} - {"dask"} == set(pk.__all__)
