"""Detectors that take a stream a sample or a piece at a time.

An index counts the samples pushed since the start. A bad value, NaN included, raises ValueError,
and the stream goes on as if that whole piece had not been pushed.
"""

import inspect
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import real, series
from ._calls import Input
from ._extrema import extrema
from ._forecast import Forecast, forecast
from ._scale import Scale
from ._table import Table, columns_from

__all__ = ["Detector", "Labeller", "Tracker"]


class _Stream:
    _state: _core.Detector | _core.Labeller

    def push(self, values: ArrayLike) -> Table:
        """Take one sample or several, and return the rows that they make certain."""
        piece = series(np.atleast_1d(real(values, "values")), "values")
        return Table(columns_from(self._state.push(piece), Scale()))

    def finish(self) -> Table:
        """End the stream, and return the rows that were waiting for more samples."""
        return Table(columns_from(self._state.finish(), Scale()))


class Detector(_Stream):
    """Finds in a stream what `peakkit.extrema` finds in an array, in constant memory.

    Parameters
    ----------
    window : int
        The number of samples in the window: odd, and 3 or more.
    **options
        The other keywords of `peakkit.extrema`.

    Examples
    --------
    >>> detector = pk.stream.Detector(window=5)
    >>> len(detector.push([0, 1, 4, 2]))
    0
    >>> detector.push(1).index
    array([2])
    """

    def __init__(self, window: int = 3, **options: Any) -> None:
        inspect.signature(extrema).bind(None, None, **options)
        self._state = _core.Detector(options | {"window": window})


class Labeller(_Stream):
    """Gives each extremum of a stream its ``scale``: the size of the swing that it belongs to.

    `peakkit.segment` turns at the extrema whose scale is large enough. A row comes out as soon as
    no later sample can change it, so small swings come before the larger ones around them.

    Examples
    --------
    >>> labeller = pk.stream.Labeller()
    >>> labeller.push([1, 3, 2, 4]).scale
    array([1., 1.])
    >>> labeller.finish().scale
    array([3., 3.])
    """

    def __init__(self) -> None:
        self._state = _core.Labeller()


class Tracker:
    """Makes a new forecast from each observation and those before it.

    Parameters
    ----------
    **options
        The keywords of `peakkit.forecast`, except ``until`` and ``track``.

    Examples
    --------
    >>> tracker = pk.stream.Tracker(horizon=30)
    >>> for day in range(1, 9):
    ...     latest = tracker.push(day, 15000 * np.exp(-((day - 22) ** 2) / 100))
    >>> latest.location, len(latest.track)
    (22.0, 6)
    """

    def __init__(self, **options: Any) -> None:
        inspect.signature(forecast).bind(None, None, until=None, track=True, **options)
        self._state = _core.Tracker(options)
        self._observations: list[tuple[float, float]] = []

    def push(self, x: float, y: float) -> Forecast | None:
        """Take an observation, whose x is a number, and return the new forecast with its track.

        There is none before the curve has an observation for each parameter. It gives no
        warnings, so check its ``in_sight`` and ``misfit``.
        """
        report = self._state.push(x, y)
        self._observations.append((x, y))
        if report is None:
            return None
        xs, ys = (series(values, "x and y") for values in zip(*self._observations, strict=True))
        report["curves"]["fit"] = report["model"].evaluate(xs, 0)
        return Forecast(report, Input(ys, xs, Scale()))
