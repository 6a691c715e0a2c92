"""Running a variant on an instance, and the tidy files that say what came of it."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.io.files import csv_text
from lsfs.io.instances import instance_csv
from lsfs.problem.instance import Instance, in_units
from lsfs.search.budget import Budget
from lsfs.search.rng import derive_seed
from lsfs.search.runner import MAX_SOLUTIONS, Outcome, Task, run_task
from lsfs.study.fingerprints import variant_code
from lsfs.study.model import FORMAT_VERSION, Protocol, Variant
from lsfs.study.store import stored

CHECKPOINTS = (0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.75)  # shares of the budget, in run 1
RECORD = ("evaluations", "restarts", "seconds", "start_seconds")
RECORD_HEADER = ["format_version", "instance", "variant", "run", "seed", *RECORD]
Front = tuple[Array, Array]  # sequences and points


def run_seeds(protocol: Protocol, instance: str) -> list[int]:
    return [derive_seed(protocol.seed, instance, run) for run in range(1, protocol.runs + 1)]


def run_variant(
    variant: Variant, name: str, instance: Instance, protocol: Protocol, store: Path
) -> list[Outcome]:
    seconds = protocol.seconds(instance.jobs, instance.machines)
    budget = Budget(protocol.evaluations, seconds, cpu=True)
    common = [variant_code(variant), hashlib.sha256(instance_csv(instance).encode()).hexdigest()]
    outcomes = []
    for number, seed in enumerate(run_seeds(protocol, name), start=1):
        task = Task(
            instance,
            protocol.objectives,
            variant.algorithm,
            budget,
            seed,
            variant.parameters,
            protocol.max_solutions,
        )
        checkpoints = CHECKPOINTS if number == 1 else ()
        settings = {key: value for key, value in vars(task).items() if key != "instance"}
        compute = partial(run_task, task, checkpoints=checkpoints)
        outcomes.append(stored(store, [*common, settings, checkpoints], compute))
    return outcomes


def true_front(instance: Instance, objectives: tuple[str, ...]) -> Front:
    budget = Budget(math.factorial(instance.jobs))
    outcome = run_task(Task(instance, objectives, "ipg", budget, 1, {}, MAX_SOLUTIONS))
    if not outcome.exact:
        raise RuntimeError(f"The true front has more than {MAX_SOLUTIONS} points.")
    return outcome.sequences, outcome.points


def _in_units(instance: Instance, points: Array) -> list[list[Any]]:
    rows: list[list[Any]] = points.tolist()
    return rows if instance.scale == 1 else [[in_units(instance, v) for v in row] for row in rows]


def front_csv(
    variant: str, name: str, instance: Instance, objectives: Sequence[str], fronts: Sequence[Front]
) -> str:
    numbers = np.array([str(job) for job in range(1, instance.jobs + 1)], object)
    rows: list[list[Any]] = [["instance", "variant", "run", "sequence", *objectives]]
    for run, (sequences, points) in enumerate(fronts, start=1):
        for jobs, point in zip(
            numbers[sequences].tolist(), _in_units(instance, points), strict=True
        ):
            rows.append([name, variant, run, " ".join(jobs), *point])
    return csv_text(rows)


def record_rows(
    variant: str, name: str, protocol: Protocol, records: Sequence[Mapping[str, Any]]
) -> Iterator[list[Any]]:
    for run, (seed, record) in enumerate(zip(run_seeds(protocol, name), records, strict=True), 1):
        measured = [round(record[key], 6) if key in record else "" for key in RECORD]
        yield [FORMAT_VERSION, name, variant, run, seed, *measured]


def history_header(protocol: Protocol) -> list[str]:
    return ["instance", "variant", "share", "evaluations", *protocol.objectives]


def history_rows(
    variant: str, name: str, instance: Instance, outcome: Outcome
) -> Iterator[list[Any]]:
    """The front at each checkpoint. A run that ends early keeps its last front from then on."""
    final = outcome.evaluations, outcome.points
    stages = [*outcome.history, *[final] * (len(CHECKPOINTS) + 1 - len(outcome.history))]
    for share, (spent, points) in zip((*CHECKPOINTS, 1), stages, strict=True):
        for point in _in_units(instance, points) or [[""] * points.shape[1]]:
            yield [name, variant, share, round(spent), *point]
