"""The curve under the peaks."""

from __future__ import annotations

from typing import Literal

from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import Result


class Baseline(Result):
    """The result of `baseline`. Its main table is the ``curve``.

    Attributes
    ----------
    baseline, corrected : ndarray
        The baseline at each sample, and the data less it.
    kind : {"peak", "valley"}
        Which way the signal points.
    lambda_, df : float
        The stiffness, as the weight of roughness and in degrees of freedom.
    noise : float
        The standard deviation of the noise.
    """

    baseline: Floats
    corrected: Floats
    kind: Literal["peak", "valley"]
    lambda_: float
    df: float
    noise: float


def baseline(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    lambda_: float | None = None,
    df: float | None = None,
    peaks: bool = False,
    valleys: bool = False,
) -> Baseline:
    """Find the curve under the peaks, and subtract it.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    lambda_, df : float, optional
        The stiffness, as in `smooth`. By default it is chosen from the data.
    peaks, valleys : bool
        The signal points up from the baseline, or down. By default the data decide.

    Returns
    -------
    Baseline

    Examples
    --------
    >>> x = np.linspace(0, 20, 400)
    >>> y = 3 + 0.5 * x + 9 * np.exp(-((x - 6) ** 2))
    >>> result = pk.baseline(y + np.random.default_rng(0).normal(0, 0.05, 400), x)
    >>> round(result.corrected.max())
    9
    """
    return Baseline(*run("baseline", locals()))
