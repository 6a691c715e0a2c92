"""From compiled code to a user's objectives: sequences go out in blocks, and values come back."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.callback import call_back
from lsfs.kernels.native.fixed import Fixed, fixed
from lsfs.kernels.native.jit import step
from lsfs.kernels.shop import JOB
from lsfs.kernels.vector import Moves
from lsfs.problem.instance import Instance
from lsfs.problem.objectives import Objective, score
from lsfs.search.moves import copy, make_move

BLOCK = 128
NO_MOVE = -1  # as the origin of `Moves`, which then stand for the rows of a table


@bundle
class CustomScores(NamedTuple):
    present: Fixed
    callback: int
    rows: Array  # which of the chosen objectives are a user's
    sequences: Array
    points: Array


def make_custom_scores(
    instance: Instance,
    objectives: Sequence[Objective],
    address_of: Callable[[Callable[[int], None]], int],
) -> CustomScores:
    rows = [row for row, objective in enumerate(objectives) if objective.is_custom]
    sequences = np.zeros((BLOCK if rows else 0, instance.jobs), JOB)
    points = np.zeros((len(sequences), len(rows)), np.int64)

    def score_block(count: int) -> None:
        points[:count] = score(instance, sequences[:count], [objectives[row] for row in rows])

    callback = address_of(score_block) if rows else 0
    return CustomScores(fixed(bool(rows)), callback, np.array(rows, np.int64), sequences, points)


@step
def add_custom_scores(custom: CustomScores, given: Array, moves: Moves, values: Array) -> None:
    """Score users' objectives into `values`: for moves of `given[0]`, or for rows of `given`.

    The jobs after a partial sequence stay in, so that the user always sees a whole schedule.
    """
    for block in range(moves.first, moves.stop, BLOCK):
        count = min(BLOCK, moves.stop - block)
        for index in range(count):
            if moves.origin == NO_MOVE:
                copy(given[block + index], custom.sequences[index])
            else:
                copy(given[0], custom.sequences[index])
                make_move(custom.sequences[index], moves, block + index)
        call_back(custom.callback, count)
        for index in range(count):
            for objective in range(len(custom.rows)):
                values[custom.rows[objective], block + index] = custom.points[index, objective]
