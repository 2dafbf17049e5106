"""Writes scipy.json, r.json and precise.json, the reference values of the tests.

Run it from anywhere, with numpy, scipy and mpmath installed and Rscript on the path.
"""

import json
import subprocess
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

import mpmath as mp
import numpy as np
import scipy
from numpy.typing import NDArray
from scipy.interpolate import make_smoothing_spline

HERE = Path(__file__).parent

Floats = NDArray[np.float64]
Case = dict[str, object]


def noisy_wave(seed: int, x: Floats) -> tuple[Floats, Floats]:
    """Values and weights for these positions."""
    rng = np.random.default_rng(seed)
    y = np.sin(6 * (x - x.min()) / np.ptp(x)) + rng.normal(0, 0.2, x.size)
    return y.round(4), rng.uniform(0.5, 3, x.size).round(2)


def uneven(seed: int, count: int) -> Floats:
    return np.random.default_rng(seed).uniform(0.2, 1, count).cumsum().round(3)


def inputs(x: Floats, y: Floats, weights: Floats, smoothness: object) -> Case:
    return {
        "x": x.tolist(),
        "y": y.tolist(),
        "weights": weights.tolist(),
        "smoothness": smoothness,
    }


def scipy_cases() -> Iterator[Case]:
    for seed, (count, lam) in enumerate([(5, 0.3), (30, 0.0), (41, 0.01), (70, 50.0)]):
        x = uneven(seed, count)
        y, weights = noisy_wave(seed, x)
        spline = make_smoothing_spline(x, y, weights, lam=lam)
        at = np.linspace(x[0], x[-1], 11)
        yield inputs(x, y, weights, {"lambda": lam}) | {
            "fitted": spline(x).tolist(),
            "at": at.tolist(),
            "values": spline(at).tolist(),
            "derivatives": spline(at, 1).tolist(),
            "second_derivatives": spline(at, 2).tolist(),
            "integrals": [float(spline.integrate(x[0], to)) for to in at],
        }
    x = uneven(9, 60)
    y, _ = noisy_wave(9, x)
    fitted = make_smoothing_spline(x, y)(x)
    yield inputs(x, y, np.ones(x.size), "gcv") | {"fitted": fitted.tolist()}


def r_case(x: Floats, y: Floats, weights: Floats, option: str, value: float) -> Case:
    table = "\n".join(f"{a:.17g} {b:.17g} {c:.17g}" for a, b, c in np.column_stack([x, y, weights]))
    command = ["Rscript", str(HERE / "smooth_spline.R"), option, str(value)]
    run = subprocess.run(command, input=table, text=True, capture_output=True, check=True)
    results: Case = json.loads(run.stdout)
    return inputs(x, y, weights, option if option == "gcv" else {option: value}) | results


def r_cases() -> Iterator[Case]:
    x = uneven(10, 80)
    y, weights = noisy_wave(10, x)
    yield r_case(x, y, np.ones(x.size), "r_lambda", 1e-4)
    yield r_case(x, y, weights, "df", 7.5)
    yield r_case(x, y, weights, "gcv", 0)
    shuffled_ties = np.random.default_rng(11).integers(0, 25, 60).astype(float)
    y, weights = noisy_wave(11, shuffled_ties)
    yield r_case(shuffled_ties, y, weights, "r_lambda", 1e-3)
    weights[::7] = 0
    yield r_case(shuffled_ties, y, weights, "r_lambda", 1e-3)
    yield r_case(shuffled_ties, y, weights, "gcv", 0)


def precise_case(x: Floats, y: Floats, weights: Floats, lam: float) -> Case:
    """Reinsch's equations, solved densely with enough digits that they cannot fail."""
    n = x.size
    gaps = [mp.mpf(b) - mp.mpf(a) for a, b in pairwise(x)]
    q, r = mp.zeros(n, n - 2), mp.zeros(n - 2, n - 2)
    for j in range(n - 2):
        q[j, j], q[j + 2, j] = 1 / gaps[j], 1 / gaps[j + 1]
        q[j + 1, j] = -q[j, j] - q[j + 2, j]
        r[j, j] = (gaps[j] + gaps[j + 1]) / 3
        if j > 0:
            r[j, j - 1] = r[j - 1, j] = gaps[j] / 6
    spread = mp.diag([mp.mpf(lam) / mp.mpf(weight) for weight in weights]) * q
    to_curvature = (r + q.T * spread) ** -1 * q.T
    hat = mp.eye(n) - spread * to_curvature
    f = hat * mp.matrix(y.tolist())
    c = [0, *(to_curvature * mp.matrix(y.tolist())), 0]
    slopes = [(f[i + 1] - f[i]) / h - h * (2 * c[i] + c[i + 1]) / 6 for i, h in enumerate(gaps)]
    slopes.append(slopes[-1] + gaps[-1] * c[-2] / 2)
    return inputs(x, y, weights, {"lambda": lam}) | {
        "fitted": [float(value) for value in f],
        "leverages": [float(hat[i, i]) for i in range(n)],
        "at": x.tolist(),
        "derivatives": [float(value) for value in slopes],
        "second_derivatives": [float(value) for value in c],
    }


def precise_cases() -> Iterator[Case]:
    mp.mp.dps = 120
    for seed, lam in enumerate([0.0, 1e-24, 1e-12, 1e-6, 1e-2, 1e3, 1e16], start=20):
        rng = np.random.default_rng(seed)
        gaps = 10 ** rng.uniform(-12, 0, 45)
        gaps[[1, -1]] = 1e-12
        x = gaps.cumsum()
        y, weights = noisy_wave(seed, x)
        if seed % 2:
            weights = 10 ** rng.uniform(-6, 6, x.size)
        yield precise_case(x, y, weights, lam)


def write(name: str, source: str, cases: Iterator[Case]) -> None:
    lines = ",\n".join(json.dumps(case) for case in cases)
    (HERE / name).write_text(f'{{"source": "{source}", "cases": [\n{lines}\n]}}\n')


if __name__ == "__main__":
    r_version = subprocess.check_output(["Rscript", "-e", "cat(format(getRversion()))"], text=True)
    write("scipy.json", f"SciPy {scipy.__version__}", scipy_cases())
    write("r.json", f"R {r_version}", r_cases())
    write("precise.json", f"mpmath {mp.__version__}", precise_cases())
