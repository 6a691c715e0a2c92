"""Local search by insertion."""

from lsfs.arrays import Array
from lsfs.kernels.native.jit import step
from lsfs.search.evaluator import Search, offer_scan, scan_insertions
from lsfs.search.moves import shift
from lsfs.search.pareto.weights import cheapest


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
