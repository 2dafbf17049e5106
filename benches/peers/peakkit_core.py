"""SciPy's local maxima: the peer of the scan in `peakkit-core`."""

from harness import Case, Job, serve
from scipy.signal import find_peaks


def scipy_peaks(case: Case) -> Job:
    return Job(lambda: find_peaks(case.y), lambda found: found[0])


serve(scipy_peaks)
