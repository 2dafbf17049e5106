"""Reads files as instruments and spreadsheets save them."""

import json
import os
import warnings
from collections.abc import Sequence
from typing import IO, Any, Literal

import numpy as np

from . import _core
from ._arrays import Floats, Positions
from ._calls import Input, PeakkitWarning, interruptible
from ._result import Result
from ._scale import Scale

_EPOCH = np.datetime64(0, "us")
_SCALES = {
    "date": Scale("days", _EPOCH),
    "date_time": Scale("seconds", _EPOCH),
    "utc": Scale("seconds", _EPOCH, "UTC"),
    "time": Scale("seconds", np.timedelta64(0, "us")),
}


class Data(Result):
    """The result of `read`: the chosen columns, in the file's order. Its main table has them all.

    Attributes
    ----------
    x : ndarray
        The positions: numbers, datetime64, or timedelta64 for times of day.
    y, ys : ndarray
        The first column of values, and all of them as the rows of an array. NaN is missing.
    weights : ndarray or None
        The column of weights, if one was asked for.
    rows, missing, repeated : int
        The number of rows, of those with a missing value, and of those that repeat an x.
    order : {"rising", "falling", "unsorted"}
        How x runs.
    format, separator, y_columns, notes, ...
        How the file was understood, under the keys of the command's JSON.
    """

    x: Positions
    y: Floats
    ys: Floats
    weights: Floats | None
    rows: int
    missing: int
    repeated: int
    order: Literal["rising", "falling", "unsorted"]
    notes: list[str]

    def __init__(self, x: Floats, ys: list[Floats], weights: Floats | None, facts: str) -> None:
        account = json.loads(facts)
        scale = _SCALES.get(account["x_scale"], Scale())
        self.x, self.ys, self.weights = scale.positions(x), np.stack(ys), weights
        self.y = self.ys[0]
        curves = {f"y_{number}": y for number, y in enumerate(self.ys[1:], start=2)}
        report = {"facts": {}, "tables": {}, "curves": curves, "model": None}
        super().__init__(report, Input(self.y, x, scale))
        self._facts |= {key: account[key] for key in ("format", "missing", "order")}
        vars(self).update(account)


def read(
    file: str | os.PathLike[str] | IO[bytes] | IO[str],
    *,
    x: str | int | None = None,
    y: str | int | Sequence[str | int] | None = None,
    weights: str | int | None = None,
    no_x: bool = False,
    each_column: bool = False,
    each_row: bool = False,
    flatten: bool = False,
    missing: str | float | Sequence[str | float] | None = None,
    separator: Literal["comma", "semicolon", "tab", "pipe", "space", "none"] | None = None,
    decimal: Literal["point", "comma"] | None = None,
    date_order: Literal["dmy", "mdy", "ymd"] | None = None,
    no_dates: bool = False,
    encoding: str | None = None,
    header: int | Literal["none"] | None = None,
    skip: int | None = None,
    last_line: int | None = None,
    sheet: str | int | None = None,
    max_memory: int | None = None,
    max_rows: int | None = None,
    max_line_bytes: int | None = None,
    max_unpacked_bytes: int | None = None,
) -> Data:
    """Read a table, spectrum, chromatogram, workbook, array or WAV file, gzipped or not.

    Parameters
    ----------
    file : str, path or file object
        What to read.
    x, y, weights : str or int, optional
        Columns, by name or by number from 1. By default x is the first, if it can be x, and y
        is the next that holds a signal. ``y`` may be a list.
    no_x : bool
        Take the row's index as x.
    each_column, each_row : bool
        Every numeric column but x is a series; or every row is, and a numeric header is x.
    flatten : bool
        All the numbers, line after line, are one series.
    missing : str, float or list, optional
        More spellings of "no value", such as -1.
    separator, decimal, date_order, no_dates, encoding, header, skip, last_line, sheet : optional
        The file's layout, as in the command's flags. It is detected unless given.
    max_memory, max_rows, max_line_bytes, max_unpacked_bytes : int, optional
        Limits on the file's size. ``max_memory`` is in bytes, and 1 GiB by default.

    Returns
    -------
    Data

    Raises
    ------
    OSError
        If the file cannot be read.
    ValueError
        If it is broken, or can be understood in two ways. The message names the line.

    Examples
    --------
    >>> import io
    >>> data = pk.read(io.StringIO("time;signal\\n0,0;1,5\\n0,5;2,25\\n"))
    >>> data.x, data.y
    (array([0. , 0.5]), array([1.5 , 2.25]))
    """
    keywords: dict[str, Any] = {key: value for key, value in locals().items() if value is not None}
    for key in keywords.keys() & {"x", "weights", "header", "sheet"}:
        keywords[key] = str(keywords[key])
    for key in keywords.keys() & {"y", "missing"}:
        keywords[key] = [str(value) for value in np.ravel(np.array(keywords[key], dtype=object))]
    source: Any = file
    if not isinstance(file, str | os.PathLike):
        if not hasattr(file, "read"):
            raise TypeError(f"file is a {type(file).__name__}, but must be a path or a file object")
        source = file.read()
        if isinstance(source, str):
            source, keywords["encoding"] = source.encode(), "utf-8"
    data = Data(*interruptible(lambda: _core.read(source, keywords), True))
    for note in data.notes:
        warnings.warn(note, PeakkitWarning, stacklevel=2)
    return data
