"""SciPy's isotonic regression: the peer of `isotonic`, and the yardstick of `pwmono`."""

from harness import Case, Job, serve
from scipy.optimize import isotonic_regression


def scipy_fit(case: Case) -> Job:
    weights = case.weights if len(case.weights) else None
    return Job(lambda: isotonic_regression(case.y, weights=weights), lambda fit: fit.x)


serve(scipy_fit)
