"""The table of peaks."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import TableResult
from ._scale import Span
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: A least value, or the least and the greatest, of which either may be None.
Limits = float | tuple[float | None, float | None]


class Peaks(TableResult):
    """The result of `find`: a `Table` with one row for each peak, from left to right.

    Attributes
    ----------
    index, first, last : ndarray
        The sample at the top, and the ends of a flat top.
    kind, x, y : ndarray
        "peak" or "valley", and the x and y of that sample.
    position : ndarray
        The x of the top, between samples.
    height, fwhm : ndarray
        The height above the local baseline, and the full width at half of it.
    start, end, start_baseline, end_baseline, area : ndarray
        The extent in x, the baseline's y at its ends, and the area above that baseline.
    prominence, left_base, right_base : ndarray
        The rise above the higher base, and the indices of the bases.
    width, width_height, left_crossing, right_crossing : ndarray
        The width at half prominence, the y at which it is taken, and the x of its ends.
    significance : ndarray
        The height in standard errors. NaN for peaks chosen by hand.
    interval : ndarray
        With ``beats``, the distance from the beat before.
    noise, period : float or None
        The standard deviation of the noise, and with ``beats`` the usual interval.
    rules : tuple of str
        The names of the special rules that the automatic choice applied.
    fit, baseline : ndarray or None
        The curve in which the peaks were found, and the baseline that was subtracted.
    """

    _main = "peaks"
    peaks: Table
    noise: float | None
    period: float | None
    rules: tuple[str, ...]
    fit: Floats | None = None
    baseline: Floats | None = None

    def _draw(self, ax: Axes) -> None:
        data = self._data
        order = np.argsort(data.numbers(), kind="stable")
        x, y = data.numbers()[order], data.y[order]
        ends = np.column_stack([data.scale.numbers(self[key], key) for key in ("start", "end")])
        if len(self) > 0:
            levels = np.column_stack([self.start_baseline, self.end_baseline])
            latest = np.maximum(np.searchsorted(ends[:, 0], x, side="right") - 1, 0)
            (start, end), (low, high) = ends[latest].T, levels[latest].T
            inside = (start <= x) & (x <= end) & (start < end)
            base = low + (high - low) * (x - start) / np.where(inside, end - start, 1.0)
            shown = self._drawable(data.scale.positions(x))
            ax.fill_between(
                shown, base, y, inside.tolist(), color="C1", alpha=0.3, lw=0, label="area"
            )
        self._mark(ax, self)


def find(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    sensitivity: float | None = None,
    beats: bool = False,
    baseline: bool = False,
    major: bool = False,
    top: int | None = None,
    valleys: bool = False,
    edges: bool = False,
    wrap: bool = False,
    noise: float | None = None,
    ties: Literal["leftmost", "shared"] = "leftmost",
    all: bool = False,
    height: Limits | None = None,
    threshold: Limits | None = None,
    prominence: Limits | None = None,
    width: Limits | Span | tuple[Span | None, Span | None] | None = None,
    plateau: int | tuple[int | None, int | None] | None = None,
    distance: float | Span | None = None,
    wlen: int | None = None,
    relative_height: float | None = None,
) -> Peaks:
    """Find the peaks that stand out of the noise, and measure them.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    sensitivity : float, optional
        The chance that noise adds a false peak. A higher one gives more peaks.
    beats : bool
        One mark for each cycle of a heartbeat, of breathing or of a machine.
    baseline : bool
        Subtract the automatic baseline first, so that a peak on a steep slope is found.
    major : bool
        Only the large peaks, where the peaks fall into a large and a small group.
    top : int, optional
        Keep only this many, the most prominent.
    valleys : bool
        Valleys instead of peaks.
    edges : bool
        The first and last sample can be peaks too.
    wrap : bool
        The data are periodic: the first sample follows the last.
    noise : float, optional
        Take the noise to be white, with this standard deviation.
    ties : {"leftmost", "shared"}
        Which of equally high peaks gets the full prominence: the leftmost, or all as in SciPy.
    all : bool
        Every local maximum. This and each keyword below turn the automatic choice off.
    height, threshold, prominence, width, plateau : float or (float, float), optional
        A minimum, or a minimum and a maximum. They apply in turn to the peak's y, its drop to both
        neighbouring samples, its prominence, its width in units of x, and the samples in its top.
    distance : float or timedelta, optional
        The least distance between peaks, in units of x. The higher peak stays.
    wlen : int, optional
        Look for a peak's bases within a window of this many samples.
    relative_height : float, optional
        Measure the width this fraction of the prominence below the top. The default is 0.5.

    Returns
    -------
    Peaks

    Examples
    --------
    >>> x = np.linspace(0, 20, 400)
    >>> y = 9 * np.exp(-((x - 6) ** 2)) + 4 * np.exp(-((x - 14) ** 2))
    >>> peaks = pk.find(y + np.random.default_rng(0).normal(0, 0.1, 400), x)
    >>> peaks.position.round()
    array([ 6., 14.])
    """
    return Peaks(*run("find", locals()))
