"""SciPy's peak functions, faster: the same arguments, results, warnings and errors.

Replace ``from scipy.signal import find_peaks`` by ``from peakkit.signal import find_peaks``.
The one difference is among equal peaks nearer than ``distance``: here the leftmost stays, and in
SciPy it depends on the sort.
"""

import math
import sys
import warnings
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._arrays import Floats
from ._calls import interruptible

__all__ = ["PeakPropertyWarning", "find_peaks", "peak_prominences", "peak_widths"]

_Indices = NDArray[np.intp]
_Limits = ArrayLike | tuple[ArrayLike | None, ArrayLike | None] | None

#: A search of fewer samples ends within a moment, and need not listen for Ctrl-C.
_LONG = 4_000_000


class PeakPropertyWarning(RuntimeWarning):
    """A peak has a prominence or a width of zero."""


def find_peaks(
    x: ArrayLike,
    height: _Limits = None,
    threshold: _Limits = None,
    distance: float | None = None,
    prominence: _Limits = None,
    width: _Limits = None,
    wlen: float | None = None,
    rel_height: float = 0.5,
    plateau_size: _Limits = None,
) -> tuple[_Indices, dict[str, NDArray[Any]]]:
    """Find the local maxima that are within limits, as `scipy.signal.find_peaks` does.

    Parameters
    ----------
    x : array_like
        The values.
    height, threshold, prominence, width, plateau_size : optional
        The least value, or a pair of the least and the greatest. Each is a number, None, or an
        array with a limit for each sample.
    distance : float, optional
        The least distance between peaks, in samples. The higher peak stays.
    wlen : float, optional
        Seek the bases within a window of so many samples.
    rel_height : float
        Take the width this share of the prominence below the top.

    Returns
    -------
    peaks : ndarray
        The indices.
    properties : dict
        What the limits made it measure, under SciPy's keys.

    Examples
    --------
    >>> peaks, properties = pk.signal.find_peaks([0, 1, 0, 5, 1, 3, 0], prominence=2)
    >>> peaks, properties["prominences"]
    (array([3, 5]), array([5., 2.]))
    """
    y = _values(x)
    if distance is not None and not distance >= 1:
        raise ValueError("`distance` must be greater or equal to 1")
    limits = [
        None if limit is None else _ends(limit)
        for limit in (plateau_size, height, threshold, prominence, width)
    ]
    window = None if prominence is None and width is None else _window(wlen)
    arguments = (y, limits, distance, window, 0.5 if width is None else rel_height)
    peaks, properties, is_flat, is_thin = (
        _core.find_peaks(*arguments)
        if len(y) < _LONG
        else interruptible(lambda: _core.find_peaks(*arguments), True)
    )
    if is_flat:
        _warn_of_zero("prominence")
    if is_thin:
        _warn_of_zero("width")
    return peaks, properties


def peak_prominences(
    x: ArrayLike, peaks: ArrayLike, wlen: float | None = None
) -> tuple[Floats, _Indices, _Indices]:
    """Measure how far peaks rise above their bases, as `scipy.signal.peak_prominences` does.

    Parameters
    ----------
    x, peaks : array_like
        The values, and the indices of the peaks.
    wlen : float, optional
        Seek the bases within a window of so many samples.

    Returns
    -------
    prominences, left_bases, right_bases : ndarray

    Examples
    --------
    >>> pk.signal.peak_prominences([0, 5, 1, 3, 0], [3])
    (array([2.]), array([2]), array([4]))
    """
    y, indices, window = _values(x), _indices(peaks), _window(wlen)
    bases = interruptible(lambda: _core.peak_prominences(y, indices, window), len(y) >= _LONG)
    if not bases[0].all():
        _warn_of_zero("prominence")
    return bases


def peak_widths(
    x: ArrayLike,
    peaks: ArrayLike,
    rel_height: float = 0.5,
    prominence_data: tuple[Floats, _Indices, _Indices] | None = None,
    wlen: float | None = None,
) -> tuple[Floats, Floats, Floats, Floats]:
    """Measure the widths of peaks in samples, as `scipy.signal.peak_widths` does.

    Parameters
    ----------
    x, peaks : array_like
        The values, and the indices of the peaks.
    rel_height : float
        Take the width this share of the prominence below the top.
    prominence_data : tuple, optional
        What `peak_prominences` gave for these peaks.
    wlen : float, optional
        Without ``prominence_data``, the window for the bases.

    Returns
    -------
    widths, width_heights, left_ips, right_ips : ndarray

    Examples
    --------
    >>> pk.signal.peak_widths([0, 2, 4, 2, 0], [2])[0]
    array([2.])
    """
    y, indices = _values(x), _indices(peaks)
    if prominence_data is None:
        prominence_data = peak_prominences(y, indices, wlen)
    if any(part is None for part in prominence_data):
        raise TypeError("`prominence_data` must not hold None")
    prominences, left, right = prominence_data
    bases = (_values(prominences), _indices(left), _indices(right))
    widths, heights, starts, ends = interruptible(
        lambda: _core.peak_widths(y, indices, rel_height, bases), len(y) >= _LONG
    )
    if not widths.all():
        _warn_of_zero("width")
    return widths, heights, starts, ends


def _values(x: ArrayLike) -> Floats:
    y = np.asarray(x, dtype=np.float64, order="C")
    if y.ndim != 1:
        raise ValueError("`x` must be a 1-D array")
    return y if y.flags.aligned else y.copy()


def _indices(peaks: ArrayLike) -> _Indices:
    array = np.asarray(peaks)
    if array.size == 0:
        return np.empty(0, np.intp)
    if not np.can_cast(array.dtype, np.intp):
        raise TypeError("cannot safely cast `peaks` to dtype('intp')")
    if array.ndim != 1:
        raise ValueError("`peaks` must be a 1-D array")
    return np.require(array, np.intp, ["C_CONTIGUOUS", "ALIGNED"])


def _window(wlen: float | None) -> int | None:
    if wlen is not None and not wlen > 1:
        raise ValueError(f"`wlen` must be larger than 1, was {wlen}")
    return None if wlen is None else math.ceil(min(wlen, sys.maxsize))


def _ends(limit: Any) -> tuple[Any, Any]:
    if isinstance(limit, float | int):
        return float(limit), None
    is_pair = hasattr(limit, "__len__") and getattr(limit, "ndim", 1) > 0 and len(limit) == 2
    least, greatest = limit if is_pair else (limit, None)
    return _end(least), _end(greatest)


def _end(value: Any) -> float | Floats | None:
    if value is None:
        return None
    array = np.asarray(value, dtype=np.float64)
    is_number = array.ndim == 0 or (array.size == 1 and not isinstance(value, np.ndarray))
    return float(array.item()) if is_number else _values(array.ravel())


def _warn_of_zero(what: str) -> None:
    warnings.warn(f"some peaks have a {what} of 0", PeakPropertyWarning, stacklevel=3)
