"""Discrete harmony search, after the paper's account of Han (2012). A reconstruction."""

from typing import NamedTuple

from lsfs.arrays import Array
from lsfs.kernels.native.jit import compiled, inline
from lsfs.search.budget import exhausted
from lsfs.search.evaluator import Search
from lsfs.search.moves import copy, shift, swap
from lsfs.search.operators.local_search import insert_best
from lsfs.search.operators.mutation import mutate
from lsfs.search.operators.start import start_by_vneh
from lsfs.search.parameters import Number, Switch
from lsfs.search.pareto.dominance import compare, copy_point
from lsfs.search.pareto.weights import cost, draw_weights, makespan_weights, normalise
from lsfs.search.population import Population, make_population
from lsfs.search.rng import below, uniform
from lsfs.search.run import Run

PARAMETERS = {
    "memory": Number(5, 2, 2000),
    "consideration": Number(0.99, 0, 1),
    "adjustment": Number(0.3, 0, 1),
    "insertions": Number(60, 1, 10**6),
    "makespan_only": Switch(default=False),
}


class Settings(NamedTuple):
    consideration: float
    adjustment: float
    insertions: int
    makespan_only: bool


@inline
def _improvise(search: Search, memory: Population, harmony: Array, consideration: float) -> None:
    """Give each position the job that a random member has there, or any job not yet placed."""
    rng, jobs, place_of = search.rng, len(harmony), search.spare
    # Unplaced jobs wait in the order of one member, and step in for a job that is taken.
    copy(memory.sequences[below(rng, memory.size)], harmony)
    for position in range(jobs):
        place_of[harmony[position]] = position
    for position in range(jobs):
        if uniform(rng) < consideration:
            place = int(place_of[memory.sequences[below(rng, memory.size), position]])
        else:
            place = position + below(rng, jobs - position)
        if place > position:
            swap(place_of, harmony[position], harmony[place])
            swap(harmony, position, place)


@inline
def _member_to_replace(
    memory: Population, weights: Array, scores: Array, column: int, *, pareto: bool
) -> int:
    """The member that the new harmony dominates, or else the worst if that is worse, or else -1."""
    dominated = worst = -1
    highest = cost(weights, scores, column)
    for member in range(memory.size):
        no_worse, no_better = compare(memory.values, member, member + 1, scores, column)
        if no_worse and no_better:
            return -1
        if no_better and pareto:
            dominated = member
        if cost(weights, memory.values, member) > highest:
            worst, highest = member, cost(weights, memory.values, member)
    return dominated if dominated >= 0 else worst


@compiled
def improve(search: Search, memory: Population, weights: Array, settings: Settings) -> None:
    rng, jobs = search.rng, search.shop.jobs
    harmony = memory.sequences[memory.size]
    while True:
        if not settings.makespan_only:
            draw_weights(rng, weights)
            normalise(weights, search.archive)
        _improvise(search, memory, harmony, settings.consideration)
        if uniform(rng) < settings.adjustment:
            mutate(rng, harmony, below(rng, 3))
        column = 0
        for _ in range(settings.insertions):
            if exhausted(search.counters):
                return
            shift(harmony, below(rng, jobs), jobs - 1)
            column = insert_best(search, harmony, jobs - 1, weights, (0, jobs))
        member = _member_to_replace(
            memory, weights, search.scores, column, pareto=not settings.makespan_only
        )
        if member >= 0:
            copy(harmony, memory.sequences[member])
            copy_point(search.scores, column, memory.values, member)


def search(
    run: Run,
    *,
    memory: int,
    consideration: float,
    adjustment: float,
    insertions: int,
    makespan_only: bool,
) -> None:
    members = make_population(run.shop, memory)
    weights = makespan_weights(run.objectives)
    start_by_vneh(run, members, weights=weights[None] if makespan_only else None)
    settings = Settings(consideration, adjustment, insertions, makespan_only)
    run.launch(improve, members, weights, settings)
