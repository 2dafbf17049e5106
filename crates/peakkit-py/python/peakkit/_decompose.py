"""The data as a baseline plus components."""

from __future__ import annotations

from typing import TYPE_CHECKING, Literal

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import Floats, PositionsLike
from ._calls import run
from ._result import Result
from ._table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Decomposition(Result):
    """The result of `decompose`.

    Attributes
    ----------
    components : Table
        The main table: position, height, fwhm and area, each with a standard error such as
        area_error; mix, the shape's own parameter; and whether it is unresolved from another.
    shape, kind : str
        The shape of the components, and whether each is a "peak" or a "valley".
    sse, noise : float
        The sum of squared errors, and the standard deviation of the noise.
    converged, leaves_structure : bool
        Whether the fit ended at a minimum, and whether its residuals are more than noise.
    baseline, fit : ndarray
        The values at each sample. ``curve`` also has component_1, component_2 and so on.
    """

    _main = "components"
    components: Table
    shape: Literal["gauss", "lorentz", "voigt", "tailed"]
    kind: Literal["peak", "valley"]
    sse: float
    noise: float
    converged: bool
    leaves_structure: bool
    baseline: Floats
    fit: Floats

    def _component(self, number: int) -> Floats:
        values = self._model.evaluate(self._data.numbers(), number)
        return np.where(np.isnan(self.fit), np.nan, values)

    def _all_curves(self) -> dict[str, Floats]:
        numbers = range(len(self.components))
        return self._curves | {f"component_{i + 1}": self._component(i) for i in numbers}

    def _draw(self, ax: Axes) -> None:
        for number in range(len(self.components)):
            label = None if number else "components"
            self._line(ax, self.baseline + self._component(number), "C1", lw=0.9, label=label)


def decompose(
    y: ArrayLike,
    x: PositionsLike | None = None,
    *,
    shape: Literal["auto", "gauss", "lorentz", "voigt", "tailed"] = "auto",
    baseline: Literal["auto", "none", "constant", "linear", "exponential"] = "auto",
    components: int | None = None,
    at: PositionsLike | None = None,
    same_width: bool = False,
    weights: ArrayLike | None = None,
    equal_weights: bool = False,
    peaks: bool = False,
    valleys: bool = False,
) -> Decomposition:
    """Take overlapping peaks apart, and give each one's area with its standard error.

    Parameters
    ----------
    y : array_like
        The values. Missing ones are skipped, with a warning.
    x : array_like, optional
        Their positions: numbers, dates or times. By default a pandas index, or 0, 1, 2 and so on.
    shape : {"auto", "gauss", "lorentz", "voigt", "tailed"}
        The shape of the components.
    baseline : {"auto", "none", "constant", "linear", "exponential"}
        The baseline that is fitted with them.
    components : int, optional
        The number of components. By default it is chosen from the data.
    at : array_like, optional
        Start one component at each of these positions.
    same_width : bool
        One width for all components.
    weights : array_like, optional
        One for each sample. By default they come from the noise.
    equal_weights : bool
        Ordinary least squares.
    peaks, valleys : bool
        The signal points up from the baseline, or down. By default the data decide.

    Returns
    -------
    Decomposition

    Examples
    --------
    >>> x = np.linspace(0, 20, 400)
    >>> y = 9 * np.exp(-((x - 9) ** 2)) + 4 * np.exp(-((x - 10.5) ** 2))
    >>> result = pk.decompose(y + np.random.default_rng(0).normal(0, 0.05, 400), x)
    >>> result.components.position.round(1)
    array([ 9. , 10.5])
    """
    return Decomposition(*run("decompose", locals()))
