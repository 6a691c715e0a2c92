"""What a given sequence comes to: its objectives, and the timetable of its sub-lots."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.errors import InputError
from lsfs.problem.custom import CustomObjective
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import is_custom

MAX_OPERATIONS = 1_000_000  # a workbook's sheet holds few more rows
CELLS_AT_ONCE = 2**20  # bounds the memory that scoring many sequences takes


class Timetable(NamedTuple):
    """A row per sub-lot in running order, a column per machine, times in ticks."""

    job: Array
    sublot: Array
    start: Array
    end: Array


def job_spans(instance: Instance, sequences: ArrayLike) -> tuple[Array, Array]:
    """When each job starts and ends on each machine: [sequence, position, machine], in ticks."""
    rows = np.array(sequences, ndmin=2)
    start, end = np.zeros((2, instance.machines, *rows.shape), np.int64)
    sublots = instance.sublots[rows]
    first = last = np.zeros(rows.shape, np.int64)
    for machine, times in enumerate(instance.times.T):
        time = times[rows]
        work = sublots * time
        # A job ends after the work up to it, plus the longest wait for any arrival so far.
        busy = work.cumsum(axis=1)
        unhindered = np.maximum(first + work, last + time)
        last = end[machine] = busy + np.maximum.accumulate(unhindered - busy, axis=1)
        start[machine] = first
        np.maximum(first[:, 1:], last[:, :-1], out=start[machine, :, 1:])
        first = start[machine] + time
    return start.transpose(1, 2, 0), end.transpose(1, 2, 0)


def score(instance: Instance, sequences: ArrayLike, objectives: Sequence[str]) -> Array:
    """The objectives in ticks, a row per sequence. Sequences hold valid rows of the instance."""
    rows = np.array(sequences, ndmin=2)
    step = max(1, CELLS_AT_ONCE // instance.times.size)
    blocks = (rows[first : first + step] for first in range(0, len(rows), step))
    return np.vstack([_score_block(instance, block, objectives) for block in blocks])


def _score_block(instance: Instance, rows: Array, objectives: Sequence[str]) -> Array:
    start, end = job_spans(instance, rows)
    completion = end[:, :, -1]
    lateness = completion - (0 if instance.due is None else instance.due[rows])
    work = (instance.times.sum(axis=1) * instance.sublots)[rows].sum(axis=1)
    values = {
        "makespan": completion[:, -1],
        "idle_time": end[:, -1].sum(axis=1) - work,
        "flow_time": completion.sum(axis=1),
        "earliness": np.maximum(-lateness, 0).sum(axis=1),
        "tardiness": np.maximum(lateness, 0).sum(axis=1),
    }
    if any(map(is_custom, objectives)):
        start, end = _by_job(instance, rows, start, end)
    return np.column_stack(
        [
            name.millionths(instance, start.copy(), end.copy())
            if isinstance(name, CustomObjective)
            else values[name]
            for name in objectives
        ]
    )


def _by_job(instance: Instance, rows: Array, start: Array, end: Array) -> tuple[Array, Array]:
    """The spans in the instance's order. Jobs that a sequence lacks follow it, in that order."""
    sequences = np.arange(len(rows))[:, None]
    places = np.tile(np.arange(instance.jobs) + instance.jobs, (len(rows), 1))
    places[sequences, rows] = np.arange(rows.shape[1])
    if rows.shape[1] < instance.jobs:
        whole = places.argsort(axis=1)
        return _by_job(instance, whole, *job_spans(instance, whole))
    return start[sequences, places], end[sequences, places]


def check_timetable_size(instance: Instance) -> None:
    operations = int(instance.sublots.sum()) * instance.machines
    if operations > MAX_OPERATIONS:
        raise InputError(
            f"A timetable holds at most {MAX_OPERATIONS:,} operations (sub-lots times machines), "
            f"and this one would have {operations:,}. Use fewer, larger sub-lots."
        )


def timetable(instance: Instance, sequence: Array) -> Timetable:
    check_timetable_size(instance)
    counts = instance.sublots[sequence]
    job = np.repeat(sequence.astype(np.int64), counts)
    sublot = np.arange(len(job)) - np.repeat(counts.cumsum() - counts, counts)
    times = instance.times[job]
    end = np.zeros_like(times)
    arrival = np.zeros(len(job), np.int64)
    for machine, durations in enumerate(times.T):
        # A sub-lot ends after the work up to it plus the longest wait for any arrival so far.
        busy = durations.cumsum()
        arrival = end[:, machine] = busy + np.maximum.accumulate(arrival - (busy - durations))
    return Timetable(job, sublot, end - times, end)
