"""This checkout against an earlier one, each in its own environment and process."""

import json
import subprocess
import sys
from collections.abc import Iterator
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from benchmarks.limits import reading_setups
from benchmarks.measuring import Figure, run_process
from lsfs.analysis.indicators import Yardstick
from lsfs.arrays import Array
from lsfs.paper.contents import JOBS, MACHINES

HERE = Path(__file__).parents[1]
_FRONTS = """
import json, sys, lsfs
n, m = map(int, sys.argv[1:])
results = [lsfs.solve(lsfs.generate(n, m), seconds=n * m / 1000, seed=seed) for seed in (1, 2, 3)]
print(json.dumps([[[one[name] for name in r.objectives] for one in r.solutions] for r in results]))
"""
_SCAN = """
from benchmarks.kernels import kernels
print(next(one.value for one in kernels() if one.measure.endswith("insertion scan")).split()[0])
"""
_LARGER = "variants: {larger: {algorithm: insga2, parameters: {population: 50}}}"


def both_checkouts(checkout: Path) -> list[tuple[str, Path]]:
    return [(sys.executable, HERE), (str(checkout.absolute() / ".venv/bin/python"), checkout)]


def _output(python: str, folder: Path, *arguments: str) -> str:
    return subprocess.check_output([python, "-c", *arguments], cwd=folder, text=True)


def _cold_seconds(python: str, *arguments: str) -> float:
    with TemporaryDirectory() as folder:
        return run_process(
            [python, "-m", "lsfs", *arguments], folder, LSFS_CACHE=f"{folder}/cache"
        )[0]


def ratio(measure: str, unit: str, ours: float, theirs: float) -> Figure:
    """It has no target, since that would depend on which checkout is the earlier."""
    value = f"{ours:.3g} {unit} against {theirs:.3g} {unit}, {ours / theirs:.2f}×"
    return Figure(f"{measure}, against the earlier checkout", value)


def first_answer(checkout: Path) -> Iterator[Figure]:
    flags = (
        "--start",
        "2027-03-01 06:00",
        "--time-unit",
        "hours",
        "--objectives",
        "makespan,flow_time,tardiness",
    )
    solve = ("solve", str(HERE / "examples/orders.csv"), *flags, "-o", "plan")
    rounds = [
        [_cold_seconds(python, *solve) for python, _ in both_checkouts(checkout)] for _ in range(3)
    ]
    ours, theirs = np.min(rounds, axis=0)
    yield ratio("a first solve of 12 orders", "s", ours, theirs)


def setups(checkout: Path) -> Iterator[Figure]:
    for outcome in ("read", "refused"):
        ours, theirs = (
            reading_setups(python, outcome)[0] for python, _ in both_checkouts(checkout)
        )
        yield ratio(f"set-ups between 1,000 jobs are {outcome}", "s", ours, theirs)


def scan(checkout: Path) -> Iterator[Figure]:
    rounds = [[float(_output(*one, _SCAN)) for one in both_checkouts(checkout)] for _ in range(3)]
    ours, theirs = np.min(rounds, axis=0)
    yield ratio("110×20: insertion scan", "ns", ours, theirs)


def hypervolume(checkout: Path) -> Iterator[Figure]:
    rows = []
    for size in product(JOBS[1:], MACHINES):
        printed = (_output(*one, _FRONTS, *map(str, size)) for one in both_checkouts(checkout))
        fronts: list[Array] = [np.array(front) for text in printed for front in json.loads(text)]
        rows.append(
            np.reshape(list(map(Yardstick(fronts).hypervolume, fronts)), (2, -1)).mean(axis=1)
        )
    ours, theirs = np.array(rows).T
    value = f"{ours.mean():.3f} against {theirs.mean():.3f}; "
    value += f"higher on {(ours > theirs).sum()} of {len(rows)}"
    yield Figure(
        "hypervolume, against the earlier checkout", value, "no lower", ours.mean() >= theirs.mean()
    )


def pipeline(checkout: Path) -> Iterator[Figure]:
    ours, theirs = (
        _cold_seconds(python, "reproduce", "--cores", "2") for python, _ in both_checkouts(checkout)
    )
    yield ratio("the default run from cold", "s", ours, theirs)


def _seconds_to_add_a_variant(python: str) -> float:
    command = [python, "-m", "lsfs", "reproduce", "--cores", "2"]
    with TemporaryDirectory() as folder:
        run_process(command, folder)
        Path(folder, "larger.yaml").write_text(_LARGER)
        return run_process([*command, "--config", "larger.yaml"], folder)[0]


def another_variant(checkout: Path) -> Iterator[Figure]:
    ours, theirs = (_seconds_to_add_a_variant(python) for python, _ in both_checkouts(checkout))
    yield ratio("adding a variant to the finished default run", "s", ours, theirs)
