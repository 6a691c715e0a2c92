"""Cutting a large front down to a few points that keep most of its hypervolume.

Seen from the reference point, the volume is the mean over directions of how far the front
reaches that way, to the power of the number of objectives (Shang, Ishibuchi and Ni 2020). Points
are chosen greedily by what they add to that mean, which is far cheaper than exact contributions.
"""

import itertools
from collections.abc import Callable
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline, prepare

DIRECTIONS = 512
REFERENCE = 1.1
RESOLUTION = 2.0**20  # reaches are rounded to whole numbers, so that any CPU sums them alike


class Work(NamedTuple):
    lengths: Array  # by direction, for the point at hand
    reach: Array  # the volume that it covers that way
    covered: Array  # and that which the chosen points cover
    gain: Array  # by point, what it would add, when that was last measured


@cache
def _inverse_directions(objectives: int) -> Array:
    """One over each component of directions spread evenly over the positive unit sphere."""
    primes = (n for n in itertools.count(2) if all(n % divisor for divisor in range(2, n)))
    steps = np.sqrt(list(itertools.islice(primes, objectives)))
    cube = (np.arange(1, 64 * DIRECTIONS)[:, None] * steps) % 1
    lengths = np.sqrt(sum(cube[:, objective] ** 2 for objective in range(objectives)))
    inside = np.flatnonzero(lengths <= max(1, np.sort(lengths)[DIRECTIONS]))[:DIRECTIONS]
    return np.ascontiguousarray((lengths[inside, None] / cube[inside]).T, np.float32)


@inline
def _reach(slack: Array, inverse: Array, lengths: Array, out: Array) -> None:
    """How much volume a point covers in each direction."""
    for direction in range(len(out)):
        lengths[direction] = np.inf
    for objective in range(len(slack)):
        room, row = slack[objective], inverse[objective]
        for direction in range(len(out)):
            length, shortest = room * row[direction], lengths[direction]
            lengths[direction] = length if length < shortest else shortest
    for direction in range(len(out)):
        out[direction] = np.float32(RESOLUTION)
    for _ in range(len(slack)):
        for direction in range(len(out)):
            out[direction] *= lengths[direction]


@compiled
def _choose(slack: Array, inverse: Array, chosen: Array, given: int, work: Work) -> int:
    """Fill `chosen` after its first `given`, until it is full or nothing adds volume."""
    lengths, reach, covered, gain = work
    for count in range(len(chosen)):
        if count >= given:
            # Gains only fall, so a point whose old gain is no better than the best can be skipped.
            best, most = 0, np.int64(0)
            for point in range(len(slack)):
                if gain[point] > gain[best]:
                    best = point
            for offset in range(len(slack) + 1):
                point = offset - 1 if offset else best
                if gain[point] > most:
                    _reach(slack[point], inverse, lengths, reach)
                    total = np.int64(0)
                    for direction in range(len(reach)):
                        total += max(np.int32(reach[direction] - covered[direction]), np.int32(0))
                    gain[point] = total
                    if total > most:
                        chosen[count], most = point, total
            if most == 0:
                return count
        _reach(slack[chosen[count]], inverse, lengths, reach)
        for direction in range(len(reach)):
            covered[direction] = max(covered[direction], reach[direction])
        gain[chosen[count]] = 0
    return len(chosen)


def choose_subset(
    points: Array,
    count: int,
    compile_for: Callable[..., Any] = prepare,
    *,
    decisive: int | None = None,
) -> Array:
    """The rows of `count` points of a front, every objective's best among them.

    Of the best in a `decisive` objective, the most balanced is kept before any other point.
    """
    if len(points) <= count:
        return np.arange(len(points))
    scaled = (points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1)
    best = points.argmin(axis=0).tolist()
    if decisive is not None:
        del best[decisive]
        best.insert(0, int(np.lexsort([(scaled**2).sum(axis=1), points[:, decisive]])[0]))
    best = list(dict.fromkeys(best))[:count]
    chosen = np.zeros(count, np.int64)
    chosen[: len(best)] = best
    slack = np.ascontiguousarray(REFERENCE - scaled, np.float32)
    inverse = _inverse_directions(points.shape[1])
    lengths, reach, covered = np.zeros((3, inverse.shape[1]), np.float32)
    work = Work(lengths, reach, covered, gain=np.full(len(points), 2**62))
    arguments = slack, inverse, chosen, len(best), work
    found = compile_for(_choose, *arguments)(*arguments)
    if found < count:
        others = np.setdiff1d(np.arange(len(points)), chosen[:found])
        others = others[np.argsort(points[others, 0], kind="stable")]
        chosen[found:] = others[np.arange(count - found) * len(others) // (count - found)]
    return np.sort(chosen)


def seconds_to_choose(points: int, count: int) -> float:
    """Roughly what `choose_subset` takes on a current core."""
    return 5e-4 + points * (1.9e-6 + 2.5e-9 * count) if points > count else 0.0


def prepare_subset(objectives: int, compile_for: Callable[..., Any]) -> None:
    """Get the compiling and the tables out of the way, before a clock starts."""
    choose_subset(np.arange(2 * objectives).reshape(2, objectives), 1, compile_for)
