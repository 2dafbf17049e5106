"""Many series in one call, on all cores."""

from __future__ import annotations

import inspect
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _scale, _text
from ._arrays import Floats, PositionsLike, is_pandas, real, series
from ._calls import PeakkitWarning, in_numbers, interruptible
from ._decompose import decompose
from ._find import find
from ._result import Result, axes
from ._table import Table, columns_from

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Batch(Table):
    """The result for many series: one long `Table`, whose column ``series`` numbers them from 0.

    Attributes
    ----------
    summary : Table
        A row for each series that succeeded: series, count, and single values such as noise.
    errors : dict of int to str
        Why each of the other series failed.
    hints : list of (int, str)
        The warnings that each series would have given alone.
    x_unit : str or None
        "days" or "seconds" if x holds dates or times: the unit of widths.
    """

    def __init__(self, raw: dict[str, Any], scale: _scale.Scale, first: int) -> None:
        super().__init__(columns_from(raw["table"], scale), scale.zone)
        self.summary = Table(columns_from(raw["summary"], scale))
        for table in (self, self.summary):
            table["series"][:] += first
        self.errors: dict[int, str] = {first + i: text for i, text in sorted(raw["errors"])}
        self.hints: list[tuple[int, str]] = [(first + i, text) for i, text in raw["hints"]]
        self.x_unit = scale.unit

    def plot(self, ax: Axes | None = None) -> Axes:
        """Draw a dot for each row, at its position and its series. This needs matplotlib."""
        ax = axes(ax)
        dots = ax.scatter(Result._drawable(self.position), self.series, c=self.height, s=9)
        ax.set(xlabel="position", ylabel="series")
        ax.figure.colorbar(dots, ax=ax, label="height")
        return ax

    def __repr__(self) -> str:
        counts = {"series": len(self.summary) + len(self.errors), "errors": len(self.errors)}
        return _text.plain("Batch", counts, self._columns)

    def _warnings(self) -> Iterator[str]:
        for name, notes in (("errors", list(self.errors.items())), ("hints", self.hints)):
            if notes:
                more = f" ({len(notes) - 1} more {name})" if len(notes) > 1 else ""
                failed = " failed" if name == "errors" else ""
                yield f"series {notes[0][0]}{failed}: {notes[0][1]}{more}"


def find_many(
    Y: ArrayLike | Sequence[ArrayLike],
    x: PositionsLike | None = None,
    axis: int = -1,
    workers: int | None = None,
    **options: Any,
) -> Batch:
    """Run `find` on many series. One that fails is reported, and the others go on.

    Parameters
    ----------
    Y : array_like
        An array of two or more dimensions, whose series are numbered in C order; a DataFrame; or
        a list of series that may differ in length.
    x : array_like, optional
        The positions, which all series share. By default a DataFrame's labels along ``axis``.
    axis : int
        The axis along which each series runs. With 0, each column is a series.
    workers : int, optional
        The number of threads. By default there is one for each core.
    **options
        The keywords of `find`.

    Returns
    -------
    Batch

    Examples
    --------
    >>> table = pk.find_many([[0, 3, 0, 0, 0], [0, 1, 0, 2, 0]], prominence=1)
    >>> table.series, table.index
    (array([0, 1, 1]), array([1, 1, 3]))
    """
    return _warned(solve(find, Y, x, axis, workers, options))


def decompose_many(
    Y: ArrayLike | Sequence[ArrayLike],
    x: PositionsLike | None = None,
    axis: int = -1,
    workers: int | None = None,
    **options: Any,
) -> Batch:
    """Run `decompose` on many series. One that fails is reported, and the others go on.

    Parameters
    ----------
    Y, x, axis, workers
        As in `find_many`.
    **options
        The keywords of `decompose`. All series share the weights.

    Returns
    -------
    Batch

    Examples
    --------
    >>> x = np.linspace(0, 20, 200)
    >>> Y = np.exp(-((x - [[8], [12]]) ** 2)) + np.random.default_rng(0).normal(0, 0.01, (2, 200))
    >>> pk.decompose_many(Y, x).position.round(1)
    array([ 8., 12.])
    """
    return _warned(solve(decompose, Y, x, axis, workers, options))


def _warned(batch: Batch) -> Batch:
    for message in batch._warnings():
        warnings.warn(message, PeakkitWarning, stacklevel=3)
    return batch


def solve(
    method: Callable[..., Result],
    Y: Any,
    x: Any,
    axis: int,
    workers: int | None,
    options: dict[str, Any],
    first: int = 0,
) -> Batch:
    """Run a method on each series, without warnings. They are numbered from ``first``."""
    inspect.signature(method).bind(Y, x, **options)
    values, starts, unreadable = _joined(Y, axis)
    if x is None and is_pandas(Y, "DataFrame"):
        x = _scale.labels(Y.axes[axis])
    numbers, scale = _scale.axis(x)
    weights = None if options.get("weights") is None else series(options["weights"], "weights")
    lengths = np.diff(starts)
    for label, shared in (("x", numbers), ("weights", weights)):
        if shared is None:
            continue
        if len(lengths) > 0 and len(shared) not in lengths:
            raise ValueError(f"{label} has {len(shared)} values, but the series have {lengths[0]}")
        for index in np.flatnonzero(np.isinf(shared)):
            raise ValueError(f"{label}[{index}] is {shared[index]}")

    name, stop = method.__name__, _core.Stop()
    keywords = in_numbers(options, scale) | {"workers": workers}
    arrays = (values, numbers, weights)
    raw = interruptible(lambda: _core.run_many(name, arrays, starts, keywords, stop), True, stop)
    raw["errors"] = [(i, unreadable.get(i, text)) for i, text in raw["errors"]]
    return Batch(raw if raw["table"] else raw | _no_rows(name, options), scale, first)


def _joined(Y: Any, axis: int) -> tuple[Floats, NDArray[np.uintp], dict[int, str]]:
    """All series end to end, where each starts, and why some could not be read."""
    if isinstance(Y, list | tuple) and axis in (-1, 1) and not any(map(np.isscalar, Y)):
        parts, unreadable = [np.empty(0)], {}
        for number, values in enumerate(Y):
            try:
                parts.append(series(values, "y"))
            except (TypeError, ValueError) as error:
                unreadable[number] = str(error)
                # The extension refuses this stand-in, and so keeps the series' number.
                parts.append(np.array([np.inf]))
        return np.concatenate(parts), np.cumsum([*map(len, parts)], dtype=np.uintp), unreadable
    array = np.asanyarray(Y)
    if array.ndim < 2:
        raise ValueError(f"Y has the shape {array.shape}, but must have two or more dimensions")
    array = real(np.moveaxis(array, axis, -1), "Y")
    starts = np.arange(np.prod(array.shape[:-1]) + 1) * array.shape[-1]
    return array.reshape(-1), starts.astype(np.uintp), {}


def _no_rows(name: str, options: dict[str, Any]) -> dict[str, Any]:
    """The columns of a batch in which no series succeeded, taken from one that does."""
    level, starts = np.zeros(32), np.array([0, 32], dtype=np.uintp)
    keywords = {"beats": options.get("beats")}
    raw = _core.run_many(name, (level, None, None), starts, keywords, _core.Stop())

    def emptied(cells: Any) -> Any:
        return (cells[0], cells[1][:0]) if isinstance(cells, tuple) else cells[:0]

    return {key: {k: emptied(c) for k, c in raw[key].items()} for key in ("table", "summary")}
