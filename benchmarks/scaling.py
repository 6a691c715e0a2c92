"""What becomes of planning and analysis with ten times the runs."""

import math
import tracemalloc
from collections.abc import Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.measuring import LSFS, Figure, best_seconds, run_process
from lsfs import generate
from lsfs.analysis.indicators import Yardstick
from lsfs.analysis.scoring import indicator_rows, metric_rows, read_fronts
from lsfs.problem.objectives import DEFAULT_NAMES, DEFAULT_OBJECTIVES
from lsfs.search.registry import ALGORITHMS, resolve_parameters
from lsfs.study.model import Protocol, Variant
from lsfs.study.runs import front_csv, run_variant

RUNS = (5, 50, 500)


def planning() -> Iterator[Figure]:
    with TemporaryDirectory() as folder:
        dry_run = [*LSFS, "reproduce", "--cores", "2", "--", "--dry-run", "--config"]
        usual, tenfold = (run_process([*dry_run, f"runs={runs}"], folder)[0] for runs in RUNS[:2])
    yield Figure(
        "planning 50 runs, and 5", f"{tenfold:.1f} s, and {usual:.1f} s", "30 s", tenfold < 30
    )


def _analyse(files: dict[str, Path], protocol: Protocol) -> None:
    fronts = read_fronts(files, protocol)
    yardstick = Yardstick([front for runs in fronts.values() for front in runs])
    list(metric_rows("", {"all": list(files)}, fronts))
    list(indicator_rows("", fronts, yardstick))


def analysis() -> Iterator[Figure]:
    """One instance of the seven algorithms. Instances are scored one at a time."""
    instance, calls, peaks = generate(30, 10), [], []
    with TemporaryDirectory() as folder:
        for runs in RUNS:
            protocol = Protocol(DEFAULT_NAMES, runs, 1, "evaluations", 5000, 100)
            files = {name: Path(folder, f"{name}-{runs}.csv") for name in ALGORITHMS}
            for name, path in files.items():
                variant = Variant(name, name, name, resolve_parameters(name, {}))
                outcomes = run_variant(variant, "30x10", instance, protocol, Path(folder))
                fronts = [(outcome.sequences, outcome.points) for outcome in outcomes]
                path.write_text(front_csv(name, "30x10", instance, DEFAULT_OBJECTIVES, fronts))
            calls.append(partial(_analyse, files, protocol))
        times = best_seconds(calls)
        for call in calls:
            tracemalloc.start()
            call()
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
    for index in range(1, len(RUNS)):
        fewer, more = (len(ALGORITHMS) * runs for runs in RUNS[index - 1 : index + 1])
        bound = more * math.log(more) / (fewer * math.log(fewer))
        slower, larger = times[index] / times[index - 1], peaks[index] / peaks[index - 1]
        measure = f"analysis of {RUNS[index]} runs against {RUNS[index - 1]}"
        value = f"{slower:.1f}× the time, {larger:.1f}× the memory"
        yield Figure(measure, value, f"n log n: {bound:.1f}×", max(slower, larger) <= bound)
