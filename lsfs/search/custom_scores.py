"""From compiled code to a user's objectives: sequences go out in blocks, and values come back."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import Fixed, bundle, fixed
from lsfs.kernels.native.callback import call_back
from lsfs.kernels.native.jit import step
from lsfs.kernels.shop import JOB
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import is_custom
from lsfs.problem.schedule import score
from lsfs.search.moves import copy, swap_or_shift

BLOCK = 128
NO_MOVE = -1


@bundle
class CustomScores(NamedTuple):
    present: Fixed
    callback: int
    rows: Array  # which of the chosen objectives are a user's
    sequences: Array
    points: Array


def make_custom_scores(
    instance: Instance, objectives: Sequence[str], address_of: Callable[..., int]
) -> CustomScores:
    rows = [row for row, objective in enumerate(objectives) if is_custom(objective)]
    sequences = np.zeros((BLOCK * bool(rows), instance.jobs), JOB)
    points = np.zeros((len(sequences), len(rows)), np.int64)

    def score_block(count: int) -> None:
        points[:count] = score(instance, sequences[:count], [objectives[row] for row in rows])

    callback = address_of(score_block) if rows else 0
    return CustomScores(fixed(bool(rows)), callback, np.array(rows, np.int64), sequences, points)


@step
def add_custom_scores(
    custom: CustomScores, given: Array, origin: int, swaps: bool, first: int, stop: int, out: Array
) -> None:
    """Fill in columns of `out`, for those rows of `given`, or for moves of its `origin` there.

    The jobs after a partial sequence stay in, so that the user always sees a whole schedule.
    """
    for block in range(first, stop, BLOCK):
        count = min(BLOCK, stop - block)
        for index in range(count):
            copy(given[block + index if origin == NO_MOVE else 0], custom.sequences[index])
            if origin != NO_MOVE:
                swap_or_shift(custom.sequences[index], origin, block + index, swaps)
        call_back(custom.callback, count)
        for index in range(count):
            for objective in range(len(custom.rows)):
                out[custom.rows[objective], block + index] = custom.points[index, objective]
