"""The evaluator that every algorithm shares: it scores, charges the budget, feeds the archive."""

from typing import Any, NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle, case, nothing
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.shop import JOB, Shop, make_values
from lsfs.kernels.vector import score_insertions, score_rows, score_swaps
from lsfs.search.budget import charge
from lsfs.search.custom_scores import NO_MOVE, CustomScores, add_custom_scores
from lsfs.search.moves import swap_or_shift
from lsfs.search.pareto.archive import Archive, admit, next_newcomer, offer, trim
from lsfs.search.rng import make_rng


@bundle
class Search(NamedTuple):
    shop: Shop
    archive: Archive
    counters: Any
    rng: Array
    scores: Array  # of the last scan, a column per position
    spare: Array  # a sequence's worth of scratch
    custom: CustomScores


def make_search(
    shop: Shop, archive: Archive, counters: Any, seed: int, custom: CustomScores
) -> Search:
    scores = make_values(shop, shop.jobs)
    return Search(
        shop, archive, counters, make_rng(seed), scores, np.zeros(shop.jobs + 1, JOB), custom
    )


@inline
def score_batch(search: Search, sequences: Array, values: Array, first: int, stop: int) -> None:
    """Score `sequences[first:stop]` into the same columns of `values`, unpaid for and unseen."""
    score_rows(search.shop, sequences, first, stop, values)
    add = case(search.custom.present, nothing, add_custom_scores)
    add(search.custom, sequences, NO_MOVE, False, first, stop, values)


@inline
def _add_to_scan(
    search: Search, sequence: Array, origin: int, swaps: bool, first: int, stop: int
) -> None:
    add = case(search.custom.present, nothing, add_custom_scores)
    add(search.custom, sequence[None], origin, swaps, first, stop, search.scores)


@step
def evaluate_rows(search: Search, sequences: Array, values: Array, first: int, stop: int) -> None:
    """Evaluate `sequences[first:stop]` into the same columns of `values`."""
    search.counters.spent += (stop - first) * search.shop.jobs
    score_batch(search, sequences, values, first, stop)
    offer(search.archive, sequences, values, first, stop)


@inline
def scan_insertions(search: Search, sequence: Array, length: int, first: int, stop: int) -> int:
    """Score moving the last of the first `length` jobs to each position from `first` to `stop`.

    Returns where the scan stopped, which is earlier if the budget ran out.
    """
    stop = first + charge(search.counters, stop - first, length)
    job = sequence[length - 1]
    score_insertions(search.shop, sequence, length - 1, job, first, stop, search.scores)
    _add_to_scan(search, sequence, length - 1, False, first, stop)
    return stop


@inline
def scan_swaps(search: Search, sequence: Array, origin: int, first: int, stop: int) -> int:
    """As `scan_insertions`, for swapping `origin` with each position."""
    stop = first + charge(search.counters, stop - first, len(sequence))
    score_swaps(search.shop, sequence, origin, first, stop, search.scores)
    _add_to_scan(search, sequence, origin, True, first, stop)
    return stop


@step
def offer_scan(
    archive: Archive,
    scores: Array,
    sequence: Array,
    origin: int,
    first: int,
    stop: int,
    swaps: bool,
) -> None:
    """Offer a scan of whole sequences, writing out only those that the archive takes."""
    position = next_newcomer(archive, scores, first, stop)
    while position < stop:
        row = admit(archive, sequence, scores, position)
        swap_or_shift(archive.sequences[row], origin, position, swaps)
        position = next_newcomer(archive, scores, position + 1, stop)
    trim(archive)
