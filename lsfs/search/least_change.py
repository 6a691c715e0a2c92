"""An earlier sequence for a shop that has changed since: its jobs keep their order."""

from collections.abc import Sequence

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.instance import Instance, due_or
from lsfs.problem.objectives import LATENESS, Objective, score
from lsfs.search.budget import UNLIMITED
from lsfs.search.run import load_simulation

MOST_OPERATIONS = 30_000_000  # that are scored in all, which takes a few seconds
FEWEST_PLACES = 3


def _places(count: int, most: int) -> Array:
    """All of so many places, or if that is too many, some that are evenly spread."""
    return np.unique(np.linspace(0, count - 1, min(count, most)).round().astype(int))


def _least_loss(points: Array) -> int:
    """The row that loses least against the best of each objective, in shares of its worst value.

    Scaled by their ranges, a few minutes of set-up would count as much as days of lateness.
    """
    values = points.astype(float)
    worst = np.abs(values).max(axis=0)
    losses = (values - values.min(axis=0)) / np.where(worst > 0, worst, 1)
    return int(losses.sum(axis=1).argmin())


def in_earlier_order(jobs: Array, earlier: Array) -> Array:
    """The jobs as the `earlier` sequence had them, and then those that it lacks."""
    return np.concatenate([earlier[np.isin(earlier, jobs)], jobs[~np.isin(jobs, earlier)]])


def with_new_jobs(
    instance: Instance,
    objectives: Sequence[Objective],
    head: Array,
    earlier: Array,
    *,
    punctual: bool,
) -> Array:
    """The `head` and the `earlier` jobs, with each new one in its best place after the head.

    The new job that is due first chooses first: if `punctual`, among the least late places.
    """
    sequence = np.concatenate([head, earlier[~np.isin(earlier, head)]]).astype(np.int64)
    new = np.setdiff1d(np.arange(instance.jobs), sequence)
    new = new[due_or(instance, UNLIMITED)[new].argsort(kind="stable")]
    operations = instance.times.size
    if instance.centres is not None:
        operations = len(instance.centres.operations.work)
        load_simulation(instance)
    most = max(FEWEST_PLACES, MOST_OPERATIONS // (operations * max(len(new), 1)))
    for at, job in enumerate(new):
        # The latest place comes first, so that on a tie the fewest jobs are pushed back.
        places = len(head) + _places(len(sequence) - len(head) + 1, most)[::-1]
        trials = [np.r_[np.insert(sequence, place, job), new[at + 1 :]] for place in places]
        points = score(instance, trials, [*objectives, LATENESS] if punctual else objectives)
        if punctual:
            is_least_late = points[:, -1] == points[:, -1].min()
            places, points = places[is_least_late], points[is_least_late, :-1]
        sequence = np.insert(sequence, places[_least_loss(points)], job)
    return sequence
