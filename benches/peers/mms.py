"""Bottleneck's moving maximum and minimum: the peer of `mms`."""

import numpy as np
from bottleneck import move_max, move_min
from harness import Case, Job, serve
from numpy.typing import NDArray


def bottleneck_bounds(case: Case) -> Job:
    """Only the bounds are timed. Picking the extrema is not, and nothing measures them."""
    y, window = case.y, int(case.parameters["window"])
    half = window // 2

    def extrema(bounds: tuple[NDArray[np.float64], NDArray[np.float64]]) -> NDArray[np.intp]:
        highest, lowest = (bound[window - 1 :] for bound in bounds)
        middle = y[half:-half]
        return half + np.flatnonzero((middle == highest) != (middle == lowest))

    return Job(lambda: (move_max(y, window), move_min(y, window)), extrema)


serve(bottleneck_bounds)
