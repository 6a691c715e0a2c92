"""What a given sequence comes to: its objectives, and the timetable of its sub-lots."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lsfs.errors import InputError
from lsfs.native import Array
from lsfs.problem.instance import Instance
from lsfs.problem.shop import JOB, make_shop, make_values
from lsfs.problem.trail import score_each

MAX_OPERATIONS = 1_000_000  # a workbook's sheet holds few more rows


class Timetable(NamedTuple):
    """A row per sub-lot in running order, a column per machine, times in ticks."""

    job: Array
    sublot: Array
    start: Array
    end: Array


def score(instance: Instance, sequences: ArrayLike, objectives: Sequence[str]) -> Array:
    """The objectives in ticks, a row per sequence. Sequences hold valid rows of the instance."""
    rows = np.array(sequences, JOB, ndmin=2, order="C")
    shop = make_shop(instance, objectives)
    values = make_values(shop, len(rows))
    score_each(shop, rows, values)
    return values[:, : len(rows)].T.astype(np.int64)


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
