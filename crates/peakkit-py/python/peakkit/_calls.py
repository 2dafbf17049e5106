"""A call of the extension: its input, Ctrl-C, and its warnings."""

import threading
import warnings
from collections.abc import Callable
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from . import _core
from ._arrays import Floats, is_pandas, series
from ._scale import Scale, axis, labels

T = TypeVar("T")

#: The methods that can take long even on a short series.
_SLOW = {"decompose", "fit", "forecast"}
#: The others end within a moment on fewer samples than this.
_SHORT = 20_000


class PeakkitWarning(UserWarning):
    """A result may not be what was wanted. The command prints these as notes and warnings."""


@dataclass(frozen=True)
class Input:
    """The series that a result belongs to."""

    y: Floats
    x: Floats | None
    scale: Scale

    def numbers(self) -> Floats:
        """The number that stands for each x."""
        return np.arange(len(self.y), dtype=np.float64) if self.x is None else self.x


def run(name: str, arguments: dict[str, Any]) -> tuple[dict[str, Any], Input]:
    """Run a method on the arguments of its function, and warn that function's caller."""
    y, x, weights = arguments["y"], arguments["x"], arguments.get("weights")
    if x is None and is_pandas(y, "Series"):
        x = labels(y.index)
    data = Input(series(y, "y"), *axis(x))
    arrays = (data.y, data.x, None if weights is None else series(weights, "weights"))
    keywords, stop = in_numbers(arguments, data.scale), _core.Stop()
    is_long = name in _SLOW or len(data.y) >= _SHORT
    report = interruptible(lambda: _core.run_one(name, arrays, keywords, stop), is_long, stop)
    for hint in report["hints"]:
        warnings.warn(hint, PeakkitWarning, stacklevel=3)
    return report, data


def in_numbers(keywords: dict[str, Any], scale: Scale) -> dict[str, Any]:
    """The keywords, with those that lie on the x axis as numbers."""
    converted = dict(keywords)
    for name, value in keywords.items():
        if value is None:
            continue
        if name in ("distance", "width"):
            converted[name] = scale.length(value)
        elif name in ("horizon", "until"):
            converted[name] = scale.numbers(value, name).tolist()
        elif name == "at":
            converted[name] = scale.numbers(value, name).ravel().tolist()
    return converted


def interruptible(work: Callable[[], T], is_long: bool, stop: _core.Stop | None = None) -> T:
    """Do long work on another thread, so that the main thread is free to handle Ctrl-C."""
    if not is_long or threading.current_thread() is not threading.main_thread():
        return work()
    future: Future[T] = Future()

    def fulfil() -> None:
        try:
            future.set_result(work())
        except BaseException as error:  # noqa: BLE001 - the caller raises it
            future.set_exception(error)

    try:
        # A daemon, so that abandoned work does not keep the process from ending.
        threading.Thread(target=fulfil, name="peakkit", daemon=True).start()
        while not future.done():
            wait([future], timeout=0.1)
    except BaseException:
        (stop or _core.Stop()).set()
        raise
    return future.result()
