"""SciPy's own tests, from the installed SciPy, with our functions in place of its own."""

from typing import Any

import pytest
from scipy.signal.tests import test_peak_finding as suite

import peakkit.signal

TestFindPeaks: Any = suite.TestFindPeaks
TestPeakProminences: Any = suite.TestPeakProminences
TestPeakWidths: Any = suite.TestPeakWidths


@pytest.fixture(autouse=True)
def ours_in_place(monkeypatch: pytest.MonkeyPatch) -> None:
    for name in ("find_peaks", "peak_prominences", "peak_widths", "PeakPropertyWarning"):
        monkeypatch.setattr(suite, name, getattr(peakkit.signal, name))


def test_the_suite_calls_ours() -> None:
    assert TestFindPeaks.test_constant.__globals__["find_peaks"] is peakkit.signal.find_peaks
