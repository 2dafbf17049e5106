"""The smoothing splines of csaps and SciPy."""

import numpy as np
from csaps import CubicSmoothingSpline
from harness import Case, Job, serve
from scipy.interpolate import make_smoothing_spline


def csaps_spline(case: Case) -> CubicSmoothingSpline:
    return CubicSmoothingSpline(case.x, case.y, smooth=1 / (1 + case.parameters["lambda"]))


def csaps_fixed(case: Case) -> Job:
    return Job(lambda: csaps_spline(case), lambda spline: spline(case.x))


def scipy_fixed(case: Case) -> Job:
    lam = case.parameters["lambda"]
    return Job(lambda: make_smoothing_spline(case.x, case.y, lam=lam), lambda fit: fit(case.x))


def scipy_predict(case: Case) -> Job:
    """The spline of csaps is SciPy's PPoly."""
    spline = csaps_spline(case).spline
    midpoints = (case.x[:-1] + case.x[1:]) / 2
    return Job(lambda: spline(midpoints))


def csaps_sine_error(case: Case) -> Job:
    middle = slice(case.y.size * 4 // 10, case.y.size * 6 // 10)
    exact = case.parameters["gain"] * case.y[middle]
    return Job(lambda: csaps_spline(case), lambda fit: [np.abs(fit(case.x[middle]) - exact).max()])


serve(csaps_fixed, scipy_fixed, scipy_predict, csaps_sine_error)
