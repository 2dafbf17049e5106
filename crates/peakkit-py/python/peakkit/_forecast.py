"""Where, how wide and how high a coming peak will be."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Floats, PositionsLike
from ._calls import Input, run
from ._result import Result, scalar
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Forecast(Result):
    """The result of `forecast`. Its main table is the ``curve``.

    Some bell always fits best, so check ``in_sight`` before using the numbers.

    Attributes
    ----------
    location, width, amplitude
        L, S and A of the bell A exp(-(x - L)**2 / S**2).
    background, skew : float or None
        Where they were fitted.
    location_interval, level
        The start and end of the interval for the location, and its confidence level.
    in_sight, outlook
        Whether the data determine the peak and, if they do not, the reason.
    misfit : str or None
        Why the curve fits badly, if it does.
    horizon, at_horizon
        The last x at which the peak may lie, and whether it lies there.
    loss, samples
        The mean absolute error, and the number of samples used.
    fit : ndarray
        The curve at each sample, those after ``until`` too.
    track : Table or None
        With ``track``: index, x, location, width, amplitude, loss and outlook after each sample.
    entry, exit : dict or None
        With ``track``: the peak's region, as "from", "confirmed_at" and "location".
    settled : dict or None
        With ``track``: the samples after which "location", "width" and "amplitude" stayed put.
    """

    location: Any
    width: float
    amplitude: float
    background: float | None
    skew: float | None
    location_interval: tuple[Any, Any] | None
    level: float | None
    in_sight: bool
    outlook: str
    misfit: str | None
    horizon: Any
    at_horizon: bool
    loss: float
    samples: int
    fit: Floats
    track: Table | None = None
    entry: dict[str, Any] | None
    exit: dict[str, Any] | None
    settled: dict[str, int] | None

    def __init__(self, report: dict[str, Any], data: Input) -> None:
        super().__init__(report, data)
        self.entry, self.exit, self.settled, interval = (
            _only_row(vars(self).get(key))
            for key in ("entry", "exit", "settled", "location_interval")
        )
        self.location_interval = (interval["start"], interval["end"]) if interval else None
        self._facts["location_interval"] = self.location_interval

    def predict(self, x: Any) -> Floats:
        """Return the fitted curve at any x."""
        return self._evaluate(x)

    def _shown(self) -> dict[str, NDArray[Any]]:
        return {}

    def _draw(self, ax: Axes) -> None:
        if not self.in_sight or self.location_interval is None:
            return
        scale, last = self._data.scale, float(np.nanmax(self._data.numbers()))
        end = float(scale.numbers(self.location, "location")) + 2 * self.width
        x = scale.positions(np.linspace(last, max(last, end), 200))
        ax.plot(self._drawable(x), self.predict(x), "C0--", label="forecast")
        start, stop = map(self._drawable, self.location_interval)
        ax.axvspan(start, stop, color="C1", alpha=0.25, label=f"{self.level:.0%} interval")


def _only_row(table: Table | None) -> dict[str, Any] | None:
    return {key: scalar(table[key][0]) for key in table.columns} if table else None


def forecast(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    horizon: Any = None,
    until: Any = None,
    background: bool = False,
    skewed: bool = False,
    trust_model: bool = False,
    noise: Literal["additive", "multiplicative"] = "additive",
    skip_non_positive: bool = False,
    continuous: bool = False,
    level: float = 0.9,
    seed: int = 0,
    track: bool = False,
    region_window: int | None = None,
    entry_tolerance: float | None = None,
    exit_tolerance: float | None = None,
    settle_tolerance: float | None = None,
) -> Forecast:
    """Forecast the location, width and amplitude of a peak before it comes.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    horizon : float or date, optional
        The last x at which the peak may lie. By default, two spans of the data after their end.
    until : float or date, optional
        The last x to use.
    background : bool
        Fit a constant background under the wave.
    skewed : bool
        Let the wave rise and fall at different speeds.
    trust_model : bool
        Assume that the curve is right and the noise independent, for a narrower interval.
    noise : {"additive", "multiplicative"}
        Whether noise is added to the curve or multiplies it.
    skip_non_positive : bool
        With multiplicative noise, leave out the values that are not positive.
    continuous : bool
        Let the location lie between the points of the sampling grid.
    level, seed
        The confidence level of the interval, and the seed of its simulation.
    track : bool
        Also forecast after each observation, and say when the forecasts came to agree.
    region_window, entry_tolerance, exit_tolerance, settle_tolerance : optional
        How many forecasts must agree (4), within how many steps for an entry (1) and an exit (1),
        and by what share a settled width or amplitude may still change (0.05).

    Returns
    -------
    Forecast

    Examples
    --------
    >>> day = np.arange(1, 16)
    >>> pk.forecast(15000 * np.exp(-((day - 22) ** 2) / 100), day).location
    22.0
    """
    return Forecast(*run("forecast", locals()))
