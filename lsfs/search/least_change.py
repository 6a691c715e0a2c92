"""An earlier sequence for a shop that has changed since: its jobs keep their order."""

from collections.abc import Sequence

import numpy as np

from lsfs.arrays import Array
from lsfs.problem.instance import Instance, due_or
from lsfs.problem.objectives import Objective, most_balanced, score
from lsfs.search.budget import UNLIMITED, Budget
from lsfs.search.run import Run

MOST_OPERATIONS = 30_000_000  # that are scored in all, which takes a few seconds
FEWEST_PLACES = 3


def _places(count: int, most: int) -> Array:
    """All of so many places, or if that is too many, some that are evenly spread."""
    return np.unique(np.linspace(0, count - 1, min(count, most)).round().astype(int))


def with_new_jobs(instance: Instance, objectives: Sequence[Objective], kept: Array) -> Array:
    """The `kept` jobs, with each other job put in its best place, the one due first going first.

    With several objectives, the best place is the most balanced one.
    """
    new = np.setdiff1d(np.arange(instance.jobs), kept)
    new = new[due_or(instance, UNLIMITED)[new].argsort(kind="stable")]
    operations = instance.times.size
    if instance.centres is not None:
        operations = len(instance.centres.operations.work)
        Run(instance, objectives, Budget(1, None), 0, 1)  # which loads the compiled simulation
    most = max(FEWEST_PLACES, MOST_OPERATIONS // (operations * max(len(new), 1)))
    sequence = kept.astype(np.int64)
    for at, job in enumerate(new):
        # The latest place comes first, so that on a tie the fewest jobs are pushed back.
        places = _places(len(sequence) + 1, most)[::-1]
        trials = [np.r_[np.insert(sequence, place, job), new[at + 1 :]] for place in places]
        points = score(instance, trials, objectives)
        sequence = np.insert(sequence, places[most_balanced(points)[0]], job)
    return sequence
