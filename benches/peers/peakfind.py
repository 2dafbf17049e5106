"""SciPy's `find_peaks` and sleepecg's detector, beside `peakfind`."""

from typing import Any

import numpy as np
from harness import Case, Job, serve
from numpy.typing import NDArray
from scipy.signal import find_peaks
from sleepecg.heartbeats import detect_heartbeats


def table(found: tuple[NDArray[np.intp], dict[str, Any]]) -> NDArray[np.float64]:
    peaks, properties = found
    return np.concatenate([peaks, properties["prominences"], properties["widths"]])


def scipy_table(case: Case) -> Job:
    return Job(lambda: find_peaks(case.y, **case.parameters), table)


def scipy_indices(case: Case) -> Job:
    return Job(lambda: find_peaks(case.y, **case.parameters), lambda found: found[0])


def sleepecg_beats(case: Case) -> Job:
    return Job(lambda: detect_heartbeats(case.y, case.parameters["rate"]))


serve(scipy_table, scipy_indices, sleepecg_beats)
