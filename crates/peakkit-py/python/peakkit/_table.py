"""Named NumPy columns, and their conversion to pandas, Arrow, text and HTML."""

from __future__ import annotations

from collections import namedtuple
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, overload

import numpy as np
from numpy.typing import NDArray

from . import _core, _text
from ._scale import Scale

if TYPE_CHECKING:
    import pandas

#: The keys whose values lie on the x axis.
_POSITIONS = {"x", "position", "start", "end", "left_crossing", "right_crossing"}
_POSITIONS |= {"location", "horizon", "from", "confirmed_at"}


def columns_from(raw: dict[str, Any], scale: Scale) -> dict[str, NDArray[Any]]:
    """The extension's columns as arrays, with positions in the caller's terms."""
    columns = {}
    for key, cells in raw.items():
        if isinstance(cells, tuple):
            words, codes = cells
            cells = np.array(words, dtype=str)[codes]
        elif isinstance(cells, list):
            lists = (np.array(indices, dtype=np.int64) for indices in cells)
            cells = np.fromiter(lists, dtype=object, count=len(cells))
        elif key in _POSITIONS and cells.dtype.kind == "f":
            cells = scale.positions(cells)
        columns[key] = cells
    return columns


class Table:
    """Columns of equal length, each a NumPy array.

    A column is an attribute, and also ``table["name"]``. A mask, a slice or an array of numbers
    picks rows, and a loop gives each row as a named tuple. ``polars.DataFrame(table)`` and
    ``pyarrow.table(table)`` work too.

    Examples
    --------
    >>> peaks = pk.find([0, 1, 0, 5, 0, 2, 0], all=True)
    >>> peaks[peaks.prominence > 1].index
    array([3, 5])
    >>> [float(peak.y) for peak in peaks]
    [1.0, 5.0, 2.0]
    """

    def __init__(self, columns: dict[str, NDArray[Any]], zone: Any = None) -> None:
        self._columns = columns
        self._zone = zone

    @property
    def columns(self) -> list[str]:
        """The names of the columns."""
        return list(self._columns)

    def __len__(self) -> int:
        return len(next(iter(self._columns.values())))

    def __getattr__(self, name: str) -> NDArray[Any]:
        # An object that is being unpickled has no columns yet.
        columns: dict[str, NDArray[Any]] = vars(self).get("_columns", {})
        if name not in columns:
            raise AttributeError(f"no column {name!r}; there are {', '.join(columns)}")
        return columns[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._columns]

    @overload
    def __getitem__(self, key: str) -> NDArray[Any]: ...
    @overload
    def __getitem__(self, key: int) -> Any: ...
    @overload
    def __getitem__(self, key: slice | list[int] | NDArray[Any]) -> Table: ...
    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, str):
            return self._columns[key]
        if isinstance(key, int | np.integer):
            return next(iter(self[[int(key)]]))
        return Table({name: cells[key] for name, cells in self._columns.items()}, self._zone)

    def __iter__(self) -> Iterator[Any]:
        row = namedtuple("Row", self.columns)  # type: ignore[misc]
        return map(row, *self._columns.values())

    def to_pandas(self) -> pandas.DataFrame:
        """Return the table as a DataFrame. This needs pandas."""
        import pandas

        frame = pandas.DataFrame(self._columns)
        for name, cells in self._columns.items():
            if self._zone is not None and cells.dtype.kind == "M":
                frame[name] = frame[name].dt.tz_localize("UTC").dt.tz_convert(self._zone)
        return frame

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        columns = [(name, str(c.dtype), _for_arrow(c)) for name, c in self._columns.items()]
        # Arrow knows a zone by its name. One that has none, such as an offset, becomes UTC.
        name = getattr(self._zone, "key", None) or getattr(self._zone, "zone", None) or "UTC"
        zone = self._zone if self._zone is None or isinstance(self._zone, str) else name
        return _core.arrow_stream(columns, zone)

    def __repr__(self) -> str:
        return _text.plain(type(self).__name__, {}, self._columns)

    def _repr_html_(self) -> str:
        return _text.html(type(self).__name__, {}, self._columns)


def _for_arrow(cells: NDArray[Any]) -> Any:
    if cells.dtype.kind in "Mm":
        return cells.view(np.int64)
    if cells.dtype.kind == "O":
        return [indices.tolist() for indices in cells]
    return cells.tolist() if cells.dtype.kind == "U" else cells
