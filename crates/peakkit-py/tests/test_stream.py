"""A stream in any pieces gives what the whole array gives."""

import numpy as np
import pandas as pd
import pytest
from support import ignore_hints, spectra

import peakkit as pk

Y = spectra(1)[0].round(1)


def test_the_detector_equals_extrema() -> None:
    detector = pk.stream.Detector(7, pad=True, alternate=True, only="valleys")
    pieces = [*map(detector.push, np.split(Y, [0, 1, 2, 50, 51, 200])), detector.finish()]
    streamed = pd.concat([piece.to_pandas() for piece in pieces], ignore_index=True)
    whole = pk.extrema(Y, window=7, pad=True, alternate=True, only="valleys").to_pandas()
    assert len(whole) > 5
    pd.testing.assert_frame_equal(streamed, whole)
    with pytest.raises(ValueError, match="finished"):
        detector.push(1)


def test_a_bad_piece_leaves_no_trace() -> None:
    detector = pk.stream.Detector()
    detector.push([0, 1])
    with pytest.raises(ValueError, match=r"y\[4\] is NaN"):
        detector.push([9, 0, np.nan])
    assert detector.push(0).index.tolist() == [1]


def test_the_large_labels_are_the_breakpoints_of_segment() -> None:
    labeller = pk.stream.Labeller()
    rows = [*labeller.push(Y), *labeller.finish()]
    turns = sorted(row.y for row in rows if row.scale >= 2 and row.kind == "peak")
    segments = pk.segment(Y, scale=2).segments
    assert turns == sorted(segments[segments.direction == "rising"].end_y) != []


@ignore_hints
def test_the_tracker_equals_forecast() -> None:
    x, y, tracker = np.arange(20), Y[:100:5], pk.stream.Tracker(horizon=40)
    *_, latest = map(tracker.push, x.tolist(), y)
    whole = pk.forecast(y, x, horizon=40, track=True)
    assert latest is not None and latest.track is not None and whole.track is not None
    assert repr(latest) == repr(whole)
    assert (latest.entry, latest.fit.tolist()) == (whole.entry, whole.fit.tolist())
    pd.testing.assert_frame_equal(latest.track.to_pandas(), whole.track.to_pandas())
