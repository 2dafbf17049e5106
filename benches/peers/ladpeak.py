"""The peers of ladpeak: SciPy's global optimiser on the same loss, and NumPy's weighted median."""

import numpy as np
from harness import Case, Job, serve
from numpy.typing import NDArray
from scipy.optimize import differential_evolution


def evolve(case: Case, integrality: list[bool] | None) -> Job:
    x, y = case.x, case.y
    horizon = case.parameters["horizon"]

    def loss(bell: NDArray[np.float64]) -> float:
        amplitude, location, width = bell
        return float(np.abs(y - amplitude * np.exp(-(((x - location) / width) ** 2))).mean())

    # Far tighter than the range that ladpeak searches, which helps the peer.
    bounds = [(0.0, 10.0 * y.max()), (x[0], horizon), (0.5, horizon - x[0])]
    return Job(
        lambda: differential_evolution(loss, bounds, integrality=integrality, rng=0),
        lambda result: [result.fun],
    )


def on_grid(case: Case) -> Job:
    return evolve(case, integrality=[False, True, False])


def continuous(case: Case) -> Job:
    return evolve(case, integrality=None)


def weighted_median(case: Case) -> Job:
    return Job(
        lambda: np.quantile(case.y, 0.5, weights=case.weights, method="inverted_cdf"),
        lambda median: [median],
    )


serve(on_grid, continuous, weighted_median)
