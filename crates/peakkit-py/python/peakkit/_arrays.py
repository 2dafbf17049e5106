"""Whatever holds numbers, as the contiguous float64 that the extension borrows."""

import numbers
import sys
from collections.abc import Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats: TypeAlias = NDArray[np.float64]
Integers: TypeAlias = NDArray[np.int64]
#: Numbers, or dates or times where x holds those.
Positions: TypeAlias = NDArray[Any]
PositionsLike: TypeAlias = ArrayLike | Sequence[date] | Sequence[timedelta]


def is_pandas(value: object, *classes: str) -> bool:
    """Whether a value is of one of these classes of pandas, which this never imports."""
    pandas = sys.modules.get("pandas")
    return pandas is not None and isinstance(value, tuple(getattr(pandas, c) for c in classes))


def real(values: ArrayLike, name: str) -> Floats:
    """An array of any shape, with NaN for what is missing. It is a copy only if it has to be."""
    if isinstance(values, np.ma.MaskedArray):
        return np.where(np.ma.getmaskarray(values), np.nan, real(values.data, name))
    try:
        array = np.asarray(values)
    except ValueError as error:
        raise ValueError(f"{name} is not an array of numbers: {error}") from None
    if array.dtype.kind in "OUS":
        # A list with one string among numbers has become all strings.
        array = _from_objects(np.asarray(values, dtype=object), name)
    elif array.dtype.kind not in "biuf":
        raise TypeError(f"{name} holds {array.dtype}, but must hold real numbers")
    return np.require(array, np.float64, ["C_CONTIGUOUS", "ALIGNED"])


def series(values: ArrayLike, name: str) -> Floats:
    """The same, for one dimension only."""
    array = real(values, name)
    if array.ndim != 1:
        raise ValueError(f"{name} has the shape {array.shape}, but must have one dimension")
    return array


def _from_objects(objects: NDArray[Any], name: str) -> Floats:
    array = np.full(objects.shape, np.nan)
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    for index, value in np.ndenumerate(objects):
        if value is None or value is missing or value is np.ma.masked:
            continue
        place = f"{name}{list(index) or ''}"
        if not isinstance(value, numbers.Real | Decimal | np.bool_):
            raise TypeError(f"{place} is {value!r}, but must be a real number")
        try:
            array[index] = value
        except OverflowError:
            raise ValueError(f"{place} is too large for float64") from None
    return array
