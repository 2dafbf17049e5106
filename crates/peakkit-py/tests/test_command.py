"""Python, the command and the Rust crates give the same numbers."""

import json
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import polars as pl
import pytest
from support import ROOT, SUNSPOTS, X, ignore_hints, python, spectra

import peakkit as pk

pytestmark = ignore_hints

CALLS: list[tuple[str, dict[str, Any]]] = [
    ("find", {}),
    ("find", {"major": True, "valleys": True, "edges": True}),
    ("find", {"baseline": True, "sensitivity": 0.2, "top": 3}),
    ("find", {"noise": 0.5, "wrap": True}),
    ("find", {"prominence": (0.2, 8), "width": 0.01, "distance": 0.5, "ties": "shared"}),
    ("find", {"height": (None, 5), "threshold": 0, "plateau": 1, "wlen": 9}),
    ("find", {"all": True, "relative_height": 0.8}),
    ("fit", {}),
    ("fit", {"sections": 5, "first": "falling", "compare": 4}),
    ("fit", {"penalty": 2}),
    ("fit", {"f_test": 0.001}),
    ("segment", {"segments": 4, "compare": 6}),
    ("segment", {"scale": 1}),
    ("extrema", {"window": 7, "alternate": True, "pad": True}),
    ("extrema", {"window": 5, "sharp": 1, "high": 0.95, "unit": 2, "only": "peaks"}),
    ("extrema", {"gradual": 1.9, "low": 0.1, "every_sample": True}),
    ("smooth", {}),
    ("smooth", {"gcv": True}),
    ("smooth", {"lambda_": 0.1}),
    ("smooth", {"r_lambda": 1e-4}),
    ("smooth", {"df": 4, "keep_peaks": 2, "robust": True, "only": "peaks", "flatten_ends": True}),
    ("baseline", {}),
    ("baseline", {"df": 4, "valleys": True}),
    ("decompose", {}),
    ("decompose", {"shape": "lorentz", "baseline": "linear", "components": 2, "same_width": True}),
    ("decompose", {"at": [5, 15], "equal_weights": True, "peaks": True}),
    ("forecast", {"until": 7, "horizon": 12, "level": 0.8, "seed": 3, "continuous": True}),
    ("forecast", {"until": 8, "background": True, "skewed": True, "trust_model": True}),
    ("forecast", {"until": 6, "noise": "multiplicative", "skip_non_positive": True}),
    ("forecast", {"until": 7, "track": True, "region_window": 3, "entry_tolerance": 2}),
]


@pytest.fixture(params=["plain", "falling", "untidy"])
def file(request: pytest.FixtureRequest, tmp_path: Path) -> Path:
    rows = np.column_stack([X, spectra(1)[0]])[::2]
    if request.param == "falling":
        rows = rows[::-1]
    elif request.param == "untidy":
        rows[[7, 40], 1] = np.nan
        rows[[30, 90], 0] = rows[[29, 89], 0]
        rows = np.random.default_rng(0).permutation(rows)
    pd.DataFrame(rows, columns=["x", "y"]).to_csv(tmp_path / "data.csv", index=False)
    return tmp_path / "data.csv"


def flags(keywords: dict[str, Any]) -> list[str]:
    def spell(value: Any) -> str:
        if isinstance(value, tuple | list):
            separator = ":" if isinstance(value, tuple) else ","
            return separator.join("" if part is None else str(part) for part in value)
        return str(value)

    names = {key: "--" + key.rstrip("_").replace("_", "-") for key in keywords}
    return [names[k] if v is True else f"{names[k]}={spell(v)}" for k, v in keywords.items()]


def assert_same(ours: Any, theirs: Any, where: str, tolerance: float) -> None:
    if isinstance(ours, pk.Table) and isinstance(theirs, list):
        assert len(ours) == len(theirs), where
        assert all(list(row) == ours.columns for row in theirs), where
        ours = [row._asdict() for row in ours]
    if isinstance(theirs, dict):
        for key, value in theirs.items():
            name = "lambda_" if key == "lambda" else key
            own = ours[key] if isinstance(ours, dict) else getattr(ours, name)
            assert_same(own, value, f"{where}.{key}", tolerance)
    elif isinstance(theirs, list):
        for number, (own, value) in enumerate(zip(ours, theirs, strict=True)):
            assert_same(own, value, f"{where}[{number}]", tolerance)
    elif theirs is None:
        assert ours is None or not np.isfinite(ours), where
    elif isinstance(ours, np.datetime64):
        assert abs(ours - np.datetime64(theirs)) <= np.timedelta64(500, "ms"), where
    elif isinstance(theirs, float):
        assert ours == pytest.approx(theirs, rel=tolerance, abs=tolerance), where
    else:
        assert ours == theirs, where


def compare(name: str, keywords: dict[str, Any], file: Path, tolerance: float = 0) -> None:
    curve = file.with_name("curve.csv")
    run = python("-m", "peakkit", name, file, "--format=json", "--curve", curve, *flags(keywords))
    assert run.returncode == 0, run.stderr
    data = pk.read(file)
    result = getattr(pk, name)(data.y, data.x, **keywords)
    assert_same(result, json.loads(run.stdout), name, tolerance)
    ours, theirs = result.curve, pl.read_csv(curve, infer_schema_length=None)
    assert set(ours.columns) == set(theirs.columns)
    for key in theirs.columns[1:]:
        np.testing.assert_allclose(ours[key], theirs[key], tolerance, tolerance, err_msg=key)


@pytest.mark.parametrize(
    ("name", "keywords"),
    CALLS,
    ids=lambda value: "-".join(np.ravel([*value])) if isinstance(value, dict) else value,
)
def test_every_key_and_curve_is_the_commands(
    name: str, keywords: dict[str, Any], file: Path
) -> None:
    # The means of rows with equal x may differ in the last digit, which an iterative fit enlarges.
    compare(name, keywords, file, 1e-6 if pk.read(file).repeated else 0)


@pytest.mark.parametrize("step", ["D", "min"])
def test_dates_and_beats_are_the_commands(step: str, tmp_path: Path) -> None:
    y = np.sin(np.arange(400) / 6) ** 8 + np.random.default_rng(0).normal(0, 0.02, 400)
    dates = pd.date_range("2020-01-01", periods=400, freq=step, name="x")
    pd.Series(y, dates, name="y").to_csv(tmp_path / "dated.csv")
    compare("find", {"beats": True}, tmp_path / "dated.csv", 1e-6)


def test_read_gives_the_commands_keys() -> None:
    facts = json.loads(python("-m", "peakkit", "read", SUNSPOTS, "--format=json").stdout)
    data = pk.read(SUNSPOTS)
    assert facts.pop("first") == [data.x[0], data.y[0]]
    assert facts.pop("last") == [data.x[-1], data.y[-1]]
    assert_same(data, facts, "read", 0)


def test_the_crates_give_the_same_numbers() -> None:
    command = ["cargo", "run", "-q", "-p", "peakkit-py", "--bin", "peakkit-py-reference", SUNSPOTS]
    rust = json.loads(subprocess.check_output(list(map(str, command)), cwd=ROOT))
    data = pk.read(SUNSPOTS)
    x, y = data.x, data.y
    peaks, wave = pk.find(y, x), pk.forecast(y[11:20], x[11:20])
    ours = {
        "find": np.column_stack([peaks.position, peaks.area]),
        "fit": pk.fit(y, sections=18).fit,
        "isotonic": pk.isotonic(y).fit,
        "segment": pk.segment(y, segments=6).breakpoints,
        "extrema": pk.extrema(y, window=9).sharpness,
        "smooth": pk.smooth(y, x).fit,
        "forecast": np.array([wave.location, wave.width, wave.amplitude]),
        "baseline": pk.baseline(y[:60], x[:60]).baseline,
        "decompose": pk.decompose(y[:60], x[:60]).fit,
    }
    assert len(peaks) == 28
    assert {name: values.tolist() for name, values in ours.items()} == rust


def test_the_command_has_its_exit_statuses() -> None:
    assert python("-m", "peakkit", "--version").stdout == f"peakkit {pk.__version__}\n"
    assert python("-m", "peakkit", "find", SUNSPOTS.with_name("absent.csv")).returncode == 1
    assert python("-m", "peakkit", "find", "--nonsense").returncode == 2
