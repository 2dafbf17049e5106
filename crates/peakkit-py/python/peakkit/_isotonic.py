"""The least squares fit that only rises or only falls."""

from __future__ import annotations

from typing import Literal

from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import Result
from ._table import Table


class Isotonic(Result):
    """The result of `isotonic`.

    Attributes
    ----------
    blocks : Table
        The main table: the x at the start and end of each step, and its y.
    direction : {"rising", "falling"}
        Whether the fit rises or falls.
    sse : float
        The weighted sum of squared errors.
    fit : ndarray
        The fitted value of each sample.
    """

    _main = "blocks"
    blocks: Table
    direction: Literal["rising", "falling"]
    sse: float
    fit: Floats


def isotonic(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    direction: Literal["rising", "falling"] = "rising",
    weights: ArrayLike | None = None,
    min: float | None = None,
    max: float | None = None,
) -> Isotonic:
    """Fit the best curve that only rises or only falls, by least squares.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    direction : {"rising", "falling"}
        Whether the fit rises or falls.
    weights : array_like, optional
        One for each sample.
    min, max : float, optional
        Bounds on the fit.

    Returns
    -------
    Isotonic

    Examples
    --------
    >>> pk.isotonic([1, 3, 2, 4]).fit
    array([1. , 2.5, 2.5, 4. ])
    """
    return Isotonic(*run("isotonic", locals()))
