"""Set-ups, however they were given, as one table by the classes of the previous and next job."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.errors import InputError

MAX_SETUPS = 25_000_000
NOTHING = -1  # in place of a job: before the first, or after the last


class Changeovers(NamedTuple):
    table: Array  # [class left, class entered, machine]; the last class of each is NOTHING's
    leaves: Array  # by job, and last for NOTHING
    enters: Array

    def between(self, previous: Array | int, following: Array | int) -> Array:
        times: Array = self.table[self.leaves[previous], self.enters[following]]
        return times

    def along(self, sequences: Array) -> Array:
        """The set-up before each job of each sequence, on each machine."""
        previous = np.roll(sequences.astype(np.int64), 1, axis=-1)
        previous[..., 0] = NOTHING
        return self.between(previous, sequences).astype(np.int64)


def check_setups_size(left: int, entered: int, machines: int) -> None:
    if left * entered * machines > MAX_SETUPS:
        raise InputError(
            f"Set-ups from {left:,} to {entered:,} jobs or families on {machines} machines are "
            f"more than the {MAX_SETUPS:,} that a shop may have. Group the jobs into families."
        )


def first_or_default(setups: Array, families: Array | None, given: Array | None) -> Array:
    """[machine, class]: the set-up before the first job."""
    if given is not None:
        return given
    if families is None:  # a square of jobs has them on its diagonal
        return setups.diagonal(axis1=1, axis2=2)
    return np.zeros(setups.shape[:2], int)


def changeovers(
    setups: Array | None, families: Array | None, first: Array | None, by_job: Array | None
) -> Changeovers | None:
    """Add the set-ups that depend on the job before and those that do not into one table."""
    if setups is None and by_job is None:
        return None
    if setups is None:
        assert by_job is not None
        setups, families = np.zeros((by_job.shape[1], 1, 1), int), np.zeros(len(by_job), int)
    machines, classes = setups.shape[:2]
    first = first_or_default(setups, families, first)
    leaves = np.arange(classes) if families is None else families
    enters = leaves if by_job is None else np.arange(len(by_job))
    entered = classes if by_job is None else len(by_job)
    check_setups_size(classes, entered, machines)
    largest = int(max(setups.max(), first.max())) + (0 if by_job is None else int(by_job.max()))
    table = np.zeros((classes + 1, entered + 1, machines), np.min_scalar_type(-largest - 1))
    columns = slice(None) if by_job is None else leaves
    table[:-1, :-1], table[-1, :-1] = setups.transpose(1, 2, 0)[:, columns], first.T[columns]
    if by_job is not None:
        table[:, :-1] += by_job.astype(table.dtype)
    return Changeovers(table, np.append(leaves, classes), np.append(enters, entered))


def first_when_resuming(
    setups: Array, families: Array | None, first: Array | None, under_way: Array, counts: Array
) -> Array:
    """The first set-ups, where each stage is set up for the jobs that are `under_way` there."""
    first = first_or_default(setups, families, first).astype(np.int64)
    for stage in np.flatnonzero(under_way.any(axis=0)):
        jobs = np.flatnonzero(under_way[:, stage])
        classes = np.unique(jobs if families is None else families[jobs])
        if counts[stage] == len(classes) == 1:  # so any other job has to change over from it
            first[stage] = setups[stage, classes[0]]
        first[stage, classes] = 0
    return first


def sparing(given: Changeovers, spared: Array, started: Array) -> Changeovers:
    """The same, less the `spared` [job, machine] where no job or a `started` one comes before.

    After any other job the work has been interrupted, and needs its set-up again.
    So started jobs leave classes of their own, which stand before NOTHING's.
    """
    classes, codes = np.unique(given.leaves[started], return_inverse=True)
    lessened = given.table[[*classes, NOTHING]]
    lessened[:, :-1] -= spared.astype(lessened.dtype)
    table = np.concatenate([given.table[:-1], lessened])
    leaves = given.leaves.astype(np.int64)
    leaves[started], leaves[NOTHING] = len(given.table) - 1 + codes, len(table) - 1
    return Changeovers(table, leaves, given.enters)
