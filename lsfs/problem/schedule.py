"""What given sequences come to: when their jobs start and end, and the timetable of sub-lots."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lsfs.arrays import Array
from lsfs.problem.flows import FLOWS, Lots, Waits
from lsfs.problem.instance import Instance, check_operations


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
    """The releases, ready times and set-ups that hold up the jobs of these sequences."""
    if instance.changeovers is None:
        setups = np.broadcast_to(np.int64(0), (*rows.shape, instance.machines))
    else:
        setups = instance.changeovers.along(rows)
    return Waits(instance.release[rows], instance.ready, setups)


def job_spans(instance: Instance, sequences: ArrayLike) -> tuple[Array, Array]:
    """When each job starts and ends on each machine: [sequence, position, machine], in ticks."""
    rows = np.array(sequences, ndmin=2)
    return FLOWS[instance.flow](instance.lots.of(rows), waits_of(instance, rows))


class Schedules:
    """Sequences, whole or partial, as they run in a shop. Objectives are defined on these.

    Times are in ticks. Arrays are [sequence, position], and some have a last axis of machines.
    """

    def __init__(self, instance: Instance, sequences: Array) -> None:
        self.instance = instance
        self.sequences = sequences
        waits = waits_of(instance, sequences)
        self.release = waits.release
        self.setups = waits.setups  # before the job, by machine
        self.start, self.end = FLOWS[instance.flow](instance.lots.of(sequences), waits)  # so too
        self.completion = self.end[:, :, -1]

    @property
    def weight(self) -> Array:
        """As whole numbers, `instance.weight_scale` of which make 1."""
        return self.instance.weight_units[self.sequences]

    @cached_property
    def lateness(self) -> Array:
        """Completion less due date, so it is negative for a job that is early."""
        assert self.instance.due is not None, "The objective's record must have needs_due_dates."
        return self.completion - self.instance.due[self.sequences]

    @property
    def tardiness(self) -> Array:
        return np.maximum(self.lateness, 0)

    @cached_property
    def spans_by_job(self) -> tuple[Array, Array]:
        """`start` and `end` as [sequence, job, machine], with the jobs in the instance's order.

        The jobs that a partial sequence lacks follow it, in that order.
        """
        count, length = self.sequences.shape
        jobs, each = self.instance.jobs, np.arange(count)[:, None]
        positions = np.tile(np.arange(jobs) + jobs, (count, 1))
        positions[each, self.sequences] = np.arange(length)
        if length < jobs:
            return Schedules(self.instance, positions.argsort(axis=1)).spans_by_job
        return self.start[each, positions], self.end[each, positions]


def check_timetable_size(instance: Instance) -> None:
    check_operations(instance, "A timetable")


def timetable(instance: Instance, sequence: Array) -> Timetable:
    """When each sub-lot of a whole sequence starts, ends and leaves each machine."""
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
