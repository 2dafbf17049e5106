"""Dates and times as the numbers that the algorithms take, and back."""

import datetime
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Floats, Positions, is_pandas, real, series

_UNITS = {"days": np.timedelta64(1, "D"), "seconds": np.timedelta64(1, "s")}
Span = datetime.timedelta | np.timedelta64


@dataclass(frozen=True)
class Scale:
    """What the numbers of x stand for: themselves, or days or seconds since an origin."""

    unit: str | None = None
    #: A datetime64 or timedelta64, whose resolution results get.
    origin: Any = None
    #: The caller's time zone. Times are held in UTC.
    zone: Any = None

    def numbers(self, positions: Any, name: str) -> Floats:
        """Positions of any shape as numbers. Dates may be given as ISO 8601 text."""
        if self.unit is None:
            return real(positions, name)
        times, _ = _times(positions)
        if times is None and np.asarray(positions).dtype.kind == "U":
            times = np.asarray(positions, dtype=self.origin.dtype.kind + "8")
        if times is None or times.dtype.kind != self.origin.dtype.kind:
            raise TypeError(f"{name} is {positions!r}, but must be a date or time like x")
        return np.asarray((times - self.origin) / _UNITS[self.unit], order="C")

    def length(self, value: Any) -> Any:
        """A timedelta, or each one in a pair, as a number. Anything else stays as it is."""
        if isinstance(value, tuple | list):
            return tuple(map(self.length, value))
        if self.unit is not None and isinstance(value, Span):
            return float(np.asarray(_plain(value)) / _UNITS[self.unit])
        return value

    def positions(self, numbers: Floats) -> Positions:
        """The reverse of `numbers`. What lies beyond the calendar becomes NaT."""
        if self.unit is None:
            return numbers
        tick = np.ones((), self.origin.dtype.name.replace("datetime", "timedelta"))
        ticks = np.rint(numbers * (_UNITS[self.unit] / tick))
        ticks[np.abs(ticks + self.origin.astype(np.int64)) >= 9.2e18] = np.nan
        times: Positions = self.origin + ticks.astype(tick.dtype)
        return times


def axis(x: Any) -> tuple[Floats | None, Scale]:
    """The numbers of x, and their scale: days if all are whole days, as in a file of dates."""
    if x is None:
        return None, Scale()
    times, zone = _times(x)
    if times is None:
        return series(x, "x"), Scale()
    known = times[~np.isnat(times)]
    kind = times.dtype.kind

    def are_whole(unit: str) -> bool:
        return bool((known.astype(f"{kind}8[{unit}]") == known).all())

    resolution = f"{kind}8[{'us' if are_whole('us') else 'ns'}]"
    if len(known) == 0 or (kind == "M" and zone is None and are_whole("D")):
        scale = Scale("days", np.zeros((), resolution)[()])
    else:
        # Seconds since 1970 would leave a float64 too few digits for fast sampling.
        scale = Scale("seconds", known[0].astype(f"{kind}8[s]").astype(resolution), zone)
    return series(scale.numbers(times.astype(resolution), "x"), "x"), scale


def labels(index: Any) -> Any:
    """A pandas index as x, unless it holds neither numbers nor times."""
    if index.dtype.kind in "iufMm" or is_pandas(index, "PeriodIndex"):
        return index
    if index.inferred_type in ("integer", "floating", "mixed-integer-float", "date", "datetime"):
        return index
    return None


def _times(x: Any) -> tuple[NDArray[Any] | None, Any]:
    """x as datetime64 in UTC or as timedelta64, and its zone; or None if it holds no times."""
    if is_pandas(x, "Series"):
        x = x.array
    if hasattr(x, "to_timestamp"):
        x = x.to_timestamp()
    dtype = getattr(x, "dtype", None)
    if (zone := getattr(dtype, "tz", None)) is not None:
        return np.asarray(x.tz_convert(None)), zone
    array, zone = np.asarray(x), getattr(dtype, "time_zone", None)
    first = next(iter(array.flat), None) if array.dtype == object else None
    if isinstance(first, datetime.date | datetime.timedelta):
        zone = getattr(first, "tzinfo", None)
        array = np.array([_plain(value) for value in array.flat]).reshape(array.shape)
    if array.dtype.kind not in "Mm":
        return None, None
    if isinstance(x, np.ma.MaskedArray):
        array = np.where(np.ma.getmaskarray(x), np.array("NaT", array.dtype), array)
    return array, zone


def _plain(value: Any) -> Any:
    """One date, time or span of Python or pandas as that of NumPy."""
    if hasattr(value, "to_numpy"):
        return value.to_numpy()
    if isinstance(value, Span):
        return np.timedelta64(value)
    if getattr(value, "tzinfo", None) is not None:
        value = value.astimezone(datetime.UTC).replace(tzinfo=None)
    return np.datetime64(value)
