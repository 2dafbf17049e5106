"""The timings of docs/python.md. Usage: python benchmark.py [signal] [threads] [cluster]"""

import sys
import tempfile
import time
import timeit
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

import peakkit as pk

SAMPLES, USUAL, CHUNK = 1_000, 10_000, 1_000


def spectra(count: int, seed: int = 0) -> NDArray[np.float64]:
    """Five bells of random place, width and height in each, over noise of deviation 1."""
    random, x = np.random.default_rng(seed), np.arange(SAMPLES)
    Y = random.normal(size=(count, SAMPLES))
    for _ in range(5):
        place, width, height = random.uniform([50, 4, 10], [950, 15, 100], (count, 3)).T[..., None]
        Y += height * np.exp(-np.minimum(((x - place) / width) ** 2, 50))
    return Y


def best_times(calls: list[Callable[[], object]], rounds: int, number: int = 1) -> list[float]:
    """The least time of each call. They take turns, so that a busy moment hits them alike."""
    times = [[timeit.timeit(call, number=number) / number for call in calls] for _ in range(rounds)]
    return [min(column) for column in zip(*times, strict=True)]


def signal() -> None:
    from scipy.signal import find_peaks

    print("| Data | Limits | n | SciPy | peakkit | Ratio |\n|---|---|---|---|---|---|")
    for n in (100, 1_000_000):
        noise = np.random.default_rng(0).normal(size=n)
        both: dict[str, Any] = {"prominence": 1, "width": 1}
        for name, y, limits in [
            ("noise", noise, both),
            ("noise", noise, {"prominence": 0, "width": 0}),
            ("noisy sine", 5 * np.sin(np.arange(n) / 50) + noise, both),
            ("random walk", noise.cumsum(), both),
            ("noise", noise, {}),
        ]:
            calls = [partial(find, y, **limits) for find in (find_peaks, pk.signal.find_peaks)]
            np.testing.assert_equal(calls[1](), calls[0]())
            rounds = 3 if name == "random walk" else 15
            theirs, ours = best_times([*calls], rounds, 1 if n > 100 else 300)
            unit, scale = ("ms", 1e3) if n > 100 else ("µs", 1e6)
            given = ", ".join(f"{key}={value}" for key, value in limits.items()) or "none"
            times = f"{theirs * scale:.1f} {unit} | {ours * scale:.1f} {unit}"
            print(f"| {name} | {given} | {n:,} | {times} | {theirs / ours:.1f}x |")


def threads() -> None:
    Y = spectra(USUAL)
    calls = [partial(pk.find_many, Y, workers=workers) for workers in (1, 2)]
    np.testing.assert_equal(calls[0]().area, calls[1]().area)
    one, two = best_times([*calls], rounds=2)
    print(f"find_many: {one:.2f} s on one thread, {two:.2f} s on two: {one / two:.2f}x")


def chunk(block_id: tuple[int, int]) -> NDArray[np.float64]:
    return spectra(CHUNK, block_id[0])


def peak_mebibytes() -> float:
    """This needs Linux. `getrusage` will not do, since a worker inherits its parent's peak."""
    status = Path("/proc/self/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def cluster() -> None:
    import dask.array as da
    from distributed import Client

    import peakkit.dask

    print("| Spectra | Input | Peaks | Time | Largest memory of a worker |\n|---|---|---|---|---|")
    local = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        tempfile.TemporaryDirectory() as folder,
        Client(n_workers=2, threads_per_worker=1, local_directory=folder, **local) as client,
    ):
        # The first run only loads the workers' modules. A worker's peak never falls, so the last
        # row covers all three.
        for count in (2 * CHUNK, USUAL, 10 * USUAL):
            chunks = ((CHUNK,) * (count // CHUNK), (SAMPLES,))
            Y = da.map_blocks(chunk, chunks=chunks, meta=np.empty((0, 0)))
            start = time.perf_counter()
            peaks = peakkit.dask.find(Y)["area"].count().compute()
            seconds, memory = time.perf_counter() - start, max(client.run(peak_mebibytes).values())
            if count >= USUAL:
                size = f"{Y.nbytes / 2**20:.0f} MiB"
                print(f"| {count:,} | {size} | {peaks:,} | {seconds:.1f} s | {memory:.0f} MiB |")


if __name__ == "__main__":
    warnings.simplefilter("ignore", pk.PeakkitWarning)
    parts = {"signal": signal, "threads": threads, "cluster": cluster}
    for part in sys.argv[1:] or parts:
        parts[part]()
