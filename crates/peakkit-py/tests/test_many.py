"""Many series in one call."""

from typing import Any

import numpy as np
import pandas as pd
import pytest
from support import X, ignore_hints, spectra

import peakkit as pk

Y = spectra(12)


@ignore_hints
@pytest.mark.parametrize("workers", [None, 1, 3])
@pytest.mark.parametrize(
    ("many", "one"), [(pk.find_many, pk.find), (pk.decompose_many, pk.decompose)]
)
def test_many_equals_a_loop(many: Any, one: Any, workers: int | None) -> None:
    batch, results = many(Y, X, workers=workers), [one(y, X) for y in Y]
    frames = [result.to_pandas().assign(series=i) for i, result in enumerate(results)]
    expected = pd.concat(frames, ignore_index=True)[batch.columns]
    pd.testing.assert_frame_equal(batch.to_pandas(), expected, check_exact=True)
    assert batch.summary.noise.tolist() == [result.noise for result in results]


def test_every_layout_gives_the_same_table() -> None:
    expected = pk.find_many(Y, X).to_pandas()
    for batch in [
        pk.find_many(Y.T, X, axis=0),
        pk.find_many(Y.reshape(3, 4, -1), X),
        pk.find_many(list(Y), X),
        pk.find_many(pd.DataFrame(Y, columns=X)),
        pk.find_many(pd.DataFrame(Y.T, index=X), axis=0),
    ]:
        pd.testing.assert_frame_equal(batch.to_pandas(), expected)


def test_bad_series_are_reported_and_lose_no_other() -> None:
    series: list[Any] = [Y[0], [1, np.inf], Y[1, :150], [np.nan], [1, "two"]]
    with pytest.warns(pk.PeakkitWarning, match=r"series 1 failed: y\[1\] is inf \(2 more errors\)"):
        batch = pk.find_many(series)
    assert list(batch.errors) == [1, 3, 4]
    assert "y[1] is 'two'" in batch.errors[4]
    assert batch.summary.series.tolist() == [0, 2]
    assert batch[batch.series == 2].area.tolist() == pk.find(Y[1, :150]).area.tolist() != []


@ignore_hints
@pytest.mark.parametrize("many", [pk.find_many, pk.decompose_many])
def test_with_no_good_series_the_columns_are_still_there(many: Any) -> None:
    expected = many(Y[:1]).to_pandas().dtypes
    nothings: list[Any] = [[], np.empty((0, 9)), np.full((2, 9), np.inf)]
    for nothing in nothings:
        frame = many(nothing).to_pandas()
        assert len(frame) == 0
        pd.testing.assert_series_equal(frame.dtypes, expected)


def test_what_is_wrong_for_all_series_is_raised() -> None:
    with pytest.raises(ValueError, match="distance is -1"):
        pk.find_many(Y, distance=-1)
    with pytest.raises(TypeError, match="prominance"):
        pk.find_many(Y, prominance=1)
    with pytest.raises(ValueError, match="x has 3 values, but the series have 300"):
        pk.find_many(Y, [1, 2, 3])
    with pytest.raises(ValueError, match=r"x\[1\] is inf"):
        pk.find_many(Y[:, :2], [1, np.inf])
    with pytest.raises(ValueError, match="workers is 0"):
        pk.find_many(Y, workers=0)
    with pytest.raises(ValueError, match="two or more dimensions"):
        pk.find_many(Y[0])
