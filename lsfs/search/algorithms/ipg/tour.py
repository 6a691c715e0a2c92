"""No-wait makespan as a tour, annealed by exchanging two adjacent stretches in O(1) a try."""

from typing import Any

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline
from lsfs.kernels.shop import JOB
from lsfs.search.budget import goes_on, share_spent
from lsfs.search.moves import copy
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

NEAR = 12  # successors of each job that are tried
HEAT = 0.7  # at the start, in ranges of their distances
TRIES = 1024  # between looks at the clock


@inline
def _exchange(tour: Array, places: Array, spare: Array, one: int, two: int, three: int) -> None:
    """Exchange the stretches that begin at the first two of these places."""
    first, last = min(one, min(two, three)), max(one, max(two, three))
    middle = one + two + three - first - last
    copy(tour[first:middle], spare)
    copy(tour[middle:last], tour[first:])
    copy(spare[: middle - first], tour[first + last - middle :])
    for place in range(first, last):
        places[tour[place]] = place


@compiled
def _anneal(
    distances: Array,
    nearest: Array,
    counters: Any,
    rng: Array,
    tours: Array,
    bound: int,
    heat: float,
) -> None:
    best, tour, places, spare = tours[0], tours[1], tours[2], tours[3]
    size, length, begun = len(tour), 0, share_spent(counters)
    for place in range(size):
        length += distances[tour[place - 1], tour[place]]
    least = length
    while least > bound and goes_on(counters):
        left = (counters.until - share_spent(counters)) / (counters.until - begun)
        counters.spent += TRIES * (size - 1)
        for _ in range(TRIES):
            one = below(rng, size)
            two: Any = np.int64(places[nearest[tour[one - 1], below(rng, nearest.shape[1])]])
            three: Any = np.int64(places[nearest[tour[two - 1], below(rng, nearest.shape[1])]])
            if (one < two) + (two < three) + (three < one) == 2:  # in this order round the tour
                a, b, c = tour[one - 1], tour[two - 1], tour[three - 1]
                change = (
                    distances[a, tour[two]] + distances[b, tour[three]] + distances[c, tour[one]]
                )
                change -= (
                    distances[a, tour[one]] + distances[b, tour[two]] + distances[c, tour[three]]
                )
                if change <= heat * left * uniform(rng) * uniform(rng):
                    _exchange(tour, places, spare, one, two, three)
                    length += change
                    if length < least:
                        least = length
                        copy(tour, best)


def _reduced(distances: Array) -> Array:
    """Less a number for each row and column, which changes no tour's rank but shows neighbours."""
    costs = np.where(np.eye(len(distances), dtype=bool), np.inf, distances)
    few = min(3, len(costs) - 1)
    for axis in (0, 1) * 10:
        least = np.sort(costs, axis=axis).take(range(few), axis=axis)
        costs -= least.cumsum(axis=axis).take([-1], axis=axis) / few
    return costs


def shorten_tour(run: Run, distances: Array) -> Array:
    costs = _reduced(distances)
    nearest = np.argsort(costs, axis=1, kind="stable")[:, : min(NEAR, len(costs) - 1)]
    heat = HEAT * np.ptp(np.take_along_axis(costs, nearest, axis=1), axis=1).mean()
    tours = np.tile(np.arange(len(costs), dtype=JOB), (4, 1))
    counters, rng = run.search.counters, run.search.rng
    run.call(
        _anneal, distances, nearest.astype(JOB, order="C"), counters, rng, tours, run.bound, heat
    )
    return np.roll(tours[0], -tours[0].argmax())[None, 1:]
