"""Variants that another program runs. We take its sequences, and none of its numbers."""

import csv
import json
from pathlib import Path

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError, at, listing, shorten
from lsfs.io.reading.files import Row, decode
from lsfs.problem.choosing import load_objectives
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import score
from lsfs.problem.sequences import job_rows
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
    rows = _filled_rows(path)
    header = [cell.lower() for cell in rows[0].cells] if rows else []
    if not {"run", "sequence"} <= set(header):
        raise InputError(f"{path} needs the header run,sequence.")
    columns = header.index("run"), header.index("sequence")
    for row in rows:
        with at(f"{path}, row {row.number}"):
            _refuse_other_cells(row, columns)
            if row is not rows[0]:
                run, sequence = map(row.cell, columns)
                if run not in by_run:
                    raise InputError(f"The run must be from 1 to {runs}, not {run!r}.")
                by_run[run].append(_rows(numbers, sequence.split()))
    if missing := [run for run, sequences in by_run.items() if not sequences]:
        raise InputError(f"{path} has no sequence for run {listing(missing)}.")
    return list(by_run.values())


def _filled_rows(path: Path) -> list[Row]:
    text = decode(path.read_bytes(), None, [])
    separator = max(",;\t", key=text.count)
    records = csv.reader(text.splitlines(), delimiter=separator, skipinitialspace=True)
    rows = (Row(records.line_num, [cell.strip() for cell in cells]) for cells in records)
    return [row for row in rows if row.texts]


def _refuse_other_cells(row: Row, columns: tuple[int, int]) -> None:
    for place, cell in enumerate(row.cells):
        if cell and place not in columns:
            raise InputError(
                f"Column {place + 1} holds {shorten(cell)!r}, which would count for nothing. "
                "Write only run and sequence, with spaces between the jobs. The objectives are "
                "worked out here."
            )


def _rows(numbers: list[str], jobs: list[str]) -> Array:
    if "0" in jobs:
        raise InputError(f"Jobs count from 1 to {len(numbers)} here, not from 0. Add 1 to each.")
    if strange := set(jobs).difference(numbers):
        need = f"the numbers from 1 to {len(numbers)}, between spaces"
        raise InputError(f"A sequence holds {need}, and not {shorten(min(strange))!r}.")
    return job_rows(numbers, jobs)
