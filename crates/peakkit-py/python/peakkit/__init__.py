"""Find, measure, preserve and forecast peaks in one-dimensional data.

A function has the name of its command, its keywords are the command's flags, and its result's
attributes are the command's JSON keys. `peakkit.signal` replaces SciPy's peak functions,
`peakkit.stream` takes data in pieces, and `peakkit.dask` spreads many series over a cluster.

The public names of each module are those in its ``__all__``. Results come from the functions: their
classes are for type checks and annotations, and their constructors are private.

Examples
--------
>>> import peakkit as pk
>>> pk.find([0, 1, 0, 5, 0, 2, 0], prominence=2).index
array([3, 5])
"""

from . import _core, signal, stream
from ._baseline import Baseline, baseline
from ._calls import PeakkitWarning
from ._decompose import Decomposition, decompose
from ._extrema import Extrema, extrema
from ._find import Peaks, find
from ._fit import Fit, fit
from ._forecast import Forecast, forecast
from ._isotonic import Isotonic, isotonic
from ._many import Batch, decompose_many, find_many
from ._read import Data, read
from ._segment import Segmentation, segment
from ._smooth import Spline, smooth
from ._table import Table

__version__: str = _core.VERSION

__all__ = [
    "Baseline",
    "Batch",
    "Data",
    "Decomposition",
    "Extrema",
    "Fit",
    "Forecast",
    "Isotonic",
    "PeakkitWarning",
    "Peaks",
    "Segmentation",
    "Spline",
    "Table",
    "baseline",
    "decompose",
    "decompose_many",
    "extrema",
    "find",
    "find_many",
    "fit",
    "forecast",
    "isotonic",
    "read",
    "segment",
    "signal",
    "smooth",
    "stream",
]
