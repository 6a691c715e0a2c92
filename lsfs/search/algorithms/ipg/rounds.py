"""The rules for a round of iterated greedy, be it on one sequence or on one in each lane."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline
from lsfs.search.algorithms.ipg.goal import Goal, aim_at_random, distance
from lsfs.search.moves import copy
from lsfs.search.pareto.archive import SIZE, Archive
from lsfs.search.rng import below, draw_permutation, uniform

TOLERANCE = 3000.0  # for a worse local optimum, in ranges of the front, divided by the jobs cubed
ROUNDS_PER_GOAL = 3
ROUNDS_PER_FRONT = 300  # shared among the archive's members, so that a small front is dug deeper


class Settings(NamedTuple):
    anneal: float
    destroy: int
    swaps: float
    gaps: float
    fresh_starts: float
    frugal: bool
    tol: float
    per: int


@inline
def start_goal(rng: Array, archive: Archive, goal: Goal, start: Array, settings: Settings) -> float:
    """Draw a goal and the sequence to start from. Returns how far that is from the goal."""
    member = aim_at_random(rng, goal, archive, uniform(rng) < settings.gaps)
    if uniform(rng) < settings.fresh_starts:
        draw_permutation(rng, start, len(start))
        return np.inf
    copy(archive.sequences[member], start)
    return distance(goal, archive.values, member)


@inline
def rounds_per_goal(archive: Archive, per: int) -> int:
    return int(ROUNDS_PER_GOAL + per // archive.state[SIZE])


@inline
def draw_removals(rng: Array, destroy: int, jobs: int) -> int:
    return min(destroy // 2 + below(rng, destroy + 1), jobs - 1)


@inline
def accepts(rng: Array, candidate: float, reached: float, jobs: int, tol: float) -> bool:
    return candidate <= reached + tol / (jobs * jobs * jobs) * uniform(rng)
