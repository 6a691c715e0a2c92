"""The slot `local_search`, and the greedy insertion that several algorithms share."""

from typing import NamedTuple

import numpy as np

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, step
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search, offer_scan, scan_insertions
from lsfs.search.moves import shift
from lsfs.search.parameters import Number, OperatorChoice, Slot
from lsfs.search.pareto.weights import cheapest, draw_weights, normalise
from lsfs.search.plugins import bind_step, checked_sequence
from lsfs.search.population import Population
from lsfs.search.rng import below
from lsfs.search.run import Run

LOCAL_SEARCH = Slot(
    "none", {"none": {}, "insertion": {"moves": Number(3, 1, 10**6)}}, ("sequence",)
)
SHARE = Number(0.1, 0, 1)


class LocalSearch(NamedTuple):
    """The share of the offspring to improve, and what to call back for each.

    Even the built-in search is called back, so that those who do without it never compile it.
    """

    share: float
    callback: int


def make_local_search(
    run: Run, population: Population, choice: OperatorChoice, share: float
) -> LocalSearch:
    sequences, weights = population.sequences, np.zeros(len(run.objectives))
    if choice.name == "none":
        return LocalSearch(0.0, 0)
    if choice.name == "insertion":
        moves = choice.settings["moves"]
        kernel = run.prepare(reinsert_jobs, run.search, sequences[0], weights, moves)

        def improve(row: int) -> None:
            kernel(run.search, sequences[row], weights, moves)

        return LocalSearch(share, run.address_of(improve))
    function = bind_step(choice, run)

    def improve_by_user(row: int) -> None:
        sequences[row] = checked_sequence(function(sequences[row].astype(int)), run, choice.name)

    return LocalSearch(share, run.address_of(improve_by_user))


@step
def insert_best(
    search: Search, sequence: Array, origin: int, weights: Array, window: tuple[int, int]
) -> int:
    """Move the job at `origin` to its cheapest position in the window, and give that position.

    The jobs after `origin` count as not yet placed.
    """
    first, stop = window
    moves = scan_insertions(search, sequence, origin, first, stop)
    if origin == len(sequence) - 1:
        offer_scan(search.archive, search.scores, sequence, moves)
    position = cheapest(weights, search.scores, moves.first, moves.stop)[0]
    shift(sequence, origin, position)
    return position


@compiled
def reinsert_jobs(search: Search, sequence: Array, weights: Array, moves: int) -> None:
    """Move jobs at random to their best places, by one random weighting of the objectives."""
    jobs = len(sequence)
    draw_weights(search.rng, weights)
    normalise(weights, search.archive)
    for _ in range(moves):
        if not exhausted(search.counters):
            shift(sequence, below(search.rng, jobs), jobs - 1)
            insert_best(search, sequence, jobs - 1, weights, (0, jobs))
