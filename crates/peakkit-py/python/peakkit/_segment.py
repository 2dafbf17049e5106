"""Rising and falling segments with the smallest maximum error."""

from __future__ import annotations

from typing import TYPE_CHECKING

from numpy.typing import ArrayLike

from ._arrays import Floats, Integers, PositionsLike
from ._calls import run
from ._result import Result
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Segmentation(Result):
    """The result of `segment`.

    Attributes
    ----------
    segments : Table
        The main table: start_index, end_index, direction, start, end, start_y and end_y.
    breakpoints : ndarray
        The indices at which segments meet, with both ends of the data.
    error : float
        The largest distance of a sample from the fit.
    fit : ndarray
        The fitted value of each sample.
    comparison : Table or None
        With ``compare``: segments and error.
    """

    _main = "segments"
    segments: Table
    breakpoints: Integers
    error: float
    fit: Floats
    comparison: Table | None = None

    def _draw(self, ax: Axes) -> None:
        inner = self.segments[1:]
        ax.plot(self._drawable(inner.start), inner.start_y, "C3o", markersize=4, label="turns")


def segment(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    segments: int | None = None,
    scale: float | None = None,
    compare: int | None = None,
) -> Segmentation:
    """Split the data into rising and falling segments with the smallest maximum error.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    segments : int, optional
        The most segments to use.
    scale : float, optional
        Or turn at every swing of at least this much y.
    compare : int, optional
        Also list the error for each number of segments up to this. Alone, it sets ``segments``.

    Returns
    -------
    Segmentation

    Examples
    --------
    >>> pk.segment([0, 3, 2, 9, 4, 5, 1], segments=2).breakpoints
    array([0, 3, 6])
    """
    return Segmentation(*run("segment", locals()))
