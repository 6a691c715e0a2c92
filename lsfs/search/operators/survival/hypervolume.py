"""Survival as in SMS-EMOA (Beume, Naujoks and Emmerich 2007): who adds least volume goes."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.search.moves import copy
from lsfs.search.operators.survival.fronts import split_last_front
from lsfs.search.population import Population


@bundle
class Work(NamedTuple):
    reference: float
    points: Array  # the last front, a row each, scaled to span the unit cube
    volume: Array  # what only that point covers, when it was last measured
    boxes: Array  # a stack of [low or high corner, objective]
    resume: Array  # for each box, the first point that has not been cut out of it


def make_work(population: Population, reference: float) -> Work:
    rows, objectives = len(population.sequences), len(population.values)
    depth = rows * objectives + 2
    boxes, resume = np.zeros((depth, 2, objectives)), np.zeros(depth, np.int64)
    return Work(reference, np.zeros((rows, objectives)), np.zeros(rows), boxes, resume)


@inline
def _reaches_into(point: Array, high: Array) -> bool:
    inside = True
    for objective in range(len(point)):
        inside &= point[objective] < high[objective]
    return inside


@step
def own_volume(work: Work, members: int, member: int) -> float:
    """The volume that only this member covers.

    It is exact: each other point in turn cuts what is left of the member's box into smaller boxes.
    """
    points, boxes, objectives = work.points, work.boxes, work.points.shape[1]
    low, high = boxes[-1, 0], boxes[-1, 1]
    for objective in range(objectives):
        boxes[0, 0, objective], boxes[0, 1, objective] = points[member, objective], work.reference
    work.resume[0], depth, total = 0, 1, 0.0
    while depth:
        depth -= 1
        copy(boxes[depth, 0], low)
        copy(boxes[depth, 1], high)
        other = work.resume[depth]
        while other < members and (other == member or not _reaches_into(points[other], high)):
            other += 1
        volume = 1.0
        for objective in range(objectives):
            volume *= high[objective] - low[objective]
            if other < members and points[other, objective] > low[objective]:
                copy(low, boxes[depth, 0])
                copy(high, boxes[depth, 1])
                low[objective] = boxes[depth, 1, objective] = points[other, objective]
                work.resume[depth] = other + 1
                depth += 1
        total += volume if other == members else 0.0
    return total


@inline
def _scale(population: Population, members: int, points: Array) -> None:
    rows = population.crowd.members
    for objective in range(points.shape[1]):
        values = population.values[objective]
        least = most = values[rows[0]]
        for member in range(members):
            least, most = min(least, values[rows[member]]), max(most, values[rows[member]])
        for member in range(members):
            points[member, objective] = (values[rows[member]] - least) / max(most - least, 1)


@compiled
def mark_losers(rng: Array, population: Population, work: Work) -> None:
    members, places = split_last_front(population)
    _scale(population, members, work.points)
    for member in range(members):
        work.volume[member] = 0.0
    left = members
    while left > places:
        # A point's own volume only grows as others go, so just the least is measured anew.
        least = 0
        for member in range(members):
            if work.volume[member] < work.volume[least]:
                least = member
        before, work.volume[least] = work.volume[least], own_volume(work, members, least)
        if work.volume[least] <= before:
            population.rank[population.crowd.members[least]] = -1
            work.volume[least] = work.points[least, 0] = np.inf
            left -= 1
