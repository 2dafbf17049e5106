"""What the Python drivers share: loading the data, timing, and writing the answer back.

`benches/src/driver.rs` describes the requests.
"""

import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray


@dataclass(frozen=True)
class Case:
    """The input of a contest. Whatever it does not have is empty."""

    x: NDArray[np.float64]
    y: NDArray[np.float64]
    weights: NDArray[np.float64]
    path: str
    parameters: dict[str, float]


@dataclass(frozen=True)
class Job:
    """The call that is timed, and the untimed conversion of its result to numbers."""

    run: Callable[[], Any]
    answer: Callable[[Any], ArrayLike] = np.asarray


def load_case(folder: str, path: str, *pairs: str) -> Case:
    x, y, weights = (np.fromfile(Path(folder, name), "<f8") for name in ("x", "y", "weights"))
    parameters = dict(zip(pairs[::2], map(float, pairs[1::2]), strict=True))
    return Case(x, y, weights, path, parameters)


def write_answer(job: Job, path: str) -> float:
    start = time.perf_counter()
    result = job.run()
    seconds = time.perf_counter() - start
    np.asarray(job.answer(result), dtype="<f8").tofile(path)
    return seconds


def time_runs(job: Job, runs: int) -> float:
    start = time.perf_counter()
    for _ in range(runs):
        job.run()
    return time.perf_counter() - start


def serve(*tasks: Callable[[Case], Job]) -> None:
    """Answers the harness until it closes the input. Tasks go by their function names."""
    by_name = {task.__name__: task for task in tasks}
    jobs: dict[str, Job] = {}
    for line in sys.stdin:
        match line.rstrip("\n").split("\t"):
            case ["load", slot, task, *words]:
                jobs[slot] = by_name[task](load_case(*words))
                seconds = 0.0
            case ["answer", slot, path]:
                seconds = write_answer(jobs[slot], path)
            case ["time", slot, runs]:
                seconds = time_runs(jobs[slot], int(runs))
            case _:
                raise ValueError(f"unknown request {line!r}")
        print("seconds", seconds, flush=True)
