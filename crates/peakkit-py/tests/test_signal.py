"""`peakkit.signal` against SciPy on seeded random calls, to the last bit."""

import inspect
import warnings
from collections.abc import Callable
from typing import Any

import numpy as np
import pytest
import scipy.signal

import peakkit.signal

NAMES = ["find_peaks", "peak_prominences", "peak_widths"]


def values(random: np.random.Generator) -> Any:
    """Few levels and repeated samples make ties and flat tops."""
    count = int(random.choice([0, 1, 2, 3, 8, 40, 200, 1500]))
    y = random.integers(0, random.choice([2, 4, 12]), count).astype(float)
    if random.random() < 0.3:
        y = np.cumsum(y - y.sum() // max(count, 1))
    if random.random() < 0.3:
        y += random.normal(0, 1, count)
    if count and random.random() < 0.2:
        y[random.integers(0, count, 3)] = random.choice([np.nan, np.inf, -np.inf, 1e308], 3)
    return np.repeat(y, random.choice([1, 1, 1, 2, 5], count))


def limit(random: np.random.Generator, count: int) -> Any:
    def end(scale: float) -> Any:
        each = scale * random.integers(0, 4, count)
        return [None, scale * float(random.integers(0, 4)), each][random.integers(3)]

    return end(1) if random.random() < 0.4 else (end(0.5), end(3))


def outcome(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> Any:
    with warnings.catch_warnings(record=True) as caught, np.errstate(all="ignore"):
        warnings.simplefilter("always")
        result = function(*arguments, **keywords)
    if isinstance(result[1], dict):
        arrays = [("peaks", result[0]), *result[1].items()]
    else:
        arrays = list(enumerate(result))
    said = [(warning.category.__name__, str(warning.message)) for warning in caught]
    return [(key, array.dtype, array) for key, array in arrays], said


def assert_agree(name: str, *arguments: Any, **keywords: Any) -> None:
    ours, theirs = (
        outcome(getattr(module, name), *arguments, **keywords)
        for module in (peakkit.signal, scipy.signal)
    )
    np.testing.assert_equal(ours, theirs, err_msg=f"{name}{arguments} {keywords}")


@pytest.mark.parametrize("seed", range(8))
def test_find_peaks_agrees(seed: int) -> None:
    random = np.random.default_rng(seed)
    for _ in range(400):
        y = values(random)
        names = ["height", "threshold", "prominence", "width", "plateau_size"]
        keywords = {name: limit(random, len(y)) for name in names if random.random() < 0.4}
        keywords["wlen"] = [None, None, 2, 5.5, 40][random.integers(5)]
        keywords["rel_height"] = float(random.choice([0, 0.5, 0.5, 0.9, 1, 1.7]))
        heights = y[scipy.signal.find_peaks(y)[0]]
        if len(set(heights)) == len(heights):
            keywords["distance"] = [None, 1, 2.5, 7, 300][random.integers(5)]
        assert_agree("find_peaks", y, **keywords)


@pytest.mark.parametrize("seed", range(4))
def test_measuring_agrees_on_peaks_and_on_any_other_sample(seed: int) -> None:
    random = np.random.default_rng(seed)
    for _ in range(300):
        y = values(random)
        peaks = scipy.signal.find_peaks(y)[0]
        if len(y) and random.random() < 0.5:
            peaks = random.permutation(np.append(peaks, random.integers(0, len(y), 12)))
        wlen = [None, None, 3, 20][random.integers(4)]
        assert_agree("peak_prominences", y, peaks, wlen)
        assert_agree("peak_widths", y, peaks, random.choice([0, 0.5, 1, 2]), wlen=wlen)


def test_of_equal_peaks_within_the_distance_the_leftmost_stays() -> None:
    assert peakkit.signal.find_peaks([0, 1, 0, 1, 0, 1, 0], distance=3)[0].tolist() == [1, 5]


@pytest.mark.parametrize("name", NAMES)
def test_the_signatures_are_scipys(name: str) -> None:
    ours, theirs = (
        [
            (p.name, p.default, p.kind)
            for p in inspect.signature(getattr(m, name)).parameters.values()
        ]
        for m in (peakkit.signal, scipy.signal)
    )
    assert ours == theirs


def test_limits_of_the_wrong_length_are_refused() -> None:
    with pytest.raises(ValueError, match="array size of upper interval border must match x"):
        peakkit.signal.find_peaks([0, 1, 0], height=(None, np.ones(4)))
