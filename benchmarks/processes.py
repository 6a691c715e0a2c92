"""Whole commands, as a user waits for them."""

import json
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.measuring import LSFS, Figure, run_process


def _solving(jobs: int, machines: int, seconds: float, rounds: int) -> tuple[float, float, int]:
    """The median time, the peak memory and the size of the front, once compiled."""
    with TemporaryDirectory() as folder:
        size = ["--jobs", str(jobs), "--machines", str(machines)]
        run_process([*LSFS, "generate", *size, "-o", "shop.csv"], folder)
        solve = [*LSFS, "solve", "shop.csv", "--json", "--seconds"]
        run_process([*solve, "0.3"], folder)
        times, peaks = zip(
            *(run_process([*solve, str(seconds)], folder) for _ in range(rounds)), strict=True
        )
        (line,) = (line for line in Path(folder, "log").read_text().splitlines() if line[0] == "{")
    return median(times), max(peaks), len(json.loads(line)["solutions"])


def command() -> Iterator[Figure]:
    seconds = _solving(30, 10, 0.3, rounds=5)[0]
    yield Figure("30×10: lsfs solve --seconds 0.3", f"{seconds:.2f} s", "2 s", seconds <= 2)
    seconds, peak, size = _solving(1100, 20, 10, rounds=1)
    value, met = f"{size} points in {seconds:.1f} s and {peak:.0f} MB", seconds <= 12 and peak < 500
    yield Figure("1,100×20: lsfs solve --seconds 10", value, "12 s, 500 MB", met)


def pipeline() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        reproduce = [*LSFS, "reproduce", "--cores", "2"]
        seconds, peak = run_process(reproduce, folder, LSFS_CACHE=f"{folder}/cache")
    value, met = (
        f"{seconds / 60:.1f} min; {peak:.0f} MB a job at most",
        seconds <= 360 and peak < 2000,
    )
    yield Figure("the default run on two cores, compiling included", value, "6 min, 2 GB", met)
