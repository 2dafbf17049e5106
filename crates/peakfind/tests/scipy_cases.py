"""Writes `fixtures/scipy.jsonl`: what SciPy finds and measures in generated series.

Run it as `python scipy_cases.py`. Each line is one case, and the values are whole numbers to keep
it short. The first 400 series have no equal values; the last 100 have many, and no `distance`,
because SciPy leaves the order of equal peaks open there.
"""

import json
import warnings
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy import signal

WITHOUT_TIES = 400
WITH_TIES = 100


def series(rng: np.random.Generator, ties: bool) -> NDArray[np.int64]:
    n = int(rng.integers(3, 49))
    y = rng.normal(size=n)
    match rng.integers(3):
        case 1:
            y = np.cumsum(y)
        case 2:
            y += 3 * np.sin(np.arange(n) / rng.uniform(1, 4))
    return np.round(y).astype(np.int64) if ties else y.argsort().argsort().astype(np.int64)


def limits(rng: np.random.Generator, y: NDArray[np.int64], ties: bool) -> dict[str, Any]:
    def interval(low: float, high: float) -> list[float | None]:
        least = round(rng.uniform(low, (2 * low + high) / 3) * 2) / 2
        return [least, round(rng.uniform(least, high + 1)) + 1 if rng.random() < 0.3 else None]

    span = float(np.ptp(y))
    every: dict[str, Any] = {
        "height": interval(y.min(), y.max()),
        "threshold": interval(0, span / 4),
        "prominence": interval(0, span),
        "width": interval(0, 6),
        "wlen": int(rng.integers(2, 20)),
        "rel_height": float(rng.choice([0, 0.25, 0.75, 1, 1.5])),
    }
    if ties:
        every["plateau_size"] = [int(rng.integers(1, 3)), int(rng.integers(2, 5))]
    else:
        every["distance"] = int(rng.integers(2, 16)) / 2
    return {name: value for name, value in every.items() if rng.random() < 0.35}


def case(rng: np.random.Generator, ties: bool) -> dict[str, Any]:
    y = series(rng, ties)
    options = limits(rng, y, ties)
    arguments = {name: tuple(v) if isinstance(v, list) else v for name, v in options.items()}
    peaks, _ = signal.find_peaks(y, **arguments)
    prominences = signal.peak_prominences(y, peaks, options.get("wlen"))
    _, *widths = signal.peak_widths(y, peaks, options.get("rel_height", 0.5), prominences)
    rows = np.column_stack([peaks, *prominences, *widths]).round(9).tolist()
    short = [[int(value) if value.is_integer() else value for value in row] for row in rows]
    return {"y": y.tolist(), **options, "peaks": short}


def main() -> None:
    # SciPy warns of each width or prominence that is zero.
    warnings.simplefilter("ignore")
    rng = np.random.default_rng(6)
    cases = [case(rng, number >= WITHOUT_TIES) for number in range(WITHOUT_TIES + WITH_TIES)]
    lines = [json.dumps(one, separators=(",", ":")) + "\n" for one in cases]
    (Path(__file__).parent / "fixtures" / "scipy.jsonl").write_text("".join(lines))


if __name__ == "__main__":
    main()
