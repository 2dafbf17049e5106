"""The least squares piecewise monotonic fit."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import Result
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Fit(Result):
    """The result of `fit`.

    Attributes
    ----------
    turning_points : Table
        The main table: index, first, last, kind, x and y.
    sections : int
        The number of sections.
    first : {"rising", "falling"}
        The direction of the first. Passing this and ``sections`` back repeats the fit.
    sse : float
        The weighted sum of squared errors.
    penalty, noise : float or None
        The charge for a turning point, and the noise from which it was chosen.
    fit : ndarray
        The fitted value of each sample.
    comparison : Table or None
        With ``compare``: sections, sse and the indices of the turning_points.
    """

    _main = "turning_points"
    turning_points: Table
    sections: int
    first: Literal["rising", "falling"]
    sse: float
    penalty: float | None
    noise: float | None
    fit: Floats
    comparison: Table | None = None

    def _draw(self, ax: Axes) -> None:
        self._mark(ax, self.turning_points)


def fit(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    sections: int | None = None,
    penalty: float | None = None,
    f_test: float | None = None,
    first: Literal["rising", "falling", "best"] | None = None,
    weights: ArrayLike | None = None,
    compare: int | None = None,
) -> Fit:
    """Fit the best curve of sections that rise and fall in turn, by least squares.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    sections : int, optional
        The most sections to use; a peak takes two. By default it is chosen from the noise.
    penalty : float, optional
        Or charge this much squared error for each turning point.
    f_test : float, optional
        Or add two sections at a time while an F test at this level finds a gain.
    first : {"rising", "falling", "best"}, optional
        The first direction. By default rising with ``sections`` or ``f_test``, otherwise best.
    weights : array_like, optional
        One for each sample.
    compare : int, optional
        Also list the best fit for each number of sections up to this.

    Returns
    -------
    Fit

    Examples
    --------
    >>> pk.fit([1, 4, 3, 9, 5, 6, 2], sections=2).fit
    array([1. , 3.5, 3.5, 9. , 5.5, 5.5, 2. ])
    """
    return Fit(*run("fit", locals()))
