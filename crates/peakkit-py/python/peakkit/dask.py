"""Many series on Dask: lazily, a chunk at a time, on one machine or a cluster.

This needs ``pip install "peakkit[dask]"``.
"""

from __future__ import annotations

import itertools
import math
import sys
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np

try:
    import dask.array as da
    import dask.dataframe as dd
    import pandas
    from dask.delayed import delayed
except ImportError as error:
    raise ImportError('peakkit.dask needs Dask: pip install "peakkit[dask]"') from error

from . import _decompose, _find
from ._arrays import PositionsLike
from ._calls import PeakkitWarning
from ._many import solve
from ._result import Result

__all__ = ["decompose", "find"]


def find(
    Y: da.Array, x: PositionsLike | None = None, axis: int = -1, workers: int = 1, **options: Any
) -> dd.DataFrame:
    """Run `peakkit.find` on each series of a chunked array.

    A series that fails is left out, with a warning that reaches the client.

    Parameters
    ----------
    Y : dask.array.Array
        The series, numbered in C order. Chunks that cut through a series are joined.
    x : array_like, optional
        The positions, which all series share.
    axis : int
        The axis along which each series runs.
    workers : int
        The threads for each chunk. One is right where Dask itself keeps every core busy.
    **options
        The keywords of `peakkit.find`.

    Returns
    -------
    dask.dataframe.DataFrame
        The table of `peakkit.find_many`, with one partition for each chunk.

    Examples
    --------
    >>> import dask.array, peakkit.dask
    >>> Y = dask.array.from_array(np.array([[0, 3, 0, 0, 0], [0, 1, 0, 2, 0]]), chunks=(1, 5))
    >>> peakkit.dask.find(Y, prominence=1).compute()["series"].tolist()
    [0, 1, 1]
    """
    return _lazy(_find.find, Y, x, axis, workers, options)


def decompose(
    Y: da.Array, x: PositionsLike | None = None, axis: int = -1, workers: int = 1, **options: Any
) -> dd.DataFrame:
    """Run `peakkit.decompose` on each series of a chunked array.

    Parameters
    ----------
    Y, x, axis, workers
        As in `find`.
    **options
        The keywords of `peakkit.decompose`.

    Returns
    -------
    dask.dataframe.DataFrame
        The table of `peakkit.decompose_many`, with one partition for each chunk.
    """
    return _lazy(_decompose.decompose, Y, x, axis, workers, options)


def _lazy(
    method: Callable[..., Result], Y: Any, x: Any, axis: int, workers: int, options: dict[str, Any]
) -> dd.DataFrame:
    rows = _rows(Y, axis)
    # A trial on one constant series refuses bad arguments now, and not in the midst of a long run.
    trial = solve(method, np.zeros((1, rows.shape[1]), rows.dtype), x, -1, workers, options)
    meta = trial[:0].to_pandas()
    # One task holds what all chunks share, so that the graph does not repeat it.
    shared = delayed(_Call(method, x, workers, options), traverse=False)
    firsts = itertools.accumulate(rows.chunks[0], initial=0)
    chunks = zip(rows.to_delayed().ravel(), firsts, strict=False)
    parts = [delayed(_Call.run)(shared, chunk, first) for chunk, first in chunks]
    frame: dd.DataFrame = dd.from_delayed(parts, meta=meta, verify_meta=False)
    return frame


def _rows(Y: Any, axis: int) -> Any:
    """The series as the rows of an array, each whole within one chunk."""
    array = da.asanyarray(Y)
    if array.ndim < 2:
        raise ValueError(f"Y has the shape {array.shape}, but must have two or more dimensions")
    if any(map(math.isnan, array.shape)):
        raise ValueError("the sizes of Y's chunks are unknown; call Y.compute_chunk_sizes() first")
    array = da.moveaxis(array, axis, -1)
    if array.numblocks[-1] > 1:
        size = math.prod(array.chunksize) * array.itemsize
        array = array.rechunk(("auto",) * (array.ndim - 1) + (-1,), block_size_limit=size)
    return array.reshape(math.prod(array.shape[:-1]), array.shape[-1])


class _Call:
    """A method with all its arguments but the series."""

    def __init__(self, method: Any, x: Any, workers: int, options: dict[str, Any]) -> None:
        self.method, self.x, self.workers, self.options = method, x, workers, options

    def run(self, chunk: Any, first: int) -> pandas.DataFrame:
        batch = solve(self.method, chunk, self.x, -1, self.workers, self.options, first)
        # On a cluster, Dask's own `warn` passes a warning on to the client.
        warn = getattr(sys.modules.get("distributed"), "warn", warnings.warn)
        for message in batch._warnings():
            warn(message, PeakkitWarning)
        return batch.to_pandas()
