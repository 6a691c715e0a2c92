"""The evaluator that every algorithm shares: it scores, charges the budget, feeds the archive."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.bundles import bundle
from lsfs.kernels.native.fixed import case, nothing
from lsfs.kernels.native.jit import inline, step
from lsfs.kernels.shop import JOB, Shop, make_values
from lsfs.kernels.vector import Moves, score_insertions, score_rows, score_swaps
from lsfs.search.budget import Counters, charge
from lsfs.search.custom_scores import NO_MOVE, CustomScores, add_custom_scores
from lsfs.search.moves import make_move
from lsfs.search.pareto.archive import Archive, admit, next_newcomer, offer, trim
from lsfs.search.rng import make_rng


@bundle
class Search(NamedTuple):
    """All that a compiled search loop works with."""

    shop: Shop
    archive: Archive
    counters: Counters
    rng: Array
    scores: Array  # of the last scan, a column per position
    spare: Array  # a sequence's worth of scratch
    custom: CustomScores


def make_search(
    shop: Shop, archive: Archive, counters: Counters, seed: int, custom: CustomScores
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
    add(search.custom, sequences, Moves(NO_MOVE, first, stop, swaps=False), values)


@inline
def _add_custom_to_scan(search: Search, sequence: Array, moves: Moves) -> None:
    add_custom_scores(search.custom, sequence[None], moves, search.scores)


@step
def evaluate_rows(search: Search, sequences: Array, values: Array, first: int, stop: int) -> None:
    """Evaluate `sequences[first:stop]` into the same columns of `values`."""
    search.counters.spent += (stop - first) * search.shop.jobs
    score_batch(search, sequences, values, first, stop)
    offer(search.archive, sequences, values, first, stop)


@inline
def scan_insertions(search: Search, sequence: Array, origin: int, first: int, stop: int) -> Moves:
    """Score the jobs up to `origin`, with that last one at each position from `first` to `stop`.

    Returns the moves that were scored, which are fewer if the budget ran out.
    """
    granted = charge(search.counters, stop - first, origin + 1)
    moves = Moves(origin, first, first + granted, swaps=False)
    score_insertions(search.shop, sequence, moves, search.scores)
    case(search.custom.present, nothing, _add_custom_to_scan)(search, sequence, moves)
    return moves


@inline
def scan_swaps(search: Search, sequence: Array, origin: int, first: int, stop: int) -> Moves:
    """As `scan_insertions`, for swapping `origin` with each position of a whole sequence."""
    granted = charge(search.counters, stop - first, len(sequence))
    moves = Moves(origin, first, first + granted, swaps=True)
    score_swaps(search.shop, sequence, moves, search.scores)
    case(search.custom.present, nothing, _add_custom_to_scan)(search, sequence, moves)
    return moves


@step
def offer_scan(archive: Archive, scores: Array, sequence: Array, moves: Moves) -> None:
    """Offer a scan of whole sequences, writing out only those that the archive takes."""
    position = next_newcomer(archive, scores, moves.first, moves.stop)
    while position < moves.stop:
        row = admit(archive, sequence, scores, position)
        make_move(archive.sequences[row], moves, position)
        position = next_newcomer(archive, scores, position + 1, moves.stop)
    trim(archive)
