"""The rules of iterated greedy, which are the same for one sequence and for many in lockstep."""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.fixed import Fixed
from lsfs.kernels.native.jit import inline
from lsfs.search.pareto.archive import SIZE, Archive
from lsfs.search.rng import below, uniform

TOLERANCE = 3000.0  # for a worse local optimum, in ranges of the front, divided by the jobs cubed
ROUNDS_PER_GOAL = 3
ROUNDS_PER_FRONT = 300  # shared among the archive's members, so that a small front is dug deeper


class Settings(NamedTuple):
    anneals: Fixed
    anneal: float
    destroy: int
    swaps: float
    gaps: float
    frugal: bool


@inline
def rounds_per_goal(archive: Archive) -> int:
    return int(ROUNDS_PER_GOAL + ROUNDS_PER_FRONT // archive.state[SIZE])


@inline
def draw_removals(rng: Array, destroy: int, jobs: int) -> int:
    return min(destroy // 2 + below(rng, destroy + 1), jobs - 1)


@inline
def accepts(rng: Array, candidate: float, reached: float, jobs: int) -> bool:
    return candidate <= reached + TOLERANCE / (jobs * jobs * jobs) * uniform(rng)
