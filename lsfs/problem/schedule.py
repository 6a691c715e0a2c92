"""What a given sequence comes to: its objectives, and the timetable of its sub-lots."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.problem.custom import CustomObjective
from lsfs.problem.flows import FLOWS, Lots, Waits
from lsfs.problem.instance import Instance, check_operations
from lsfs.problem.objectives import is_custom

CELLS_AT_ONCE = 2**18  # bounds the memory that scoring many sequences takes


class Timetable(NamedTuple):
    """A row per sub-lot in running order, a column per machine, times in ticks."""

    job: Array
    sublot: Array
    start: Array
    end: Array
    leaves: Array  # later than the end while the sub-lot blocks its machine
    setup_start: Array  # the set-up before a job's first sub-lot; empty before the others
    setup_end: Array


def waits_of(instance: Instance, rows: Array) -> Waits:
    none = np.broadcast_to(np.int64(0), (*rows.shape, instance.machines))
    setups = none if instance.changeovers is None else instance.changeovers.along(rows)
    return Waits(instance.release[rows], instance.ready, setups)


def job_spans(instance: Instance, sequences: ArrayLike) -> tuple[Array, Array]:
    """When each job starts and ends on each machine: [sequence, position, machine], in ticks."""
    rows = np.array(sequences, ndmin=2)
    return FLOWS[instance.flow](instance.lots.of(rows), waits_of(instance, rows))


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
    tardiness, setups = np.maximum(lateness, 0), waits_of(instance, rows).setups.sum(axis=(1, 2))
    busy = instance.lots.work.sum(axis=1)[rows].sum(axis=1) + setups + instance.ready.sum()
    values = {
        "makespan": completion[:, -1],
        "idle_time": end[:, -1].sum(axis=1) - busy,
        "flow_time": (completion - instance.release[rows]).sum(axis=1),
        "earliness": (tardiness - lateness).sum(axis=1),
        "tardiness": tardiness.sum(axis=1),
        "weighted_tardiness": (tardiness * instance.weight_units[rows]).sum(axis=1),
        "late_jobs": (lateness > 0).sum(axis=1),
        "setup_time": setups,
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
    check_operations(instance, "A timetable")


def timetable(instance: Instance, sequence: Array) -> Timetable:
    check_timetable_size(instance)
    lots, counts = instance.lots, instance.sublots[sequence]
    job, firsts = np.repeat(sequence.astype(np.int64), counts), counts.cumsum() - counts
    sublot = np.arange(len(job)) - np.repeat(firsts, counts)
    times = np.where((sublot < lots.batches[job])[:, None], lots.times[job], lots.remainder[job])
    setups = np.zeros_like(times)
    setups[firsts] = waits_of(instance, sequence).setups
    if instance.flow == "no-idling":
        begin = np.repeat(job_spans(instance, sequence)[0][0], counts, axis=0)
        end = begin + sublot[:, None] * lots.times[job] + times
    else:  # each sub-lot is a job of its own
        one = np.ones((1, len(job)), np.int64)
        singly = Lots(one, times[None], one == 0, np.zeros_like(times[None]))
        waits = Waits(instance.release[job][None], instance.ready, setups[None])
        end = FLOWS[instance.flow](singly, waits)[1][0]
    start, leaves = end - times, end.copy()
    if instance.flow == "blocking":
        leaves[:, :-1] = start[:, 1:]
    vacated = np.vstack([instance.ready, leaves[:-1]])
    return Timetable(job, sublot, start, end, leaves, vacated, vacated + setups)
