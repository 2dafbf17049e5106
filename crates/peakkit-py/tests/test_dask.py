"""`peakkit.dask`, in this process and on a cluster of two worker processes on loopback."""

import os
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import dask.array as da
import numpy as np
import pandas as pd
import pytest
from distributed import Client, LocalCluster
from support import X, ignore_hints, spectra

import peakkit as pk
import peakkit.dask

pytestmark = ignore_hints

Y = spectra(120)


def assert_equal(frame: pd.DataFrame, batch: pk.Batch) -> None:
    assert len(batch) > 0
    pd.testing.assert_frame_equal(frame.reset_index(drop=True), batch.to_pandas(), check_exact=True)


@pytest.fixture
def client(tmp_path: Path) -> Iterator[Any]:
    on_loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with (
        LocalCluster(
            n_workers=2, threads_per_worker=1, local_directory=tmp_path, **on_loopback
        ) as cluster,
        Client(cluster) as client,
    ):
        yield client


def test_any_chunks_equal_find_many() -> None:
    expected = pk.find_many(Y, X, top=1)
    for array, axis in [
        (da.from_array(Y, chunks=(7, -1)), -1),
        (da.from_array(Y.T, chunks=(100, 50)), 0),
        (da.from_array(Y.reshape(10, 12, -1), chunks=(3, 5, -1)), 2),
    ]:
        assert_equal(peakkit.dask.find(array, X, axis, top=1).compute(), expected)


def test_decompose_equals_decompose_many() -> None:
    frame = peakkit.dask.decompose(da.from_array(Y[:6], chunks=(4, -1)), X, components=2)
    assert_equal(frame.compute(), pk.decompose_many(Y[:6], X, components=2))


def test_only_the_chunks_asked_for_are_made() -> None:
    made = []

    def chunk(block_id: tuple[int, int]) -> Any:
        made.append(block_id[0])
        return Y[:10]

    array = da.map_blocks(chunk, chunks=((10,) * 50, (300,)), meta=np.empty((0, 0)))
    frame = peakkit.dask.find(array, X)
    assert made == []
    assert frame.partitions[7].compute()["series"].unique().tolist() == list(range(70, 80))
    assert made == [7]


def test_bad_arguments_are_refused_before_any_work() -> None:
    with pytest.raises(ValueError, match="distance is -1"):
        peakkit.dask.find(da.from_array(Y), distance=-1)


def test_a_cluster_equals_find_many_and_reports_a_bad_series(client: Any) -> None:
    spoilt = Y.copy()
    spoilt[47, 3] = np.inf
    with pytest.warns(pk.PeakkitWarning, match=r"series 47 failed: y\[3\] is inf"):
        frame = peakkit.dask.find(da.from_array(spoilt, chunks=(10, -1)), X).compute()
    assert_equal(frame, pk.find_many(spoilt, X))


def test_a_cluster_that_loses_a_worker_midway_equals_find_many(client: Any, tmp_path: Path) -> None:
    own_workers = set(client.run(os.getpid).values())
    assert len(own_workers) == 2 and os.getpid() not in own_workers
    gate, started = tmp_path / "gate", tmp_path / "started"
    started.mkdir()

    def held_back(chunk: Any, block_id: tuple[int, int]) -> Any:
        """Holds the last chunks until the gate opens, so that the run cannot end too soon."""
        (started / f"{block_id[0]}-{os.getpid()}").touch()
        while len(list(started.iterdir())) > 6 and not gate.exists():
            time.sleep(0.01)
        return chunk

    array = da.from_array(Y, chunks=(10, -1)).map_blocks(held_back, meta=np.empty((0, 0)))
    future = client.compute(peakkit.dask.find(array, X))
    deadline = time.monotonic() + 60
    while len(names := [path.name for path in started.iterdir()]) <= 6:
        assert time.monotonic() < deadline
        time.sleep(0.01)

    nannies = client.cluster.workers.values()
    victim = next(n for n in nannies if any(name.endswith(f"-{n.pid}") for name in names))
    assert victim.pid in own_workers and not future.done()
    client.sync(victim.process.process.kill)
    gate.touch()

    assert_equal(future.result(timeout=120), pk.find_many(Y, X))
    # Some chunk was made twice, so work was indeed lost.
    assert len(list(started.iterdir())) > array.numblocks[0]
