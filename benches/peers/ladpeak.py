"""The peers of ladpeak: SciPy's global optimiser on the same loss, and NumPy's weighted median."""

import numpy as np
from harness import Case, Job, serve
from numpy.typing import NDArray
from scipy.optimize import differential_evolution


def bell_bounds(case: Case) -> list[tuple[float, float]]:
    """Far tighter than the range that ladpeak searches, which helps the peer."""
    start, horizon = case.x[0], case.parameters["horizon"]
    return [(0.0, 10.0 * case.y.max()), (start, horizon), (0.5, horizon - start)]


def evolve(case: Case, integrality: list[bool] | None) -> Job:
    x, y = case.x, case.y

    def loss(bell: NDArray[np.float64]) -> float:
        amplitude, location, width = bell
        return float(np.abs(y - amplitude * np.exp(-(((x - location) / width) ** 2))).mean())

    bounds = bell_bounds(case)
    return Job(
        lambda: differential_evolution(loss, bounds, integrality=integrality, rng=0),
        lambda result: [result.fun],
    )


def on_grid(case: Case) -> Job:
    return evolve(case, integrality=[False, True, False])


def continuous(case: Case) -> Job:
    return evolve(case, integrality=None)


def flexible(case: Case) -> Job:
    x, y = case.x, case.y

    def loss(wave: NDArray[np.float64]) -> float:
        amplitude, location, width, skew, background = wave
        v = np.maximum(np.sqrt(2.0) * skew * (x - location) / width, -100.0)
        shape = np.exp(-(np.expm1(-v) + v) / skew**2)
        return float(np.abs(y - background - amplitude * shape).mean())

    bounds = [*bell_bounds(case), (-3.0, 3.0), (2.0 * y.min() - y.max(), y.max())]
    return Job(lambda: differential_evolution(loss, bounds, rng=0), lambda result: [result.fun])


def weighted_median(case: Case) -> Job:
    return Job(
        lambda: np.quantile(case.y, 0.5, weights=case.weights, method="inverted_cdf"),
        lambda median: [median],
    )


serve(on_grid, continuous, flexible, weighted_median)
