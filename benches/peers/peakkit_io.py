"""pandas reads the same files with its C parser, and is told their dialect."""

import numpy as np
import pandas as pd
from harness import Case, Job, serve


def plain(case: Case) -> Job:
    return Job(lambda: pd.read_csv(case.path), lambda table: np.r_[table.x, table.y])


def commas(case: Case) -> Job:
    return Job(
        lambda: pd.read_csv(case.path, sep=";", decimal=","),
        lambda table: np.r_[table.x, table.y],
    )


def timestamps(case: Case) -> Job:
    return Job(
        lambda: pd.read_csv(case.path, parse_dates=["x"], date_format="ISO8601"),
        lambda table: np.r_[(table.x - pd.Timestamp(0)).dt.total_seconds(), table.y],
    )


serve(plain, commas, timestamps)
