from collections.abc import Sequence
from os import PathLike
from typing import Any, Self, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

__all__ = [
    "VERSION",
    "Detector",
    "Labeller",
    "Model",
    "Stop",
    "Tracker",
    "arrow_stream",
    "command",
    "find_peaks",
    "peak_prominences",
    "peak_widths",
    "read",
    "run_many",
    "run_one",
]

_Floats: TypeAlias = NDArray[np.float64]
_Indices: TypeAlias = NDArray[np.intp]
_Arrays: TypeAlias = tuple[_Floats, _Floats | None, _Floats | None]
_Bases: TypeAlias = tuple[_Floats, _Indices, _Indices]
_End: TypeAlias = float | _Floats | None
_Dict: TypeAlias = dict[str, Any]

VERSION: str

@final
class Stop:
    def __new__(cls) -> Self: ...
    def set(self) -> None: ...

@final
class Model:
    def __new__(cls, stored: str) -> Self: ...
    def __getnewargs__(self) -> tuple[str]: ...
    def evaluate(self, x: _Floats, part: int) -> _Floats: ...

@final
class Detector:
    def __new__(cls, keywords: _Dict) -> Self: ...
    def push(self, values: _Floats) -> _Dict: ...
    def finish(self) -> _Dict: ...

@final
class Labeller:
    def __new__(cls) -> Self: ...
    def push(self, values: _Floats) -> _Dict: ...
    def finish(self) -> _Dict: ...

@final
class Tracker:
    def __new__(cls, keywords: _Dict) -> Self: ...
    def push(self, x: float, y: float) -> _Dict | None: ...

def run_one(name: str, arrays: _Arrays, keywords: _Dict, stop: Stop) -> _Dict: ...
def run_many(
    name: str, arrays: _Arrays, starts: NDArray[np.uintp], keywords: _Dict, stop: Stop
) -> _Dict: ...
def read(
    source: bytes | str | PathLike[str], keywords: _Dict
) -> tuple[_Floats, list[_Floats], _Floats | None, str]: ...
def find_peaks(
    x: _Floats,
    limits: Sequence[tuple[_End, _End] | None],
    distance: float | None,
    wlen: int | None,
    rel_height: float,
) -> tuple[_Indices, dict[str, NDArray[Any]], bool, bool]: ...
def peak_prominences(x: _Floats, peaks: _Indices, wlen: int | None) -> _Bases: ...
def peak_widths(x: _Floats, peaks: _Indices, rel_height: float, bases: _Bases) -> list[_Floats]: ...
def arrow_stream(columns: list[tuple[str, str, Any]], zone: str | None) -> object: ...
def command(arguments: list[str]) -> int: ...
