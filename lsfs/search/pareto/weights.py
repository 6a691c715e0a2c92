"""Weighted sums of the objectives, for searches that need one number to minimise."""

from collections.abc import Callable, Sequence
from itertools import combinations_with_replacement
from math import comb
from typing import TypeVar

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import inline, step
from lsfs.problem.objectives import Objective
from lsfs.search.pareto.archive import SIZE, Archive
from lsfs.search.rng import uniform

Aim = TypeVar("Aim")


@inline
def cost(weights: Array, values: Array, column: int) -> float:
    total = 0.0
    for objective in range(len(weights)):
        total += weights[objective] * values[objective, column]
    return total


@inline
def least_by(
    measure: Callable[[Aim, Array, int], float], aim: Aim, values: Array, first: int, stop: int
) -> tuple[int, float]:
    """The column with the least `measure`, the earliest on a tie, and that measure."""
    best, least = first, np.inf
    for column in range(first, stop):
        candidate = measure(aim, values, column)
        if candidate < least:
            best, least = column, candidate
    return best, least


@step
def cheapest(weights: Array, values: Array, first: int, stop: int) -> tuple[int, float]:
    return least_by(cost, weights, values, first, stop)


@step
def draw_weights(rng: Array, weights: Array) -> None:
    """A point drawn uniformly from the simplex: the gaps between sorted uniform numbers."""
    last = len(weights) - 1
    weights[last] = 1.0
    for index in range(last):
        cut, place = uniform(rng), index
        while place > 0 and weights[place - 1] > cut:
            weights[place] = weights[place - 1]
            place -= 1
        weights[place] = cut
    for index in range(last, 0, -1):
        weights[index] -= weights[index - 1]


@inline
def extent(archive: Archive, objective: int) -> tuple[float, float]:
    """An objective's least value in the archive, and its range there, at least one tick."""
    row = archive.values[objective]
    least = most = row[0]
    for member in range(archive.state[SIZE]):
        least, most = min(least, row[member]), max(most, row[member])
    return float(least), float(max(most - least, 1))


@step
def normalise(weights: Array, archive: Archive) -> None:
    for objective in range(len(weights)):
        weights[objective] /= extent(archive, objective)[1]


def simplex_lattice(objectives: int, most: int) -> Array:
    """Rows of whole numbers with one sum: the finest such lattice with at most `most` rows."""
    fitting = (h for h in range(1, most) if comb(h + objectives - 1, h) <= most)
    picks = combinations_with_replacement(range(objectives), max(fitting, default=1))
    return np.array([np.bincount(pick, minlength=objectives) for pick in picks])


def makespan_weights(objectives: Sequence[Objective]) -> Array:
    """Weights for a search on one objective: the makespan, or failing that the first."""
    names = [objective.name for objective in objectives]
    chosen = names.index("makespan") if "makespan" in names else 0
    return np.eye(len(objectives))[chosen]
