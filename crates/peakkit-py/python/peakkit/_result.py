"""What the results of all methods share."""

from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from . import _core, _text
from ._arrays import Floats
from ._calls import Input
from ._table import Table, columns_from

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes


def scalar(cell: Any) -> Any:
    """A cell as a plain value, which is None if it is missing."""
    if not isinstance(cell, np.number | np.bool_ | np.str_) or isinstance(cell, np.timedelta64):
        return cell
    value = cell.item()
    return None if value == "" or (isinstance(value, float) and math.isnan(value)) else value


def axes(ax: Axes | None) -> Axes:
    """The given axes, or those of a new figure."""
    if ax is not None:
        return ax
    import matplotlib.pyplot as plt

    return plt.subplots(figsize=(9, 4.2), layout="constrained")[1]


class Result:
    """Single values, tables and curves, each an attribute."""

    #: "days" or "seconds" if x holds dates or times: the unit of widths and distances.
    x_unit: str | None
    #: The table that stands for the result. With none, it is the curve.
    _main: ClassVar[str | None] = None

    def __init__(self, report: dict[str, Any], data: Input) -> None:
        self._data = data
        self._model: _core.Model = report["model"]
        self._curves: dict[str, Floats] = report["curves"]
        facts = columns_from(report["facts"], data.scale)
        # The count of rows serves the summary of many series. Here `len` gives it.
        self._facts = {key: scalar(cells[0]) for key, cells in facts.items() if key != "count"}
        self._facts["x_unit"] = data.scale.unit
        if "rules" in self._facts:
            self._facts["rules"] = tuple(filter(None, (self._facts["rules"] or "").split(",")))
        for key, raw in report["tables"].items():
            setattr(self, key, Table(columns_from(raw, data.scale), data.scale.zone))
        vars(self).update(self._facts | self._curves)

    @property
    def curve(self) -> Table:
        """x, y and the fitted values of every sample, as the command's ``--curve`` has them."""
        data = self._data
        columns = {"x": data.scale.positions(data.numbers()), "y": data.y} | self._all_curves()
        return Table(columns, data.scale.zone)

    def to_pandas(self) -> pandas.DataFrame:
        """Return the result's main table as a DataFrame. This needs pandas."""
        return self._table().to_pandas()

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw the data and the result. This needs matplotlib.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw. By default a new figure is made.

        Returns
        -------
        matplotlib.axes.Axes
        """
        ax = axes(ax)
        self._line(ax, self._data.y, color="0.55", linewidth=0.9, label="data")
        for name, style in (("baseline", "C3--"), ("fit", "C0-")):
            if name in self._curves:
                self._line(ax, self._curves[name], style, linewidth=1.3, label=name)
        self._draw(ax)
        ax.legend(loc="upper right", frameon=False)
        return ax

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._table().__arrow_c_stream__(requested_schema)

    def __repr__(self) -> str:
        return _text.plain(type(self).__name__, self._facts, self._shown())

    def _repr_html_(self) -> str:
        return _text.html(type(self).__name__, self._facts, self._shown())

    def _table(self) -> Table:
        table: Table = getattr(self, self._main or "curve")
        return table

    def _shown(self) -> dict[str, NDArray[Any]]:
        return self._table()._columns

    def _all_curves(self) -> dict[str, Floats]:
        return self._curves

    def _evaluate(self, x: Any, part: int = 0) -> Floats:
        numbers = self._data.scale.numbers(x, "x")
        values: Floats = self._model.evaluate(numbers.ravel(), part).reshape(numbers.shape)[()]
        return values

    def _draw(self, ax: Axes) -> None:
        """Add what is particular to the method."""

    def _line(self, ax: Axes, values: Floats, *style: str, **look: Any) -> None:
        numbers = self._data.numbers()
        order = np.argsort(numbers, kind="stable")
        ax.plot(
            self._drawable(self._data.scale.positions(numbers[order])),
            values[order],
            *style,
            **look,
        )

    def _mark(self, ax: Axes, points: Table) -> None:
        for kind, style in (("peak", "C3v"), ("valley", "C2^")):
            if chosen := points[points.kind == kind]:
                ax.plot(self._drawable(chosen.x), chosen.y, style, markersize=5, label=f"{kind}s")

    @staticmethod
    def _drawable(x: Any) -> Any:
        """Positions as matplotlib takes them, which is with spans of time in seconds."""
        return x / np.timedelta64(1, "s") if np.asarray(x).dtype.kind == "m" else x


class TableResult(Result, Table):
    """A result that has the columns of its main table as its own."""

    def __init__(self, report: dict[str, Any], data: Input) -> None:
        Result.__init__(self, report, data)
        Table.__init__(self, self._table()._columns, data.scale.zone)
