"""Running a variant on an instance, and the tidy files that say what came of it."""

import hashlib
import math
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from lsfs.arrays import Array
from lsfs.digest import Snapshot, search_code
from lsfs.errors import listing, series
from lsfs.io.files import Cell, csv_text
from lsfs.io.instances import instance_json
from lsfs.problem.choosing import load_objectives
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import Objective, reported
from lsfs.search.budget import Budget
from lsfs.search.registry import resolve_parameters
from lsfs.search.rng import derive_seed
from lsfs.search.runner import MAX_SOLUTIONS, Outcome, Task, run_task
from lsfs.study.fingerprints import objectives_code, variant_code
from lsfs.study.history import CHECKPOINTS
from lsfs.study.model import FORMAT_VERSION, Protocol, Variant
from lsfs.study.store import stored

RECORD = ("evaluations", "restarts", "seconds", "start_seconds", "returned", "start_evaluations")
RECORD_HEADER = ["format_version", "instance", "variant", "run", "seed", *RECORD]
OPERATOR_HEADER = ["instance", "variant", "run", "operator"]
OPERATOR_HEADER += ["offspring", "copies", "survivors", "archived", "repeats"]
Front = tuple[Array, Array]  # sequences and points


def run_seeds(protocol: Protocol, instance: str) -> list[int]:
    return [derive_seed(protocol.seed, instance, run) for run in range(1, protocol.runs + 1)]


def _load_code(
    variant: Variant, protocol: Protocol
) -> tuple[list[Snapshot], tuple[Objective, ...]]:
    """A run's code and objectives. A user's files are looked at before and after their import."""

    def snapshots() -> list[Snapshot]:
        return [*variant_code(variant), objectives_code(protocol.given_objectives)]

    snapshots()
    objectives = load_objectives(protocol.given_objectives)
    resolve_parameters(variant.algorithm, variant.parameters)  # which imports the variant's
    return snapshots(), objectives


def run_variant(
    variant: Variant, name: str, instance: Instance, protocol: Protocol, store: Path
) -> list[Outcome]:
    """Each run of a variant on the instance called `name`: from the store, or else searched."""
    seconds = protocol.seconds(instance.jobs, instance.machines)
    budget = Budget(protocol.evaluations, seconds, cpu=True)
    code, objectives = _load_code(variant, protocol)
    common = [
        [part.digest for part in code],
        protocol.given_objectives,
        hashlib.sha256(instance_json(instance).encode()).hexdigest(),
    ]
    outcomes = []
    for seed in run_seeds(protocol, name):
        task = Task(
            instance,
            objectives,
            variant.algorithm,
            budget,
            seed,
            variant.parameters,
            protocol.max_solutions,
        )
        in_common = ("instance", "objectives")
        settings = {key: value for key, value in vars(task).items() if key not in in_common}
        compute = partial(run_task, task, checkpoints=CHECKPOINTS)
        facts = [*common, settings, CHECKPOINTS]
        outcomes.append(stored(store, facts, compute, sources=[search_code(), *code]))
    return outcomes


def idle_warnings(variant: Variant, by_instance: Mapping[str, Sequence[Outcome]]) -> Iterator[str]:
    """Warn of each parameter that the variant changes, and that had no effect in any run here."""
    idle = [outcome.idle_parameters for own in by_instance.values() for outcome in own]
    for name in idle[0] if idle else ():
        is_changed = variant.parameters[name] != resolve_parameters(variant.algorithm, {})[name]
        if is_changed and all(name in own for own in idle):
            reasons = series(dict.fromkeys(own[name] for own in idle), "or")
            yield (
                f"Warning: In the variant {variant.name}, the parameter {name} had no effect on "
                f"{listing(by_instance, most=4)}, since {reasons}."
            )


def true_front(instance: Instance, objectives: tuple[Objective, ...]) -> Front:
    """The front of all sequences of a small instance."""
    budget = Budget(math.factorial(instance.jobs))
    outcome = run_task(Task(instance, objectives, "ipg", budget, 1, {}, MAX_SOLUTIONS))
    if not outcome.exact or outcome.found > len(outcome.points):
        raise RuntimeError(f"The true front has more than {MAX_SOLUTIONS} points.")
    return outcome.sequences, outcome.points


def front_csv(
    variant: str,
    name: str,
    instance: Instance,
    objectives: Sequence[Objective],
    fronts: Sequence[Front],
) -> str:
    """The file of a variant's fronts on the instance called `name`, one for each run."""
    numbers = np.array([str(job) for job in range(1, instance.jobs + 1)], object)
    header = ["instance", "variant", "run", "sequence", *(one.name for one in objectives)]
    lines = [csv_text([header])]
    for run, (sequences, points) in enumerate(fronts, start=1):
        # The rest of a line is numbers, which are much quicker to join than to write as CSV.
        start = csv_text([[name, variant, run]]).removesuffix("\n")
        values = reported(instance, objectives, points)
        for jobs, point in zip(numbers[sequences].tolist(), values, strict=True):
            lines.append(f"{start},{' '.join(jobs)},{','.join(map(str, point))}\n")
    return "".join(lines)


def record_rows(
    variant: str, name: str, protocol: Protocol, records: Sequence[Mapping[str, float]]
) -> Iterator[list[Cell]]:
    for run, (seed, record) in enumerate(zip(run_seeds(protocol, name), records, strict=True), 1):
        measured = [round(record[key], 6) if key in record else "" for key in RECORD]
        yield [FORMAT_VERSION, name, variant, run, seed, *measured]


def operator_rows(variant: str, name: str, outcomes: Sequence[Outcome]) -> Iterator[list[Cell]]:
    for run, outcome in enumerate(outcomes, start=1):
        for operator, counts in outcome.operators.items():
            yield [name, variant, run, operator, *counts]
