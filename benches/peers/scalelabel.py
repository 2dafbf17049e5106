"""Two other ways to the scale labels: persistence on a line, and prominence."""

import numpy as np
from gudhi.sklearn.cubical_persistence import _persistence_on_a_line
from harness import Case, Job, serve
from scipy.signal import find_peaks, peak_prominences


def gudhi_persistence(case: Case) -> Job:
    """The lifetimes are the scales of the valleys. The lowest one's is infinite, not the range."""
    span = np.ptp(case.y)
    return Job(
        lambda: _persistence_on_a_line(case.y),
        lambda pairs: np.sort(np.minimum(pairs[:, 1] - pairs[:, 0], span)),
    )


def scipy_prominences(case: Case) -> Job:
    """Between two very low samples, the prominences are the scales of the peaks, ties apart."""
    span = np.ptp(case.y)
    padded = np.pad(case.y, 1, constant_values=case.y.min() - span)
    return Job(
        lambda: peak_prominences(padded, find_peaks(padded)[0]),
        lambda found: np.sort(np.minimum(found[0], span)),
    )


serve(gudhi_persistence, scipy_prominences)
