"""Variants that another program runs. We take its sequences, and none of its numbers."""

import csv
import json
from pathlib import Path

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, listing, shorten
from lsfs.io.reading.text import decode
from lsfs.problem.choosing import load_objectives
from lsfs.problem.instance import Instance, job_rows
from lsfs.problem.objectives import score
from lsfs.search.pareto.subset import choose_subset
from lsfs.study.model import Protocol, Source, Variant
from lsfs.study.runs import Front, run_seeds


def external_settings(variant: Variant, source: Source, protocol: Protocol) -> str:
    """All that the program must know for a fair run, as JSON."""
    settings = {
        "objectives": protocol.given_objectives,
        "seeds": run_seeds(protocol, source.name),
        "evaluations": protocol.evaluations,
        "seconds": protocol.seconds(source.jobs, source.machines),
        "max_solutions": protocol.max_solutions,
        "parameters": variant.parameters,
    }
    return json.dumps(settings, default=str)


def read_external(
    path: Path, instance: Instance, protocol: Protocol
) -> tuple[list[Front], list[int]]:
    """Each run's front, from a CSV of `run,sequence`, cut like any other to `max_solutions`.

    Also how many different sequences each run returned, all of which it must have evaluated.
    """
    from moocore import is_nondominated

    objectives = load_objectives(protocol.given_objectives)
    fronts, returned = [], []
    for sequences in map(np.array, _sequences_by_run(path, instance.jobs, protocol.runs)):
        returned.append(len(np.unique(sequences, axis=0)))
        points = score(instance, sequences, objectives)
        points, first = np.unique(points, axis=0, return_index=True)
        ranks = np.column_stack([np.unique(column, return_inverse=True)[1] for column in points.T])
        best = np.flatnonzero(is_nondominated(np.column_stack([ranks, ranks[:, 0]])))
        kept = best[choose_subset(points[best], protocol.max_solutions)]
        fronts.append((sequences[first[kept]], points[kept]))
    return fronts, returned


def _sequences_by_run(path: Path, jobs: int, runs: int) -> list[list[Array]]:
    numbers = [str(job) for job in range(1, jobs + 1)]
    by_run: dict[str, list[Array]] = {str(run): [] for run in range(1, runs + 1)}
    rows = csv.DictReader(decode(path.read_bytes(), None, []).splitlines(), skipinitialspace=True)
    if not {"run", "sequence"} <= set(rows.fieldnames or ()):
        raise InputError(f"{path} needs the header run,sequence.")
    for row in rows:
        try:
            if row["run"] not in by_run:
                raise InputError(f"The run must be from 1 to {runs}, not {row['run']!r}.")
            by_run[row["run"]].append(_rows(numbers, (row["sequence"] or "").split()))
        except InputError as error:
            raise InputError(f"{path}, row {rows.line_num}: {error}") from None
    if missing := [run for run, sequences in by_run.items() if not sequences]:
        raise InputError(f"{path} has no sequence for run {listing(missing)}.")
    return list(by_run.values())


def _rows(numbers: list[str], jobs: list[str]) -> Array:
    if "0" in jobs:
        raise InputError(f"Jobs count from 1 to {len(numbers)} here, not from 0. Add 1 to each.")
    if strange := set(jobs).difference(numbers):
        need = f"the numbers from 1 to {len(numbers)}, between spaces"
        raise InputError(f"A sequence holds {need}, and not {shorten(min(strange))!r}.")
    return job_rows(numbers, jobs)
