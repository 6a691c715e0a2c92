"""Greedy insertion, and the NEH construction (Nawaz, Enscore and Ham 1983) built on it."""

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, step
from lsfs.kernels.shop import JOB
from lsfs.problem.instance import Instance
from lsfs.search.budget import exhausted, share_spent
from lsfs.search.evaluator import Search, offer_scan, scan_insertions
from lsfs.search.moves import shift
from lsfs.search.weights import cheapest


def vneh_keys(instance: Instance) -> Array:
    """The sum of each job's completion times on machines 2 to m when it runs alone."""
    slowest_so_far = np.maximum.accumulate(instance.times, axis=1)
    completion = instance.times.cumsum(axis=1) + (instance.sublots[:, None] - 1) * slowest_so_far
    keys: Array = completion[:, 1:].sum(axis=1)
    return keys


def key_order(instance: Instance) -> Array:
    return np.argsort(-vneh_keys(instance), kind="stable").astype(JOB)


@step
def insert_best(
    search: Search, sequence: Array, length: int, weights: Array, first: int, stop: int
) -> tuple[int, float]:
    """Move the last of the first `length` jobs to its cheapest position from `first` to `stop`."""
    stop = scan_insertions(search, sequence, length, first, stop)
    if length == len(sequence):
        offer_scan(search.archive, search.scores, sequence, length - 1, first, stop, False)
    position, least = cheapest(weights, search.scores, first, stop)
    shift(sequence, length - 1, position)
    return position, least


@compiled
def construct(search: Search, sequences: Array, weights: Array, share: float) -> None:
    """Rebuild each row by inserting its jobs in turn, under that row of `weights`.

    Jobs that this `share` of the budget does not reach stay at the end, in their order.
    """
    for row in range(len(sequences)):
        for length in range(2, search.shop.jobs + 1):
            if exhausted(search.counters) or share_spent(search.counters) >= share:
                return
            insert_best(search, sequences[row], length, weights[row], 0, length)
