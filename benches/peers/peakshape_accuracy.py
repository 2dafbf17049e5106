"""hplc-py and pybaselines on spectra of known truth, which come as JSON on standard input."""

import contextlib
import json
import signal
import sys
import warnings
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd
from hplc.quant import Chromatogram
from numpy.typing import NDArray
from pybaselines import Baseline

# hplc-py's defaults suit a run in minutes. With this step a line is about 0.2 wide.
STEP = 0.01

# With its defaults, hplc-py can take very long on one noisy spectrum.
PATIENCE_SECONDS = 10


def give_up(*_: object) -> None:
    raise RuntimeError(f"no answer in {PATIENCE_SECONDS} s of processor time")


def hplc(y: NDArray[np.float64], _: NDArray[np.float64], **options: float) -> list[list[float]]:
    """Each peak's position and area in samples. hplc-py gives no standard error."""
    table = pd.DataFrame({"time": STEP * np.arange(len(y)), "signal": y})
    signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, PATIENCE_SECONDS)
    try:
        peaks = Chromatogram(table).fit_peaks(verbose=False, **options)
    except (ValueError, RuntimeError) as error:
        print(f"hplc-py failed on a spectrum: {error}")
        return []
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
    return [[peak.retention_time / STEP, peak.amplitude / STEP, 0.0] for peak in peaks.itertuples()]


def pybaselines(y: NDArray[np.float64], truth: NDArray[np.float64]) -> float:
    """The least root mean square error of any of four methods with any lambda."""
    fitter = Baseline(np.arange(len(y)))
    return min(
        float(np.sqrt(np.mean((method(y, lam=lam)[0] - truth) ** 2)))
        for method in (fitter.asls, fitter.airpls, fitter.arpls, fitter.aspls)
        for lam in np.logspace(3, 10, 15)
    )


warnings.simplefilter("ignore")
tasks: dict[str, Callable[..., object]] = {
    "hplc": hplc,
    # Its default, 0.01, takes the noise of these spectra for peaks.
    "hplc_tuned": partial(hplc, prominence=0.05),
    "pybaselines": pybaselines,
}
task = tasks[sys.argv[1]]
with contextlib.redirect_stdout(sys.stderr):
    answers = [task(np.array(y), np.array(truth)) for y, truth in json.load(sys.stdin)]
json.dump(answers, sys.stdout)
