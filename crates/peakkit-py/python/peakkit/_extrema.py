"""The peaks and valleys that are the extreme of their window."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from numpy.typing import ArrayLike

from ._arrays import PositionsLike
from ._calls import run
from ._result import TableResult
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Extrema(TableResult):
    """The result of `extrema`: a `Table` with one row for each extremum.

    Attributes
    ----------
    index, first, last, kind, x, y : ndarray
        As in `Peaks`.
    sharpness, low_high : ndarray
        The two ratios that the keywords put limits on.
    window : int
        The window.
    """

    _main = "extrema"
    extrema: Table
    window: int

    def _draw(self, ax: Axes) -> None:
        self._mark(ax, self)


def extrema(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    window: int = 3,
    sharp: float | None = None,
    gradual: float | None = None,
    high: float | None = None,
    low: float | None = None,
    unit: float | None = None,
    pad: bool = False,
    alternate: bool = False,
    every_sample: bool = False,
    only: Literal["peaks", "valleys"] | None = None,
) -> Extrema:
    """List the samples that are the highest or lowest of the window around them.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    window : int
        The number of samples in the window: odd, and 3 or more.
    sharp, gradual : float, optional
        Keep a sharpness above this, or of at most this. A lone spike has ``window - 1``.
    high, low : float, optional
        Keep a low/high ratio below this, or of at least this. It runs from 0 (high) to 1 (low).
    unit : float, optional
        The height above the window's mean at which that ratio is 0.5. The default is 1.
    pad : bool
        Judge the samples near the ends too.
    alternate : bool
        Of neighbouring peaks keep the highest, and of valleys the lowest.
    every_sample : bool
        Report every sample of a flat top, and both ends of a flat step.
    only : {"peaks", "valleys"}, optional
        Report one kind.

    Returns
    -------
    Extrema

    Examples
    --------
    >>> pk.extrema([0, 1, 4, 2, 3, 0, 1, 2], window=5).index
    array([2, 5])
    """
    return Extrema(*run("extrema", locals()))
