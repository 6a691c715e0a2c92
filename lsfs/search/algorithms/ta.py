"""Threshold accepting, after Marimuthu, Ponnambalam and Jawahar (2009). A reconstruction.

Each descent minimises a new weighted sum, starting from the archive's best for it. The
controls keep to `one_trajectory` from a random start, or also to `makespan_only`.
"""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline
from lsfs.kernels.native.lanes import LANES
from lsfs.search.budget import exhausted, share_spent
from lsfs.search.evaluator import Search, score_batch
from lsfs.search.moves import copy
from lsfs.search.operators.mutation import mutate
from lsfs.search.operators.start import start_at_random
from lsfs.search.parameters import Number, Switch
from lsfs.search.pareto.archive import SIZE, offer
from lsfs.search.pareto.dominance import copy_point
from lsfs.search.pareto.weights import cheapest, cost, draw_weights, makespan_weights, normalise
from lsfs.search.population import Population, make_population
from lsfs.search.rng import below
from lsfs.search.run import Run

PARAMETERS = {
    "threshold": Number(0.002, 0, 10),
    "moves": Number(1000, 1, 10**9),
    "one_trajectory": Switch(default=False),
    "makespan_only": Switch(default=False),
}
AHEAD = LANES // 2
CURRENT = LANES  # the column of the current point, beyond those that scoring overwrites


class Settings(NamedTuple):
    threshold: float
    moves: int
    one_trajectory: bool
    makespan_only: bool  # then there is one descent, over the whole budget


@inline
def _try_moves(
    search: Search, trials: Population, current: Array, weights: Array, ceiling: float
) -> tuple[int, bool]:
    """Try moves until one costs less than `ceiling`: how many that took, and whether one did.

    Several are scored ahead in one vector. Those after an accepted one are thrown away unseen
    and unpaid for, so the search is the same as if it tried them one by one.
    """
    for row in range(AHEAD):
        copy(current, trials.sequences[row])
        mutate(search.rng, trials.sequences[row], below(search.rng, 3))
    score_batch(search, trials.sequences, trials.values, 0, AHEAD)
    tried, accepted = 0, False
    while tried < AHEAD and not accepted:
        accepted = cost(weights, trials.values, tried) < ceiling
        tried += 1
    search.counters.spent += tried * search.shop.jobs
    offer(search.archive, trials.sequences, trials.values, 0, tried)
    return tried, accepted


@inline
def _take(trials: Population, sequences: Array, values: Array, row: int) -> None:
    """Make this row the current sequence, which is kept in the row after the trials."""
    copy(sequences[row], trials.sequences[AHEAD])
    copy_point(values, row, trials.values, CURRENT)


@compiled
def descend(search: Search, trials: Population, weights: Array, settings: Settings) -> None:
    archive, current = search.archive, trials.sequences[AHEAD]
    _take(trials, trials.sequences, trials.values, 0)
    while True:
        if not settings.makespan_only:
            draw_weights(search.rng, weights)
        normalise(weights, archive)
        if not settings.one_trajectory:
            member = cheapest(weights, archive.values, 0, archive.state[SIZE])[0]
            _take(trials, archive.sequences, archive.values, member)
        moves_left = settings.moves
        while moves_left > 0 or settings.makespan_only:
            if exhausted(search.counters):
                return
            threshold = settings.threshold * moves_left / settings.moves
            if settings.makespan_only:
                threshold = settings.threshold * (1 - share_spent(search.counters))
            ceiling = cost(weights, trials.values, CURRENT) + threshold
            tried, accepted = _try_moves(search, trials, current, weights, ceiling)
            moves_left -= tried
            if accepted:
                _take(trials, trials.sequences, trials.values, tried - 1)


def search(
    run: Run, *, threshold: float, moves: int, one_trajectory: bool, makespan_only: bool
) -> None:
    trials = make_population(run.shop, AHEAD)
    start_at_random(run, trials)
    settings = Settings(threshold, moves, one_trajectory, makespan_only)
    run.launch(descend, trials, makespan_weights(run.objectives), settings)
