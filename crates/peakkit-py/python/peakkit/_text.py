"""Results for people: as text, and as a table in a notebook."""

from html import escape
from typing import Any

import numpy as np
from numpy.typing import NDArray

_Columns = dict[str, NDArray[Any]]

#: A longer table shows only its first and last rows.
_MOST_ROWS = 20
#: These would make a line of text too long.
_DETAILS = {"first", "last", "left_base", "right_base", "width_height", "left_crossing"}
_DETAILS |= {"right_crossing", "start_baseline", "end_baseline", "height_error", "fwhm_error"}


def plain(title: str, facts: dict[str, Any], columns: _Columns) -> str:
    """A heading with the facts, and the table without its finer columns."""
    hidden = [name for name in columns if name in _DETAILS]
    rows = _rows({name: cells for name, cells in columns.items() if name not in hidden})
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in rows]
    more = [f"also: {', '.join(hidden)}"] if hidden else []
    return "\n".join([_heading(title, facts, columns), *lines, *more])


def html(title: str, facts: dict[str, Any], columns: _Columns) -> str:
    """The same with every column."""

    def line(tag: str, row: list[str]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in row) + "</tr>"

    names, *rows = _rows(columns) or [[]]
    body = "".join(line("td", row) for row in rows)
    table = f"<table><thead>{line('th', names)}</thead><tbody>{body}</tbody></table>"
    return f"<p>{escape(_heading(title, facts, columns))}</p>{table if names else ''}"


def _heading(title: str, facts: dict[str, Any], columns: _Columns) -> str:
    known = ((key, value) for key, value in facts.items() if value is not None)
    parts = [f"{key}={_show(value)}" for key, value in known]
    if columns:
        count = len(next(iter(columns.values())))
        parts.insert(0, f"{count} row{'' if count == 1 else 's'}")
    return f"{title}({', '.join(parts)})"


def _rows(columns: _Columns) -> list[list[str]]:
    if not columns:
        return []
    count = len(next(iter(columns.values())))

    def rows(numbers: range) -> list[list[str]]:
        return [[_show(cells[number]) for cells in columns.values()] for number in numbers]

    if count <= _MOST_ROWS:
        return [list(columns), *rows(range(count))]
    gap = ["..."] * len(columns)
    return [list(columns), *rows(range(5)), gap, *rows(range(count - 5, count))]


def _show(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value:.6g}"
    if isinstance(value, np.datetime64):
        return str(np.datetime_as_string(value, unit="auto"))
    if isinstance(value, tuple):
        return f"({', '.join(map(_show, value))})"
    if isinstance(value, np.ndarray):
        return np.array2string(value, threshold=8, max_line_width=1000)
    return str(value)
