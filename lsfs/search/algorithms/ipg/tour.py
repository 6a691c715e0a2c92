"""No-wait makespan as a tour, annealed by exchanging two adjacent stretches in O(1) a try."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.jit import compiled, inline
from lsfs.kernels.shop import JOB
from lsfs.search.budget import Counters, goes_on, share_spent
from lsfs.search.moves import copy
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

NEAR = 12  # successors of each job that are tried
HEAT = 0.7  # at the start, in ranges of their distances
TRIES = 1024  # between looks at the clock


@bundle
class Tours(NamedTuple):
    distances: Array
    nearest: Array  # each job's likeliest successors
    best: Array
    current: Array
    places: Array  # of each job in the current tour
    spare: Array


@inline
def _exchange(tours: Tours, one: int, two: int, three: int) -> None:
    """Exchange the stretches that begin at the first two of these places."""
    tour, places, spare = tours.current, tours.places, tours.spare
    first, last = min(one, min(two, three)), max(one, max(two, three))
    middle = one + two + three - first - last
    copy(tour[first:middle], spare)
    copy(tour[middle:last], tour[first:])
    copy(spare[: middle - first], tour[first + last - middle :])
    for place in range(first, last):
        places[tour[place]] = place


@inline
def _near_place(tours: Tours, rng: Array, place: int) -> int:
    """The place of a job that would follow well on the one before `place`."""
    job = tours.nearest[tours.current[place - 1], below(rng, tours.nearest.shape[1])]
    return int(np.int64(tours.places[job]))


@compiled
def _anneal(tours: Tours, counters: Counters, rng: Array, bound: int, heat: float) -> None:
    """Anneal until the phase ends, or the best tour is as short as the bound."""
    distances, tour = tours.distances, tours.current
    size, length, begun = len(tour), 0, share_spent(counters)
    for place in range(size):
        length += distances[tour[place - 1], tour[place]]
    least = length
    while least > bound and goes_on(counters):
        left = (counters.until - share_spent(counters)) / (counters.until - begun)
        counters.spent += TRIES * (size - 1)
        for _ in range(TRIES):
            one = below(rng, size)
            two = _near_place(tours, rng, one)
            three = _near_place(tours, rng, two)
            if (one < two) + (two < three) + (three < one) == 2:  # in this order round the tour
                a, b, c = tour[one - 1], tour[two - 1], tour[three - 1]
                change = (
                    distances[a, tour[two]] + distances[b, tour[three]] + distances[c, tour[one]]
                )
                change -= (
                    distances[a, tour[one]] + distances[b, tour[two]] + distances[c, tour[three]]
                )
                # The product of two draws mostly is small, as Boltzmann's threshold is.
                if change <= heat * left * uniform(rng) * uniform(rng):
                    _exchange(tours, one, two, three)
                    length += change
                    if length < least:
                        least = length
                        copy(tour, tours.best)


def _reduced(distances: Array) -> Array:
    """The distances less a number for each row and column.

    That changes no tour's rank, but shows which jobs are near each other.
    """
    costs = np.where(np.eye(len(distances), dtype=bool), np.inf, distances)
    few = min(3, len(costs) - 1)
    for _ in range(10):
        for axis in (0, 1):  # take the mean of the few least off each column, and then each row
            least = np.sort(costs, axis=axis).take(range(few), axis=axis)
            costs -= least.cumsum(axis=axis).take([-1], axis=axis) / few
    return costs


def shorten_tour(run: Run, distances: Array) -> Array:
    """A table of one sequence: the best tour found, cut open at the empty shop."""
    costs = _reduced(distances)
    nearest = np.argsort(costs, axis=1, kind="stable")[:, : min(NEAR, len(costs) - 1)]
    heat = HEAT * np.ptp(np.take_along_axis(costs, nearest, axis=1), axis=1).mean()
    best, current, places, spare = np.tile(np.arange(len(costs), dtype=JOB), (4, 1))
    tours = Tours(distances, nearest.astype(JOB, order="C"), best, current, places, spare)
    run.call(_anneal, tours, run.search.counters, run.search.rng, run.bound, heat)
    empty_shop = best.argmax()  # it has the highest number
    return np.roll(best, -empty_shop)[None, 1:]
