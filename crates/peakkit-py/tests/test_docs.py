"""The examples in the docstrings and in the manual run."""

import doctest
import importlib
import pkgutil
import re
import shutil
from pathlib import Path

import numpy as np
import pytest
from support import ROOT, ignore_hints

import peakkit as pk

MODULES = ["peakkit", *(module.name for module in pkgutil.walk_packages(pk.__path__, "peakkit."))]
PAGES = ["README.md", "docs/python.md", "docs/coming-from-scipy.md", "crates/peakkit-py/README.md"]


@ignore_hints
def test_docstring_examples() -> None:
    names = {"np": np, "pk": pk}
    runs = [doctest.testmod(importlib.import_module(name), extraglobs=names) for name in MODULES]
    assert sum(run.failed for run in runs) == 0
    assert sum(run.attempted for run in runs) > 30


@ignore_hints
def test_manual_examples(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    shutil.copytree(ROOT / "samples", tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    count = 0
    for page in PAGES:
        names = {"__name__": "example"}
        for code in re.findall(r"```python\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL):
            exec(compile(code, page, "exec"), names)  # noqa: S102
            count += 1
    assert count > 5
