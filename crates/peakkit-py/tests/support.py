"""Data and helpers that several tests use."""

import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.typing import NDArray

ROOT = Path(__file__).parents[3]
SUNSPOTS = ROOT / "samples" / "sunspots_yearly.csv"
X = np.linspace(0, 20, 300)

ignore_hints = pytest.mark.filterwarnings("ignore::peakkit.PeakkitWarning")


def spectra(count: int) -> NDArray[np.float64]:
    """Two noisy bells over `X`, at other places in each row."""
    random = np.random.default_rng(1)
    first, second = random.uniform(4, 7, (count, 1)), random.uniform(12, 16, (count, 1))
    bells = 9 * np.exp(-((X - first) ** 2)) + 4 * np.exp(-((X - second) ** 2))
    noisy: NDArray[np.float64] = bells + random.normal(0, 0.1, bells.shape)
    return noisy


def python(*arguments: object) -> subprocess.CompletedProcess[str]:
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=120, check=False)
