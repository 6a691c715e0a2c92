"""Survival as in NSGA-III (Deb and Jain 2014): each reference direction gets its share."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.jit import compiled, inline, step
from lsfs.search.moves import copy
from lsfs.search.operators.survival.fronts import split_last_front
from lsfs.search.pareto.weights import simplex_lattice
from lsfs.search.population import Population
from lsfs.search.rng import below, uniform


@bundle
class Work(NamedTuple):
    directions: Array  # of length 1, a row each
    points: Array  # a row for each of the population's, normalised
    system: Array  # the equations of the plane through the extreme points
    niche: Array  # each row's nearest direction
    distance: Array  # from that direction, squared
    crowd: Array  # the survivors in each niche


def make_work(population: Population, points: int) -> Work:
    rows, objectives = len(population.sequences), len(population.values)
    lattice = simplex_lattice(objectives, points or population.size)
    directions = lattice / np.sqrt((lattice**2).sum(axis=1, keepdims=True))
    return Work(
        directions,
        np.zeros((rows, objectives)),
        np.zeros((objectives, objectives + 1)),
        np.zeros(rows, np.int64),
        np.zeros(rows),
        np.zeros(len(directions), np.int64),
    )


@inline
def _extreme_row(rank: Array, points: Array, axis: int) -> int:
    """The row that lies most nearly on this axis."""
    best, least = 0, np.inf
    for row in range(len(points)):
        worst = 0.0
        for objective in range(points.shape[1]):
            worst = max(worst, points[row, objective] * (1.0 if objective == axis else 1e6))
        if rank[row] >= 0 and worst < least:
            best, least = row, worst
    return best


@inline
def _solve(system: Array) -> bool:
    """Gauss-Jordan elimination into the last column. False unless all of that is positive."""
    size = len(system)
    for pivot in range(size):
        best = pivot
        for row in range(pivot, size):
            best = row if abs(system[row, pivot]) > abs(system[best, pivot]) else best
        lead = system[best, pivot]
        if abs(lead) < 1e-9:
            return False
        for column in range(size + 1):
            scaled = system[best, column] / lead
            system[best, column] = system[pivot, column]
            system[pivot, column] = scaled
        for row in range(size):
            factor = system[row, pivot] if row != pivot else 0.0
            for column in range(size + 1):
                system[row, column] -= factor * system[pivot, column]
    positive = True
    for row in range(size):
        positive &= system[row, size] > 1e-9
    return positive


@step
def _normalise(population: Population, work: Work) -> None:
    """Scale to the ranges, and then so that the extreme points' plane cuts each axis at 1."""
    rank, points, system = population.rank, work.points, work.system
    objectives = points.shape[1]
    for objective in range(objectives):
        values, least, most = population.values[objective], np.inf, -np.inf
        for row in range(len(points)):
            if rank[row] >= 0:
                least, most = min(least, values[row]), max(most, values[row])
        for row in range(len(points)):
            points[row, objective] = (values[row] - least) / max(most - least, 1)
    for axis in range(objectives):
        copy(points[_extreme_row(rank, points, axis)], system[axis])
        system[axis, objectives] = 1.0
    if _solve(system):
        for row in range(len(points)):
            for objective in range(objectives):
                points[row, objective] *= system[objective, objectives]


@inline
def _associate(work: Work, row: int) -> None:
    point = work.points[row]
    work.distance[row] = np.inf
    for niche in range(len(work.directions)):
        along = length = 0.0
        for objective in range(len(point)):
            along += point[objective] * work.directions[niche, objective]
            length += point[objective] ** 2
        if length - along**2 < work.distance[row]:
            work.niche[row], work.distance[row] = niche, length - along**2


@inline
def _next_survivor(rng: Array, work: Work, waiting: Array, count: int) -> int:
    """Choose a waiting row from the emptiest niche: its nearest if it has none yet, or else any."""
    niche, fewest, ties = 0, len(work.points), 0
    for index in range(count):
        own = work.niche[waiting[index]]
        first_of_niche = True
        for earlier in range(index):
            first_of_niche &= work.niche[waiting[earlier]] != own
        if first_of_niche and work.crowd[own] <= fewest:
            ties = ties + 1 if work.crowd[own] == fewest else 1
            niche, fewest = own if below(rng, ties) == 0 else niche, work.crowd[own]
    chosen, least = 0, np.inf
    for index in range(count):
        if work.niche[waiting[index]] == niche:
            key = uniform(rng) if fewest else work.distance[waiting[index]]
            if key < least:
                chosen, least = index, key
    return chosen


@compiled
def mark_losers(rng: Array, population: Population, work: Work) -> None:
    members, places = split_last_front(population)
    rank, waiting = population.rank, population.crowd.members
    _normalise(population, work)
    for member in range(members):
        rank[waiting[member]] = -1
    for niche in range(len(work.crowd)):
        work.crowd[niche] = 0
    for row in range(len(rank)):
        _associate(work, row)
        work.crowd[work.niche[row]] += rank[row] >= 0
    for taken in range(places):
        chosen = _next_survivor(rng, work, waiting, members - taken)
        rank[waiting[chosen]] = 0
        work.crowd[work.niche[waiting[chosen]]] += 1
        waiting[chosen] = waiting[members - taken - 1]
