"""The smoothing spline, with or without the large peaks put back."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any, Literal

from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import Result
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Spline(Result):
    """The result of `smooth`. Its main table is the ``curve``.

    Attributes
    ----------
    spline, fit : ndarray
        The spline at each sample, and the same with the kept stretches put back.
    lambda_, r_lambda, df : float
        The smoothness as in SciPy, as in R, and in degrees of freedom.
    sse : float
        The spline's weighted sum of squared errors.
    gcv, noise : float or None
        The cross-validation score, and with ``keep_peaks`` the deviation of the residuals.
    kept : Table
        The kept stretches: a point, start_index, end_index, start, end, residual and height.
    """

    spline: Floats
    fit: Floats
    lambda_: float
    r_lambda: float
    df: float
    sse: float
    gcv: float | None
    noise: float | None
    kept: Table

    def predict(self, x: Any, derivative: Literal[0, 1, 2] = 0) -> Floats:
        """Return the spline, or its first or second derivative, at any x."""
        if derivative not in (0, 1, 2):
            raise ValueError(f"derivative is {derivative!r}, but must be 0, 1 or 2")
        return self._evaluate(x, derivative)

    def _draw(self, ax: Axes) -> None:
        if self.kept:
            self._line(ax, self.spline, "C1--", linewidth=1, label="spline")
            self._mark(ax, self.kept)


def smooth(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    lambda_: float | None = None,
    r_lambda: float | None = None,
    df: float | None = None,
    gcv: bool = False,
    weights: ArrayLike | None = None,
    keep_peaks: float | None = None,
    only: Literal["peaks", "valleys"] | None = None,
    robust: bool = False,
    flatten_ends: bool = False,
) -> Spline:
    """Smooth with a cubic spline, and on request leave the large peaks as they are.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    lambda_, r_lambda, df : float, optional
        The smoothness as in SciPy, as in R, or in degrees of freedom. By default it is chosen
        from the noise.
    gcv : bool
        Or choose it by plain generalised cross-validation, which follows correlated noise.
    weights : array_like, optional
        One for each sample.
    keep_peaks : float, optional
        Keep the stretches that stray more than this many deviations from the spline; 2 is usual.
    only : {"peaks", "valleys"}, optional
        Keep one kind.
    robust : bool
        Measure the deviation by the MAD, so that one huge peak hides no other.
    flatten_ends : bool
        Never keep a stretch that reaches an end of the data.

    Returns
    -------
    Spline

    Examples
    --------
    >>> x = np.linspace(0, 6, 200)
    >>> spline = pk.smooth(np.sin(x) + np.random.default_rng(0).normal(0, 0.02, 200), x)
    >>> spline.predict([np.pi], derivative=1).round(1)
    array([-1.])
    """
    return Spline(*run("smooth", locals()))
