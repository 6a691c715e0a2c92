"""Shops at the limits: how long they take to read, to refuse and to search."""

import sys
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.measuring import LSFS, Figure, run_process
from lsfs import generate
from lsfs.io.files import csv_text
from lsfs.io.instances import instance_csv
from lsfs.problem.instance import changed

JOBS = 1000
_READ = """
import sys, lsfs
try:
    lsfs.read_instance("shop.csv", setups="setups.csv")
except lsfs.InputError as error:
    assert sys.argv[1] == "refused" and "more than the" in str(error), error
else:
    assert sys.argv[1] == "read"
"""
MACHINES = {"read": 20, "refused": 30}


def reading_setups(python: str, outcome: str) -> tuple[float, float]:
    """The seconds and megabytes in which one square between 1,000 jobs is read, or refused."""
    shop = generate(JOBS, MACHINES[outcome])
    times = np.random.default_rng(1).integers(1, 100, (JOBS, JOBS)).tolist()
    rows = ([name, *row] for name, row in zip(shop.job_names, times, strict=True))
    with TemporaryDirectory() as folder:
        Path(folder, "shop.csv").write_text(instance_csv(shop))
        Path(folder, "setups.csv").write_text(csv_text([["", *shop.job_names], *rows]))
        return run_process([python, "-c", _READ, outcome], folder)


def limits() -> Iterator[Figure]:
    seconds, peak = reading_setups(sys.executable, "read")
    value = f"{seconds:.1f} s and {peak:.0f} MB"
    yield Figure("1,000×20: a square of set-ups is read", value, "500 MB", peak < 500)
    seconds = reading_setups(sys.executable, "refused")[0]
    yield Figure("1,000×30: a square of set-ups is refused", f"{seconds:.1f} s")
    shop = changed(generate(10, 5, flow="blocking"), sublots=[20_000] * 10)
    with TemporaryDirectory() as folder:
        Path(folder, "shop.csv").write_text(instance_csv(shop))
        solve = [*LSFS, "solve", "shop.csv", "--flow", "blocking", "--seconds", "2"]
        run_process(solve, folder)  # to compile
        seconds = run_process(solve, folder)[0]
    measure = "10×5, blocking, 20,000 sub-lots a job: lsfs solve --seconds 2"
    yield Figure(measure, f"{seconds:.1f} s", "4 s", seconds <= 4)
